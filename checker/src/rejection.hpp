#pragma once

#include "perron/checker/products.hpp"

namespace perron::checker {

inline void require(bool holds, const char* cause, const Place& place = {}) {
  if (!holds) throw Rejection(cause, place);
}

}  // namespace perron::checker
