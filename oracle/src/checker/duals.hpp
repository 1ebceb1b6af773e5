// "All rows of a convex set" in docs/certificates.md.
#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "exact_sets.hpp"
#include "field.hpp"

namespace perron::checker {

/// The vector w in S(w, dual). Many sets share one, so sums over all its entries are prepared once.
class Direction {
 public:
  /// The values of w's entries, each with the number of entries that have it.
  using Tally = std::vector<std::pair<Scalar, Count>>;

  Direction(Index dimension, std::function<Scalar(Index)> entry, Tally tally);

  Index dimension() const { return dimension_; }
  Scalar operator[](Index column) const { return entry_(column); }
  /// By increasing value, if all values are rational.
  const Tally& tally() const { return tally_; }
  bool all_at_most(const Scalar& bound, const Field& field) const;
  /// Σⱼ (wⱼ − t)·(`below` if wⱼ ≤ t, else `above`).
  Scalar hinge_sum(const Scalar& t, const Rational& below, const Rational& above, const Field& field,
                   const Place& place) const;

 private:
  Index dimension_;
  std::function<Scalar(Index)> entry_;
  Tally tally_;
  bool sorted_;
  mutable std::vector<std::pair<Rational, Count>> prefix_sums_;  // Empty until first needed.
};

/// The directions that the tests use. They refer to their arguments.
Direction negated(const std::vector<Scalar>& vector);
/// y on the indices of one level, and 0 elsewhere.
Direction on_level(const Ceiling& ceiling, std::span<const Index> members);
/// 1 on the `count` indices whose level is higher, and 0 elsewhere.
Direction above_level(const Ceiling& ceiling, Index level, Count count);

/// S(w, dual): no row of the set has a larger product with w. Rejects a dual that breaks its conditions.
Scalar support_bound(const ExactSet& set, const Direction& w, const Dual& dual, const Field& field,
                     const Place& place);

/// The indices, grouped by increasing level.
std::vector<std::span<const Index>> group_by_level(const std::vector<Index>& level,
                                                   std::vector<Index>& storage);

}  // namespace perron::checker
