#pragma once

#include <cstdint>
#include <vector>

namespace perron::fast {

/// A non-negative vector whose range may exceed that of a double: entry i is mantissa[i] · 2^exponent[i].
struct ScaledVector {
  std::vector<double> mantissa;
  std::vector<std::int64_t> exponent;  ///< Empty if all are 0.

  /// The entries as doubles, scaled so that the largest is 1. Those too small for a double become 0.
  std::vector<double> normalised() const;
};

/// The vectors behind a pair of bounds (docs/certificates.md). For a maximum, the floor holds for the matrix
/// found and the ceiling for the whole family; for a minimum, the other way round.
struct Witness {
  ScaledVector floor;    ///< x ≥ 0, x ≠ 0, with b·x ≥ lower · xᵢ for the rows b of set i.
  ScaledVector ceiling;  ///< y > 0, with b·y ≤ upper · yᵢ when summed over the level of i.
  std::vector<std::int32_t> level;  ///< The rows of set i are zero on the levels above that of i.
};

}  // namespace perron::fast
