#include "convex/numbers/estimate.hpp"

#include <array>

namespace perron::fast {
namespace {

/// Those that are doubles.
constexpr auto powers_of_ten = [] {
  std::array<double, 23> powers{1};
  for (std::size_t at = 1; at < powers.size(); ++at) powers[at] = powers[at - 1] * 10;
  return powers;
}();

/// mantissa / power − size. Only the last subtraction and the division round.
double decimal_residue(std::uint64_t mantissa, double power, double size) {
  const std::uint64_t tail = mantissa >> 53 == 0 ? 0 : mantissa & 0x7ff;
  const double product = size * power;
  const double lost = std::fma(size, power, -product);
  return (((static_cast<double>(mantissa - tail) - product) + static_cast<double>(tail)) - lost) / power;
}

}  // namespace

Estimate::Estimate(const Number& number)
    : Estimate(number.value(), number.is_rounded() ? residue(number.exact(), number.value()) : 0) {}

double Estimate::residue(const ExactValue& number, double value) {
  if (number.form == ExactValue::Form::binary) return 0;
  if (number.form == ExactValue::Form::decimal && number.exponent <= 0 &&
      -number.exponent < std::ssize(powers_of_ten)) {
    const double rest = decimal_residue(number.mantissa, powers_of_ten[-number.exponent], std::abs(value));
    return number.negative ? -rest : rest;
  }
  return (Rational(number) - Rational(value)).to_double();
}

Estimate operator*(const Estimate& a, const Estimate& b) {
  if (a.is_zero() || b.is_zero()) return {};
  const double product = a.high_ * b.high_;
  const double lost = std::fma(a.high_, b.high_, -product);
  const bool plain = a.low_ == 0 && b.low_ == 0 && a.slack_ == 0 && b.slack_ == 0;
  if (plain && std::abs(product) >= 0x1p-900) return {product, lost, 0};
  const double left = a.high_ * b.low_;
  const double right = a.low_ * b.high_;
  const double rounding = 0x1p-51 * (std::abs(left) + std::abs(right) + std::abs(lost));
  const double inherited = a.slack_ * (std::abs(b.high_) + std::abs(b.low_) + b.slack_) +
                           b.slack_ * (std::abs(a.high_) + std::abs(a.low_));
  return {product, lost + (left + right),
          rounding + std::abs(a.low_ * b.low_) + inherited + Estimate::underflow};
}

int compare(const Number& a, const Number& b) {
  return exact_sign([&]<class N>(const N& /*zero*/) { return N(a) - N(b); });
}

}  // namespace perron::fast
