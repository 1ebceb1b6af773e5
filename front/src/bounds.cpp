#include <algorithm>
#include <cmath>
#include <limits>

#include "perron/model/ieee.hpp"
#include "perron/perron.hpp"

namespace perron {
namespace {

using checker::Rational;

/// The largest double that is at most a non-negative number.
double rounded_down(const Rational& number) {
  using Limits = std::numeric_limits<double>;
  if (number.sign() == 0 || number.magnitude() < Limits::min_exponent - Limits::digits - 1) return 0;
  if (number >= Rational(1, Limits::max_exponent)) return Limits::max();
  const std::int64_t odd = number.small_odd_part();
  if (odd != 0 && odd >> Limits::digits == 0 && number.exponent() >= Limits::min_exponent)
    return std::ldexp(static_cast<double>(odd), static_cast<int>(number.exponent()));
  return number.to_fraction().get_d();  // GMP cuts toward zero.
}

double rounded_up(const Rational& number) {
  const double below = rounded_down(number);
  return Rational::of(Number(below)) == number ? below : std::nextafter(below, HUGE_VAL);
}

Rational size_of(const Rational& number) { return number.sign() < 0 ? -number : number; }

}  // namespace

Bounds Bounds::of(double lower, double upper) {
  Bounds bounds{.lower = Rational::of(Number(lower))};
  if (!ieee::is_infinite(upper)) bounds.upper = Rational::of(Number(upper));
  return bounds;
}

double Bounds::lower_double() const {
  const IeeeMode mode;
  return lower.sign() < 0 ? -rounded_up(-lower) : rounded_down(lower);
}

double Bounds::upper_double() const {
  if (!upper) return HUGE_VAL;
  const IeeeMode mode;
  return upper->sign() < 0 ? 0 - rounded_down(-*upper) : rounded_up(*upper);
}

std::string Bounds::lower_text(int digits) const { return lower.to_decimal(digits, lower.sign() < 0); }

std::string Bounds::upper_text(int digits) const {
  return upper ? upper->to_decimal(digits, upper->sign() > 0) : "1e999";
}

Bounds Bounds::opened() const {
  if (upper == lower) return *this;
  const Rational hair(1, -200);
  return {lower - size_of(lower) * hair,
          upper ? std::optional(*upper + size_of(*upper) * hair) : std::nullopt};
}

std::string Bounds::text(int digits) const {
  return "[" + lower_text(digits) + ", " + (upper ? upper_text(digits) : "infinity") + "]";
}

int Bounds::faithful_digits(double tolerance) const {
  constexpr int identifies_a_double = 18;
  constexpr int states_any_double = 770;
  if (!upper) return identifies_a_double;
  for (const int digits : {identifies_a_double, 60, states_any_double}) {
    const Rational top = Rational::parse(upper_text(digits));
    if (top - Rational::parse(lower_text(digits)) <= Rational::of(Number(tolerance)) * size_of(top))
      return digits;
  }
  return identifies_a_double;
}

int settled_digits(double tolerance) {
  const IeeeMode mode;
  if (!(tolerance > 0)) return 17;
  // The margin keeps the rounding of a power of ten from adding a digit.
  return static_cast<int>(std::clamp(std::ceil(-std::log10(tolerance) - 1e-9), 10.0, 17.0));
}

}  // namespace perron
