// For those who make certificates: the checker's bounds on the product of a row, or of all rows of a convex
// set, with a vector (docs/certificates.md).
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "perron/checker/sets.hpp"

namespace perron::checker {

class Field;

/// Thrown by the test that fails, and turned into a Verdict by check().
class Rejection : public InputError {
 public:
  using InputError::InputError;
};

/// The quick path: products in 64- and 128-bit integers, always rounded down. It only ever confirms an
/// inequality. A non-negative number lies between its estimate e and e·(1 + 2^-59), so only 0 has the
/// estimate 0.
struct Estimate {
  std::uint64_t mantissa = 0;  ///< 0, or with its highest bit set.
  std::int64_t exponent = 0;

  /// Within 2^-62 of a number that is not negative.
  static Estimate of(const Rational& number);
  Rational value() const { return Rational::of(mpq_class(mantissa), exponent); }
};

/// For two estimates that Estimate::of() made.
Estimate operator*(const Estimate& left, const Estimate& right);

/// If true, then left < right for the numbers themselves.
bool surely_less(const Estimate& left, const Estimate& right);
inline bool surely_at_most(const Estimate& left, const Estimate& right) {
  return left.mantissa == 0 || surely_less(left, right);
}

/// The estimates of a non-negative vector, each with a level.
class EstimatedVector {
 public:
  struct Product {
    Estimate sum;                ///< Over the columns on the level asked for.
    std::optional<Index> above;  ///< A column on a higher level in which the row is not 0.
  };

  explicit EstimatedVector(Index dimension);
  void set(Index column, const Rational& value, Index level);
  Estimate operator[](Index column) const { return {entries_[column].mantissa, entries_[column].exponent}; }
  Product product(const AnyRow& row, Index level) const;

 private:
  struct Entry {
    std::uint64_t mantissa = 0;
    std::int32_t exponent = 0;  // The limits keep it in range.
    Index level = 0;
  };

  template <class ColumnOf, class ValueOf>
  Product accumulate(Index size, const ColumnOf& column_of, const ValueOf& value_of, Index level) const;

  std::vector<Entry> entries_;
};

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

/// S(w, dual) for a rational w and dual: no row of the set has a larger product with w. Throws a Rejection if
/// the dual breaks its conditions.
Rational support_bound(const ExactSet& set, const Direction& w, const Dual& dual, const Place& place);

/// The indices, grouped by increasing level.
std::vector<std::span<const Index>> group_by_level(const std::vector<Index>& level,
                                                   std::vector<Index>& storage);

}  // namespace perron::checker
