// The radius of one covered matrix, from the fast solver: as a double, or proved in rationals.
#pragma once

#include <span>

#include "instance.hpp"
#include "perron/fast/eigenvector.hpp"
#include "watch.hpp"

namespace perron::allocation {

/// Row i times factor[i]. No positive entry underflows to 0.
Matrix scaled_rows(const Links& links, const Vector& factor);

/// A limit may cut it short if it is `limited`. Its `rho` is then its upper bound.
fast::Eigenpair eigenpair_of(const Matrix& matrix, Watch& watch, bool limited = true);

inline double radius_at(const Instance& instance, const Vector& coverage, Watch& watch, bool limited = true) {
  return eigenpair_of(scaled_rows(instance.links, instance.left(coverage)), watch, limited).rho;
}

/// A vector for the balanced links as one for the matrix.
std::vector<Rational> unbalanced(const Instance& instance, const fast::ScaledVector& vector);

/// If the bounds cannot tell the radius from `tie`, exact eigenvectors are tried too.
checker::RadiusProof prove_radius(const Instance& instance, std::span<const Rational> coverage, Watch& watch,
                                  const std::optional<Rational>& tie = std::nullopt);

}  // namespace perron::allocation
