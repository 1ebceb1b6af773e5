#include "perron/reference/polynomial.hpp"

#include <algorithm>
#include <cstdint>

#include "arithmetic.hpp"
#include "perron/model/error.hpp"

namespace perron::reference {
namespace {

long height_in_bits(const Polynomial& polynomial) {
  long bits = 0;
  for (const Integer& coefficient : polynomial.coefficients()) bits = std::max(bits, bit_length(coefficient));
  return bits;
}

Integer value_at_power_of_two(const Polynomial& polynomial, long bits) {
  Integer value;
  for (int power = polynomial.degree(); power >= 0; --power) {
    value <<= bits;
    value += polynomial.coefficients()[power];
  }
  return value;
}

/// The polynomial with that value at 2^bits whose coefficients lie from −2^bits/2 up to 2^bits/2.
Polynomial from_balanced_digits(Integer value, long bits) {
  const Integer half = Integer(1) << (bits - 1);
  std::vector<Integer> digits;
  while (value != 0) {
    Integer rest = shift_down(value + half, bits);
    digits.push_back(value - (rest << bits));
    value = std::move(rest);
  }
  return Polynomial(std::move(digits));
}

/// True only if they are coprime, by Euclid's algorithm modulo a prime. A common factor keeps its degree
/// there, unless the prime divides a leading coefficient.
bool are_plainly_coprime(const Polynomial& a, const Polynomial& b) {
  constexpr std::uint64_t prime = 2'147'483'647;
  const auto residues = [](const Polynomial& polynomial) {
    std::vector<std::uint64_t> result;
    for (const Integer& c : polynomial.coefficients())
      result.push_back(mpz_fdiv_ui(c.backend().data(), prime));
    return result;
  };
  std::vector<std::uint64_t> f = residues(a);
  std::vector<std::uint64_t> g = residues(b);
  if (f.back() == 0 || g.back() == 0) return false;
  while (true) {
    if (f.size() < g.size()) f.swap(g);
    if (g.size() <= 1) return g.size() == 1;
    const std::size_t shift = f.size() - g.size();
    const std::uint64_t factor = prime - f.back();
    for (std::size_t k = 0; k < f.size(); ++k) {
      f[k] = (g.back() * f[k] + (k < shift ? 0 : factor * g[k - shift])) % prime;
    }
    while (!f.empty() && f.back() == 0) f.pop_back();
  }
}

}  // namespace

Polynomial::Polynomial(std::vector<Integer> coefficients) : coefficients_(std::move(coefficients)) { trim(); }

void Polynomial::trim() {
  while (!coefficients_.empty() && coefficients_.back().is_zero()) coefficients_.pop_back();
}

Rational Polynomial::operator()(const Rational& x) const {
  if (is_zero()) return 0;
  const Integer top = numerator(x);
  const Integer bottom = denominator(x);
  Integer value = leading();
  Integer scale = 1;
  for (int power = degree() - 1; power >= 0; --power) {
    scale *= bottom;
    value *= top;
    add_product(value, coefficients_[power], scale);
  }
  return fraction(value, scale);
}

Polynomial Polynomial::derivative() const {
  std::vector<Integer> result;
  for (int power = 1; power <= degree(); ++power) result.push_back(coefficients_[power] * power);
  return Polynomial(std::move(result));
}

Integer Polynomial::content() const {
  Integer divisor;
  for (int power = degree(); power >= 0 && divisor != 1; --power)
    divisor = gcd(divisor, coefficients_[power]);
  return divisor;
}

Polynomial Polynomial::primitive() const {
  Polynomial result = *this;
  if (!is_zero()) result /= leading().sign() * content();
  return result;
}

Polynomial Polynomial::square_free() const {
  if (degree() <= 1) return primitive();
  return divide(*this, gcd(*this, derivative())).quotient.primitive();
}

std::string Polynomial::to_string(const std::string& variable) const {
  std::string text;
  for (int power = degree(); power >= 0; --power) {
    const Integer& coefficient = coefficients_[power];
    if (coefficient == 0) continue;
    if (power < degree()) text += coefficient < 0 ? " - " : " + ";
    if (power == degree() && coefficient < 0) text += "-";
    if (power == 0 || abs(coefficient) != 1) text += abs(coefficient).str() + (power > 0 ? "*" : "");
    if (power > 0) text += variable;
    if (power > 1) text += "^" + std::to_string(power);
  }
  return is_zero() ? "0" : text;
}

void Polynomial::add_multiple(const Integer& factor, const Polynomial& other, int shift) {
  if (factor.is_zero() || other.is_zero()) return;
  if (degree() < other.degree() + shift) coefficients_.resize(other.coefficients_.size() + shift);
  for (int power = 0; power <= other.degree(); ++power) {
    add_product(coefficients_[power + shift], factor, other.coefficients_[power]);
  }
  trim();
}

Polynomial& Polynomial::operator*=(const Integer& factor) {
  if (factor == 1) return *this;
  for (Integer& coefficient : coefficients_) coefficient *= factor;
  trim();
  return *this;
}

Polynomial& Polynomial::operator/=(const Integer& divisor) {
  if (divisor == 0) throw InputError("division by zero");
  if (divisor == 1) return *this;
  for (Integer& coefficient : coefficients_) divide_exactly(coefficient, divisor);
  trim();
  return *this;
}

Polynomial operator+(Polynomial a, const Polynomial& b) {
  a.add_multiple(1, b);
  return a;
}

Polynomial operator-(Polynomial a, const Polynomial& b) {
  a.add_multiple(-1, b);
  return a;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  Polynomial product;
  for (int power = a.degree(); power >= 0; --power) product.add_multiple(a.coefficients()[power], b, power);
  return product;
}

Division divide(const Polynomial& dividend, const Polynomial& divisor) {
  if (divisor.is_zero()) throw InputError("division by the zero polynomial");
  const Polynomial one({1});
  Division result{.remainder = dividend};
  while (result.remainder.degree() >= divisor.degree()) {
    const Integer scale = abs(divisor.leading()) / gcd(divisor.leading(), result.remainder.leading());
    result.scale *= scale;
    result.quotient *= scale;
    result.remainder *= scale;
    const Integer term = result.remainder.leading() / divisor.leading();
    const int shift = result.remainder.degree() - divisor.degree();
    result.quotient.add_multiple(term, one, shift);
    result.remainder.add_multiple(-term, divisor, shift);
  }
  return result;
}

// The method of Char, Geddes and Gonnet. Take ξ above twice the height of a or b, plus 2, and read the digits
// of gcd(a(ξ), b(ξ)) in base ξ as a polynomial. If its primitive part divides a and b, it is their gcd. That
// happens once ξ is large enough, since the integer gcd's stray factor divides a fixed resultant.
Polynomial gcd(const Polynomial& a, const Polynomial& b) {
  if (a.is_zero() || b.is_zero()) return (a.is_zero() ? b : a).primitive();
  if (are_plainly_coprime(a, b)) return Polynomial({1});
  const Polynomial first = a.primitive();
  const Polynomial second = b.primitive();
  for (long bits = std::min(height_in_bits(first), height_in_bits(second)) + 8;; bits *= 2) {
    const Integer common = gcd(value_at_power_of_two(first, bits), value_at_power_of_two(second, bits));
    Polynomial candidate = from_balanced_digits(common, bits).primitive();
    if (candidate.degree() == 0) return candidate;
    if (divide(first, candidate).remainder.is_zero() && divide(second, candidate).remainder.is_zero()) {
      return candidate;
    }
  }
}

}  // namespace perron::reference
