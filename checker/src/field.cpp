#include "field.hpp"

#include <cstdlib>

#include "rejection.hpp"

namespace perron::checker {
namespace {

Rational& coefficient(Scalar& scalar, std::size_t power) {
  return power == 0 ? scalar.constant : scalar.higher[power - 1];
}

void require_within_root_limit(std::int64_t bits) {
  if (bits <= limits::root_bits) return;
  throw InputError("arithmetic with the certificate's root needs more than " +
                   std::to_string(limits::root_bits) + " bits, which is the limit");
}

/// Fills in the powers of the point, and returns the polynomial's sign there.
int evaluate(const std::vector<Rational>& polynomial, const Rational& point, std::vector<Rational>& powers) {
  const std::int64_t degree = std::ssize(polynomial) - 1;
  require_within_root_limit(degree * degree * (point.bits() + std::abs(point.exponent())) / 2);
  Rational value;
  for (const Rational& factor : polynomial) {
    powers.push_back(powers.empty() ? 1 : powers.back() * point);
    value += factor * powers.back();
  }
  return value.sign();
}

}  // namespace

Scalar& operator+=(Scalar& left, const Scalar& right) {
  left.constant += right.constant;
  if (left.higher.size() < right.higher.size()) left.higher.resize(right.higher.size());
  for (std::size_t k = 0; k < right.higher.size(); ++k) left.higher[k] += right.higher[k];
  return left;
}

Scalar operator*(Scalar scalar, const Rational& factor) {
  scalar.constant = scalar.constant * factor;
  for (Rational& value : scalar.higher) value = value * factor;
  return scalar;
}

Field::Field(const Root& root) : polynomial_(root.polynomial) {
  require(polynomial_.size() >= 2, "root: the polynomial has fewer than two coefficients");
  require(polynomial_.back().sign() != 0, "root: the polynomial's last coefficient is 0");
  require(root.lower.sign() >= 0, "root: the interval begins below 0");
  require(root.lower <= root.upper, "root: the interval ends before it begins");
  const int at_lower = evaluate(polynomial_, root.lower, lower_powers_);
  const int at_upper = evaluate(polynomial_, root.upper, upper_powers_);
  require(at_lower * at_upper <= 0, "root: the polynomial has the same sign at both ends of the interval");
}

Scalar Field::reduced(Scalar scalar) const {
  while (!is_rational(scalar) && scalar.higher.size() + 1 >= polynomial_.size()) {
    const std::size_t shift = scalar.higher.size() + 1 - polynomial_.size();
    const Rational quotient = scalar.higher.back() / polynomial_.back();
    scalar.higher.pop_back();
    for (std::size_t k = 0; k + 1 < polynomial_.size(); ++k) {
      Rational& target = coefficient(scalar, shift + k);
      target -= quotient * polynomial_[k];
      // One step, as after a product with θ, is free. Each number counts as a few words at least.
      if (shift > 0) require_within_root_limit(reduction_bits_ += target.bits() + 256);
    }
  }
  return scalar;
}

Scalar Field::times(const Scalar& left, const Scalar& right) const {
  if (is_rational(left)) return right * left.constant;
  Scalar first = reduced(left);
  Scalar second = reduced(right);
  Scalar product{0, std::vector<Rational>(first.higher.size() + second.higher.size())};
  for (std::size_t i = 0; i <= first.higher.size(); ++i) {
    for (std::size_t j = 0; j <= second.higher.size(); ++j) {
      coefficient(product, i + j) += coefficient(first, i) * coefficient(second, j);
    }
  }
  return reduced(std::move(product));
}

Rational Field::least(const Scalar& scalar) const {
  const Scalar rest = reduced(scalar);
  Rational sum = rest.constant;
  for (std::size_t k = 0; k < rest.higher.size(); ++k) {
    sum += rest.higher[k] * (rest.higher[k].sign() > 0 ? lower_powers_ : upper_powers_)[k + 1];
  }
  return sum;
}

bool Field::at_most(const Scalar& left, const Scalar& right) const {
  if (is_rational(left) && is_rational(right)) return left.constant <= right.constant;
  return least(right - left).sign() >= 0;
}

bool Field::branch(const Scalar& left, const Scalar& right, const Place& place) const {
  if (at_most(left, right)) return true;
  require(at_most(right, left), "the root's interval is too wide to decide a sign in the dual", place);
  return false;
}

void Field::require_at_most(const Scalar& left, const Scalar& right, const char* inequality,
                            const Place& place) const {
  if (!at_most(left, right)) reject_inequality(inequality, -least(-left), least(right), place);
}

void reject_inequality(const char* inequality, const Rational& left, const Rational& right,
                       const Place& place) {
  throw Rejection(std::string(inequality) + " fails: its sides are about " + left.to_decimal() + " and " +
                      right.to_decimal(),
                  place);
}

}  // namespace perron::checker
