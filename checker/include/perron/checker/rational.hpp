#pragma once

#include <gmpxx.h>

#include <compare>
#include <concepts>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "perron/model/number.hpp"

namespace perron::checker {

/// An exact rational, held as an odd fraction times a power of two. So 2^-1000000 is as small as 1, and the
/// value of a double needs no allocation.
///
/// Arithmetic throws InputError if the odd fraction would pass limits::number_bits.
class Rational {
 public:
  Rational() = default;
  /// mantissa · 2^exponent.
  Rational(std::int64_t mantissa, std::int64_t exponent = 0);  // NOLINT(google-explicit-constructor)
  template <std::floating_point Float>
  Rational(Float value) = delete;  // It would be cut to an integer; use of(Number(value)).
  /// fraction · 2^exponent. The fraction is in lowest terms.
  static Rational of(mpq_class fraction, std::int64_t exponent = 0);
  static Rational of(const ExactValue& value);
  static Rational of(const Number& number) { return of(number.exact()); }

  /// Reads "12", "-1/3", "0.5e-7" or "3p-100". Throws InputError for anything else, or past the limits.
  static Rational parse(std::string_view text);
  /// Text that parse() reads as this number: "3p-100" where that is much shorter than a fraction.
  std::string to_string() const;
  /// Adds to_string() to the end of a text.
  void append_to(std::string& text) const;
  /// An integer or a fraction.
  mpq_class to_fraction() const;
  /// At most `digits` significant digits, cut toward zero, or away from it if `away`.
  std::string to_decimal(int digits = 17, bool away = false) const;

  int sign() const { return large_ ? sgn(*large_) : (small_ > 0) - (small_ < 0); }
  /// The number is odd_part() · 2^exponent().
  mpq_class odd_part() const;
  std::int64_t exponent() const { return exponent_; }
  /// The odd part if it is an integer below 2^63 in size, and else 0.
  std::int64_t small_odd_part() const { return small_; }
  /// The bits of the odd part's numerator and denominator together.
  std::int64_t bits() const;
  /// For a number that is not 0: an m with 2^(m−1) < |number| < 2^(m+1).
  std::int64_t magnitude() const;

  Rational operator-() const;
  friend Rational operator+(const Rational& left, const Rational& right);
  friend Rational operator-(const Rational& left, const Rational& right) { return left + -right; }
  friend Rational operator*(const Rational& left, const Rational& right);
  /// Throws InputError if `right` is 0.
  friend Rational operator/(const Rational& left, const Rational& right);
  Rational& operator+=(const Rational& other) { return *this = *this + other; }
  Rational& operator-=(const Rational& other) { return *this = *this - other; }
  friend bool operator==(const Rational& left, const Rational& right);
  friend std::strong_ordering operator<=>(const Rational& left, const Rational& right);

 private:
  std::int64_t small_ = 0;
  std::int64_t exponent_ = 0;
  std::shared_ptr<const mpq_class> large_;
};

}  // namespace perron::checker
