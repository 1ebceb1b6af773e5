// The files that the reading benchmark writes, and how each is read.
#pragma once

#include <functional>
#include <ostream>

#include "perron/io/read.hpp"

namespace perron::io::bench {

struct Workload {
  std::string title;
  std::string extension;
  std::function<void(std::ostream&)> write;
  ReadOptions options;
};

/// Stacks of sets of this dimension, in each format, and lists of so many edges.
std::vector<Workload> workloads(Index dimension, Count edges);

}  // namespace perron::io::bench
