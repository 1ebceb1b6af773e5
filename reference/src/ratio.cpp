// Undivided quotients: the bounds s(A) and t(A), the gains of the pivoting rule, and normalised eigenvectors.
#include <algorithm>
#include <limits>

#include "arithmetic.hpp"
#include "perron/model/error.hpp"
#include "perron/reference/field.hpp"

namespace perron::reference {
namespace {

constexpr int long_degree = 10;

/// A rational that `round` takes to the same value as the ratio. The ratio may be the very boundary between
/// two roundings, so it is compared with that exactly.
template <class Round>
Rational rounds_alike(const Ratio& ratio, int bits, const Round& round) {
  const Interval enclosure = ratio.enclosure(bits);
  const Rational below = round(enclosure.lower);
  const Rational above = round(enclosure.upper);
  if (below == above) return below;
  const Rational boundary = (below + above) / 2;
  const std::strong_ordering side = ratio <=> Ratio{boundary};
  return std::is_eq(side) ? boundary : std::is_lt(side) ? below : above;
}

void require_finite(const Ratio& ratio) {
  if (ratio.is_infinite()) throw InputError("the ratio is infinite");
}

}  // namespace

bool Ratio::shares_field(const Ratio& other) const {
  return numerator.shares_field(other.numerator) && numerator.shares_field(other.denominator) &&
         denominator.shares_field(other.numerator) && denominator.shares_field(other.denominator);
}

std::optional<Rational> Ratio::constant() const {
  require_finite(*this);
  if (numerator.sign() == 0) return Rational(0);
  numerator.reduce();
  denominator.reduce();
  const Polynomial& top = numerator.numerator();
  const Polynomial& bottom = denominator.numerator();
  if (top.degree() != bottom.degree()) return std::nullopt;
  for (int power = 0; power < top.degree(); ++power) {
    if (top.coefficients()[power] * bottom.leading() != bottom.coefficients()[power] * top.leading()) {
      return std::nullopt;
    }
  }
  return fraction(top.leading() * denominator.denominator(), bottom.leading() * numerator.denominator());
}

Interval Ratio::enclosure(int bits) const {
  require_finite(*this);
  if (const std::optional<Rational> value = constant()) return {*value, *value};
  bits = std::max(bits, 1) + 4;
  const Interval top = numerator.enclosure(bits);
  const Interval bottom = denominator.enclosure(bits);
  return {round_binary(top.lower / bottom.upper, bits, Rounding::down),
          round_binary(top.upper / bottom.lower, bits, Rounding::up)};
}

std::string Ratio::decimal(int digits) const {
  const auto round = [digits](const Rational& x) { return round_decimal(x, digits); };
  return reference::decimal(rounds_alike(*this, bits_for_digits(digits), round), digits);
}

double Ratio::to_double() const {
  if (is_infinite()) return std::numeric_limits<double>::infinity();
  return reference::to_double(rounds_alike(*this, 64, round_as_double));
}

std::strong_ordering operator<=>(const Ratio& a, const Ratio& b) {
  if (a.is_infinite() || b.is_infinite()) return a.is_infinite() <=> b.is_infinite();
  // Enclosures part most pairs, which spares products of long polynomials.
  const bool is_one_field = a.shares_field(b);
  if (!is_one_field || a.denominator.numerator().degree() >= long_degree) {
    const int bits = is_one_field ? 32 : 128;
    const Interval around_a = a.enclosure(bits);
    const Interval around_b = b.enclosure(bits);
    if (around_a.upper < around_b.lower) return std::strong_ordering::less;
    if (around_b.upper < around_a.lower) return std::strong_ordering::greater;
  }
  if (is_one_field) return a.numerator * b.denominator <=> b.numerator * a.denominator;
  // Across fields, the last resort is to give each a polynomial of its own.
  return (a.numerator / a.denominator).to_algebraic() <=> (b.numerator / b.denominator).to_algebraic();
}

bool operator==(const Ratio& a, const Ratio& b) { return std::is_eq(a <=> b); }

std::vector<Ratio> normalized(std::span<const FieldElement> vector) {
  std::vector<Ratio> result;
  const auto largest = std::max_element(vector.begin(), vector.end());
  for (const FieldElement& entry : vector) result.push_back({entry, *largest});
  return result;
}

}  // namespace perron::reference
