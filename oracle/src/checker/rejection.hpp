#pragma once

#include <string>

#include "perron/model/error.hpp"

namespace perron::checker {

/// Thrown by the test that fails, and turned into a Verdict by check().
class Rejection : public InputError {
 public:
  using InputError::InputError;
};

inline void require(bool holds, const char* cause, const Place& place = {}) {
  if (!holds) throw Rejection(cause, place);
}

}  // namespace perron::checker
