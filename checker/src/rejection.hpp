#pragma once

#include "perron/checker/products.hpp"

namespace perron::checker {

inline void require(bool holds, const char* cause, const Place& place = {}) {
  if (!holds) throw Rejection(cause, place);
}

inline void require_length(const std::string& key, std::size_t length, Index wanted) {
  if (length == static_cast<std::size_t>(wanted)) return;
  throw Rejection("shape: \"" + key + "\" has " + std::to_string(length) + " entries, but the dimension is " +
                  std::to_string(wanted));
}

}  // namespace perron::checker
