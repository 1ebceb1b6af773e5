// Errors are exceptions. Outcomes, such as a run that was stopped early, are results.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>

#include "perron/model/vocabulary.hpp"

namespace perron::inline model {

class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Where in a family a fault lies. Indices start at 0.
struct Place {
  std::optional<Index> set;
  std::optional<Count> row;  ///< Within the set, if one is named.
  std::optional<Index> column;
};

/// The input or the options are wrong. what() gives the place, then the cause.
class InputError : public Error {
 public:
  explicit InputError(const std::string& cause, const Place& place = {});
  const Place& place() const noexcept { return place_; }
  const char* cause() const noexcept { return cause_.what(); }

 private:
  Place place_;
  std::runtime_error cause_;  // Unlike a string, it is copied without throwing.
};

/// The input is valid, but this solver or this build cannot take it.
class Unsupported : public Error {
 public:
  using Error::Error;
};

}  // namespace perron::inline model
