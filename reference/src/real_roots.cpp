// Isolation of real roots, by bisection and Descartes' rule of signs.
#include <algorithm>
#include <limits>
#include <variant>

#include "arithmetic.hpp"
#include "perron/model/error.hpp"
#include "perron/reference/algebraic.hpp"
#include "root.hpp"

namespace perron::reference {
namespace {

/// p(x) becomes p(x + by).
void translate(std::vector<Integer>& p, const Integer& by) {
  if (by.is_zero()) return;
  for (std::size_t done = 0; done + 1 < p.size(); ++done) {
    for (std::size_t power = p.size() - 1; power > done; --power) add_product(p[power - 1], by, p[power]);
  }
}

/// p(x) becomes p(factor · x).
void stretch(std::vector<Integer>& p, const Integer& factor) {
  Integer power = 1;
  for (Integer& coefficient : p) {
    coefficient *= power;
    power *= factor;
  }
}

/// p(x) becomes a positive multiple of p((x + numerator) / denominator).
void move_origin(std::vector<Integer>& p, const Integer& numerator, const Integer& denominator) {
  std::ranges::reverse(p);
  stretch(p, denominator);
  std::ranges::reverse(p);
  translate(p, numerator);
}

int sign_changes(const std::vector<Integer>& p) {
  int changes = 0;
  int last = 0;
  for (const Integer& coefficient : p) {
    if (coefficient.sign() * last < 0) ++changes;
    if (!coefficient.is_zero()) last = coefficient.sign();
  }
  return changes;
}

/// The number of roots inside the interval, plus an even number. So 0 and 1 are exact.
int descartes_count(const Polynomial& polynomial, const DyadicInterval& interval) {
  std::vector<Integer> p = polynomial.coefficients();
  move_origin(p, interval.lower, Integer(1) << interval.scale);
  stretch(p, interval.upper - interval.lower);  // The interval is now (0, 1),
  std::ranges::reverse(p);                      // then (1, ∞),
  translate(p, 1);                              // then (0, ∞).
  return sign_changes(p);
}

/// Fujiwara's bound: every root is smaller in modulus than 2 · max |cₙ₋ₖ / cₙ|^(1/k).
DyadicInterval root_bound(const Polynomial& polynomial) {
  std::optional<long> largest;
  for (int k = 1; k <= polynomial.degree(); ++k) {
    const Integer& coefficient = polynomial.coefficients()[polynomial.degree() - k];
    if (coefficient.is_zero()) continue;
    const long bits = bit_length(coefficient) - bit_length(polynomial.leading()) + 1;
    const long root_bits = bits > 0 ? (bits + k - 1) / k : bits / k;
    largest = std::max(largest.value_or(root_bits), root_bits);
  }
  const long exponent = largest.value_or(0) + 1;
  const Integer end = Integer(1) << std::max(exponent, 0L);
  return {-end, end, std::max(-exponent, 0L)};
}

std::vector<Algebraic> largest_roots(const Polynomial& given, std::size_t count,
                                     const std::function<void()>& poll) {
  if (given.is_zero()) throw InputError("every number is a root of the zero polynomial");
  Polynomial polynomial = given.square_free();
  std::vector<Algebraic> roots;
  // Open intervals to search, and the roots that were met between them; the rightmost is last.
  std::vector<std::variant<DyadicInterval, Rational>> pending{root_bound(polynomial)};
  while (!pending.empty() && roots.size() < count) {
    if (poll) poll();
    auto next = std::move(pending.back());
    pending.pop_back();
    if (const auto* root = std::get_if<Rational>(&next)) {
      roots.emplace_back(*root);
      continue;
    }

    auto& interval = std::get<DyadicInterval>(next);
    if (interval.lower.sign() * interval.upper.sign() >= 0) {
      const int inside = descartes_count(polynomial, interval);
      if (inside == 1) roots.emplace_back(std::make_shared<Root>(polynomial, interval));
      if (inside <= 1) continue;
    }
    if (bit_test(interval.lower + interval.upper, 0)) {
      interval = {interval.lower * 2, interval.upper * 2, interval.scale + 1};
    }
    const Integer middle = (interval.lower + interval.upper) / 2;
    pending.emplace_back(DyadicInterval{interval.lower, middle, interval.scale});
    if (scaled_value(polynomial, middle, interval.scale).is_zero()) {
      // Dividing it out keeps every end of an interval from being a root.
      const Rational root = times_power_of_two(middle, -interval.scale);
      polynomial = divide(polynomial, linear_factor(root)).quotient;
      pending.emplace_back(root);
    }
    pending.emplace_back(DyadicInterval{middle, interval.upper, interval.scale});
  }
  return roots;
}

}  // namespace

std::vector<Algebraic> real_roots(const Polynomial& polynomial) {
  return largest_roots(polynomial, std::numeric_limits<std::size_t>::max(), nullptr);
}

std::optional<Algebraic> largest_real_root(const Polynomial& polynomial, const std::function<void()>& poll) {
  const std::vector<Algebraic> roots = largest_roots(polynomial, 1, poll);
  return roots.empty() ? std::nullopt : std::optional(roots.front());
}

// With no root to the right of x, each real factor of p(x + y) has coefficients of one sign, and so has p(x +
// y).
bool largest_root_exceeds(const Polynomial& polynomial, const Rational& x) {
  std::vector<Integer> p = polynomial.coefficients();
  move_origin(p, numerator(x), denominator(x));
  return sign_changes(p) > 0;
}

}  // namespace perron::reference
