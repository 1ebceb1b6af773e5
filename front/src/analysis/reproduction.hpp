// R0 with no inverse: births scaled by 1/R0 make the population just hold its own.
#pragma once

#include "analysis/conversions.hpp"
#include "solvers.hpp"

namespace perron::front {

struct ReproductionNumber {
  Bounds bounds;  ///< Unless it is infinite.
  bool is_infinite = false;
  std::optional<checker::Reproduction> proof;  ///< Absent if there is no upper bound.
  fast::Work work;
};

ReproductionNumber reproduction_number(const Matrix& transitions, const Matrix& births, bool continuous,
                                       const Settings& settings);

/// ln R0 over the rate of growth, which is ln ρ, or in continuous time ρ itself. Nothing unless both are
/// finite, and their signs are known.
std::optional<Enclosure> generation_time(const Bounds& r0, const Bounds& rho, bool continuous);

/// Its limit where R0 is 1, for a simple ρ: one over the sum of the births times their sensitivities.
std::optional<Enclosure> steady_generation_time(const Matrix& births, const Analysis& analysis);

}  // namespace perron::front
