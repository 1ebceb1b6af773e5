// The proof of an exact optimum, in the terms of an `exact-value` certificate (docs/certificates.md).
#pragma once

#include "perron/reference/best_row.hpp"
#include "perron/reference/solve.hpp"

namespace perron::reference {

/// c₀, c₁, …, meaning Σ cₖθᵏ. Empty for 0.
using Coefficients = std::vector<Rational>;

/// With the result's choice and matrix, it passes every test of the checker as it stands: each tie holds
/// modulo `polynomial`, and `interval` is narrow enough to show each strict inequality.
struct Witness {
  Polynomial polynomial;  ///< The optimum θ is its only root in `interval`.
  Interval interval;
  std::vector<Coefficients> floor;
  std::vector<Coefficients> ceiling;
  std::vector<Index> level;
  /// Each list is empty, or has a dual for every set; one that no test asks for is 0.
  std::vector<Dual<Coefficients>> floor_duals;
  std::vector<Dual<Coefficients>> ceiling_duals;
  std::vector<Dual<Coefficients>> zero_duals;
};

/// It costs about one more iteration. Throws InputError unless the result is an optimum of this family.
Witness witness(const Family& family, const Result& result);

}  // namespace perron::reference
