#pragma once

#include <cstddef>
#include <functional>

namespace perron::io {

/// How much text one task takes: little enough for its result to stay in cache.
inline constexpr std::size_t task_bytes = 1 << 18;

/// Runs prepare(0), prepare(1), … on several threads, and the steps that they return one at a time, in order.
/// The first exception in that order is rethrown, so that nothing depends on the number of threads.
void run_in_order(std::size_t tasks, int threads,
                  const std::function<std::function<void()>(std::size_t)>& prepare);

}  // namespace perron::io
