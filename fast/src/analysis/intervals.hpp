// Arithmetic on enclosures of non-negative numbers, rounded outward (docs/error-bounds.md).
#pragma once

#include <span>
#include <vector>

#include "core/context.hpp"
#include "core/packed_rows.hpp"
#include "core/products.hpp"
#include "perron/model/enclosure.hpp"

namespace perron::fast::analysis {

using Intervals = std::vector<Interval>;

/// Covers one operation, and the multiplication by 1 ± this.
inline constexpr double operation_error = 0x1p-51;

inline Interval point(ExtendedDouble value) { return {value, value, value}; }

[[gnu::always_inline]] inline Interval widened(const Interval& interval, double error) {
  return {interval.lower * (1 - error), interval.upper * (1 + error), interval.estimate};
}

[[gnu::always_inline]] inline Interval operator*(const Interval& a, const Interval& b) {
  return widened({a.lower * b.lower, a.upper * b.upper, a.estimate * b.estimate}, operation_error);
}

/// The divisor's lower end and its estimate must not be zero.
[[gnu::always_inline]] inline Interval operator/(const Interval& a, const Interval& b) {
  return widened({a.lower / b.upper, a.upper / b.lower, a.estimate / b.estimate}, operation_error);
}

/// It adds in chunks, so product_error() holds, with its allowances for a multiplication and for the reading
/// of an entry in each term.
class IntervalSum {
 public:
  void add(const Interval& term) {
    accumulate(chunk_, term);
    if (++terms_ % product_chunk == 0) accumulate(total_, std::exchange(chunk_, {}));
  }
  /// An entry of a matrix, times an interval.
  void add(ExtendedDouble entry, const Interval& factor) {
    add({entry * factor.lower, entry * factor.upper, entry * factor.estimate});
  }
  Interval total() const {
    Interval sum = total_;
    accumulate(sum, chunk_);
    return widened(sum, product_error(static_cast<Index>(std::min<Count>(terms_, 1 << 30))));
  }

 private:
  [[gnu::always_inline]] static void accumulate(Interval& sum, const Interval& term) {
    sum = {sum.lower + term.lower, sum.upper + term.upper, sum.estimate + term.estimate};
  }

  Interval chunk_;
  Interval total_;
  Count terms_ = 0;
};

/// Up to a common factor. Unless it is enclosed, only the estimates count.
struct Direction {
  Intervals entries;
  bool is_enclosed = true;
};

Enclosure to_enclosure(const Interval& interval);
/// Of its size. It must be finite, and not have both signs.
Interval to_interval(const Enclosure& enclosure);

/// The multiple with the sum 1. Where the direction is not enclosed that is only known to lie between 0 and
/// 1, and to be 0 where the estimate is if `has_exact_zeros`.
Intervals normalised(const Context& context, const Direction& direction, bool has_exact_zeros = true);

/// Makes room for that many, to be set in any order.
void resize(Enclosures& enclosures, Count size);

/// The entries of one block that are beyond doubles.
struct Overflow {
  std::vector<std::pair<Count, Enclosure>> entries;

  void set(Enclosures& enclosures, Count position, Enclosure entry) {
    if (entry.exponent != 0) entry = entries.emplace_back(position, entry).second.in_doubles();
    enclosures.value[position] = entry.value;
    enclosures.lower[position] = entry.lower;
    enclosures.upper[position] = entry.upper;
  }
  void merge(const Overflow& later) {
    entries.insert(entries.end(), later.entries.begin(), later.entries.end());
  }
};

Enclosures to_enclosures(const Context& context, const Intervals& intervals);

}  // namespace perron::fast::analysis
