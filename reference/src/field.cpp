// Arithmetic and signs in Q(θ).
#include "perron/reference/field.hpp"

#include <algorithm>

#include "arithmetic.hpp"
#include "characteristic.hpp"
#include "perron/model/error.hpp"
#include "root.hpp"

namespace perron::reference {

FieldElement::FieldElement(const Rational& value) : denominator_(boost::multiprecision::denominator(value)) {
  if (!value.is_zero()) numerator_ = Polynomial({boost::multiprecision::numerator(value)});
}

FieldElement::FieldElement(const Algebraic& theta) : FieldElement(theta, Polynomial({0, 1})) {}

FieldElement::FieldElement(const Algebraic& theta, Polynomial polynomial) {
  if (const std::optional<Rational>& value = theta.root_->rational()) {
    *this = polynomial(*value);
  } else {
    theta_ = theta.root_;
    numerator_ = std::move(polynomial);
    reduce();
  }
}

bool FieldElement::shares_field(const FieldElement& other) const {
  return theta_ == other.theta_ || numerator_.degree() <= 0 || other.numerator_.degree() <= 0;
}

void FieldElement::join(const FieldElement& other) {
  if (!shares_field(other)) throw InputError("the operands belong to the fields of different numbers");
  if (other.numerator_.degree() > 0 && theta_ != other.theta_) theta_ = other.theta_;
}

void FieldElement::reduce() const {
  if (numerator_.degree() <= 0 || numerator_.degree() < theta_->polynomial().degree()) return;
  Division division = divide(numerator_, theta_->polynomial());
  numerator_ = std::move(division.remainder);
  denominator_ *= division.scale;
}

void FieldElement::cancel() {
  if (denominator_ == 1) return;
  const Integer common = gcd(numerator_.content(), denominator_);
  numerator_ /= common;
  denominator_ /= common;
}

int FieldElement::sign() const {
  reduce();
  if (numerator_.degree() <= 0) return numerator_.is_zero() ? 0 : numerator_.leading().sign();
  const int sign = theta_->sign(numerator_);
  if (sign == 0) numerator_ = {};
  return sign;
}

std::vector<Rational> FieldElement::coefficients() const {
  reduce();
  std::vector<Rational> result;
  for (const Integer& top : numerator_.coefficients()) result.push_back(fraction(top, denominator_));
  return result;
}

std::optional<Rational> FieldElement::constant() const {
  reduce();
  if (numerator_.degree() > 0) return std::nullopt;
  return numerator_.is_zero() ? Rational(0) : fraction(numerator_.leading(), denominator_);
}

// The value is an eigenvalue of multiplication by this element, in the basis 1, θ, θ², …
Algebraic FieldElement::to_algebraic() const {
  if (const std::optional<Rational> value = constant()) return *value;
  const FieldElement theta{Algebraic(theta_)};
  RationalMatrix multiplication;
  for (FieldElement image = *this; std::ssize(multiplication) < theta_->polynomial().degree();
       image = image * theta) {
    multiplication.push_back(sparse_row(image.coefficients()));
  }
  const std::vector<Algebraic> roots = real_roots(ScaledMatrix(multiplication).characteristic());
  return *std::ranges::find_if(roots, [this](const Algebraic& root) {
    const auto [lower, upper] = root.interval();
    return lower == upper ? *this == lower : *this > lower && *this < upper;
  });
}

Interval FieldElement::enclosure(int bits) const {
  sign();  // A zero has no enclosure of that kind but itself, and this makes it a constant.
  if (const std::optional<Rational> value = constant()) return {*value, *value};
  bits = std::max(bits, 1) + 3;
  for (long precision = bits + 16;; precision *= 2) {
    const DyadicInterval range = theta_->range(numerator_, precision);
    if ((range.upper - range.lower) << bits > std::min(abs(range.lower), abs(range.upper))) continue;
    const Integer scale = denominator_ << range.scale;
    return {round_binary(fraction(range.lower, scale), bits, Rounding::down),
            round_binary(fraction(range.upper, scale), bits, Rounding::up)};
  }
}

double FieldElement::to_double() const {
  return sign() < 0 ? -(-*this).to_double() : Ratio{*this}.to_double();
}

std::string FieldElement::decimal(int digits) const {
  return sign() < 0 ? "-" + (-*this).decimal(digits) : Ratio{*this}.decimal(digits);
}

void FieldElement::add_multiple(const Rational& factor, const FieldElement& other) {
  if (other.numerator_.is_zero()) return;
  join(other);
  Integer top = boost::multiprecision::numerator(factor);
  Integer bottom = boost::multiprecision::denominator(factor);
  bottom *= other.denominator_;
  if (bottom != denominator_) {
    const Integer common = gcd(bottom, denominator_);
    top *= denominator_ / common;
    bottom /= common;
    numerator_ *= bottom;
    denominator_ *= bottom;
  }
  numerator_.add_multiple(top, other.numerator_);
}

FieldElement operator+(FieldElement a, const FieldElement& b) {
  a.add_multiple(1, b);
  return a;
}

FieldElement operator-(FieldElement a, const FieldElement& b) {
  a.add_multiple(-1, b);
  return a;
}

FieldElement operator-(FieldElement a) {
  a.numerator_ *= -1;
  return a;
}

FieldElement operator*(const FieldElement& a, const FieldElement& b) {
  if (a.numerator_.is_zero()) return a;
  FieldElement product = a;
  product.join(b);
  product.numerator_ = a.numerator_ * b.numerator_;
  product.denominator_ *= b.denominator_;
  product.reduce();
  product.cancel();
  return product;
}

// Euclid's algorithm on θ's polynomial and the numerator f, which keeps factor · f ≡ remainder in both lines.
FieldElement FieldElement::inverse() const {
  if (numerator_.is_zero() || (numerator_.degree() > 0 && theta_->is_root_of(numerator_))) {
    throw InputError("division by zero");
  }
  struct Line {
    Polynomial remainder;
    Polynomial factor;
  };
  reduce();
  Line current{numerator_, Polynomial({1})};
  Line previous{numerator_.degree() > 0 ? theta_->polynomial() : Polynomial(), {}};
  while (current.remainder.degree() > 0) {
    Division division = divide(previous.remainder, current.remainder);
    previous.factor *= division.scale;
    Line next{std::move(division.remainder), std::move(previous.factor) - division.quotient * current.factor};
    const Integer common = gcd(next.remainder.content(), next.factor.content());
    next.remainder /= common;
    next.factor /= common;
    previous = std::exchange(current, std::move(next));
  }
  FieldElement result;
  result.theta_ = theta_;
  result.numerator_ = std::move(current.factor);
  result.numerator_ *= denominator_ * current.remainder.leading().sign();
  result.denominator_ = abs(current.remainder.leading());
  return result;
}

FieldElement operator/(const FieldElement& a, const FieldElement& b) { return a * b.inverse(); }

std::strong_ordering operator<=>(const FieldElement& a, const FieldElement& b) {
  if (a.shares_field(b)) return ordering((a - b).sign());
  if (a.sign() != b.sign()) return a.sign() <=> b.sign();
  return a.sign() >= 0 ? Ratio{a} <=> Ratio{b} : Ratio{-b} <=> Ratio{-a};
}

bool operator==(const FieldElement& a, const FieldElement& b) { return std::is_eq(a <=> b); }

std::vector<FieldElement> FieldElement::primitive(std::vector<FieldElement> vector) {
  Integer common_denominator = 1;
  for (const FieldElement& entry : vector) {
    entry.reduce();
    if (entry.denominator_ != 1) common_denominator = lcm(common_denominator, entry.denominator_);
  }
  Integer content;
  for (FieldElement& entry : vector) {
    entry.numerator_ *= common_denominator / entry.denominator_;
    entry.denominator_ = 1;
    if (content != 1) content = gcd(content, entry.numerator_.content());
  }
  if (content > 1) {
    for (FieldElement& entry : vector) entry.numerator_ /= content;
  }
  return vector;
}

FieldElement dot(const RationalRow& row, std::span<const FieldElement> vector) {
  FieldElement sum;
  for (const auto& [column, value] : row) {
    if (column < 0 || column >= std::ssize(vector)) throw InputError("the row is longer than the vector");
    sum.add_multiple(value, vector[column]);
  }
  return sum;
}

}  // namespace perron::reference
