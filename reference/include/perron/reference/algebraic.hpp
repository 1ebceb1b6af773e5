// Real algebraic numbers. Every comparison is exact.
#pragma once

#include <compare>
#include <concepts>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "perron/reference/polynomial.hpp"

namespace perron::reference {

class Root;

/// A real root of an integer polynomial.
///
/// Its value never changes, but its description does: comparisons narrow the interval, and may replace the
/// polynomial by a divisor. Copies, and the FieldElements made from them, share that description, so they
/// belong to one thread at a time, even when const. Unrelated numbers share nothing.
class Algebraic {
 public:
  Algebraic(const Rational& value = 0);  // NOLINT(google-explicit-constructor)
  template <std::integral T>
  Algebraic(T value) : Algebraic(Rational(value)) {}  // NOLINT(google-explicit-constructor)
  explicit Algebraic(std::shared_ptr<Root> root) : root_(std::move(root)) {}

  /// Square-free and primitive, with this number as its only root in interval() and in every enclosure(). It
  /// is linear exactly if the number is rational; otherwise it need not be the minimal polynomial.
  Polynomial polynomial() const;
  /// One point if the number is rational.
  Interval interval() const;
  /// interval(), once it is no wider than 2^-bits of the number's size.
  Interval enclosure(int bits) const;

  /// Empty exactly if the number is irrational.
  std::optional<Rational> to_rational() const;
  /// Correctly rounded, as are the digits of decimal().
  double to_double(Rounding rounding = Rounding::nearest) const;
  std::string decimal(int digits = 40) const;

  /// The sum, with a description of its own.
  Algebraic plus(double term) const;

  friend std::strong_ordering operator<=>(const Algebraic& a, const Algebraic& b);
  friend bool operator==(const Algebraic& a, const Algebraic& b);

 private:
  friend class FieldElement;
  std::shared_ptr<Root> root_;
};

/// The distinct real roots, the largest first. Throws InputError for the zero polynomial.
std::vector<Algebraic> real_roots(const Polynomial& polynomial);

/// The first of those, if any. `poll` is called now and then, and may throw to end the search.
std::optional<Algebraic> largest_real_root(const Polynomial& polynomial,
                                           const std::function<void()>& poll = nullptr);

}  // namespace perron::reference
