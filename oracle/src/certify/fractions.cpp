// Stochastic matrices, regular graphs and chains of equal blocks are full of ties, which no box can settle.
// But their radius and eigenvectors are simple fractions, and with those the bounds meet.
#include <algorithm>
#include <cmath>
#include <utility>

#include "certify/measure.hpp"
#include "certify/rounding.hpp"
#include "certify/strengthen.hpp"
#include "checker/duals.hpp"
#include "checker/rejection.hpp"

namespace perron::oracle {
namespace {

/// A fraction with small terms, times a power of two, or a short decimal, within 1e-12 of a number ≥ 0.
std::optional<Rational> simple_fraction(const Rational& number) {
  if (number.sign() == 0) return number;
  constexpr double closeness = 1e-12;
  constexpr double largest_denominator = 20'000;
  const Rational scale(1, number.magnitude());
  const double value = roughly(number / scale);
  // Far outside a double's range, only a power of two is short to write.
  if (std::abs(number.magnitude()) > 2000) {
    const double nearest = std::round(value);
    return std::abs(value - nearest) <= closeness ? std::optional(exactly(nearest) * scale) : std::nullopt;
  }
  // The convergents of the continued fraction.
  std::pair<double, double> previous{0, 1};
  std::pair<double, double> current{1, 0};
  for (double rest = value; current.second <= largest_denominator;) {
    if (current.second > 0 && std::abs(current.first / current.second - value) <= closeness * value)
      return exactly(current.first) / exactly(current.second) * scale;
    const double whole = std::floor(rest);
    previous = std::exchange(
        current, {whole * current.first + previous.first, whole * current.second + previous.second});
    rest = 1 / (rest - whole);
  }
  const Rational decimal = Rational::parse((number + number * Rational(1, -36)).to_decimal(8));
  if (std::abs(roughly(decimal / number) - 1) <= closeness) return decimal;
  return std::nullopt;
}

/// Scales some entries so that the first positive one is 1, and makes them simple fractions, if all are.
bool simplify(std::vector<Scalar>& vector, std::span<const Index> members) {
  std::vector<Rational> simple;
  Rational scale;
  for (const Index j : members) {
    if (scale.sign() == 0) scale = vector[j].constant;
    const std::optional<Rational> entry = scale.sign() == 0 ? 0 : simple_fraction(vector[j].constant / scale);
    if (!entry) return false;
    simple.push_back(*entry);
  }
  for (std::size_t at = 0; at < members.size(); ++at) vector[members[at]].constant = simple[at];
  return true;
}

}  // namespace

std::optional<Certificate> by_fractions(const Subject& subject, const Certificate& draft, Strength strength) {
  const checker::Claim& claim = draft.claim;
  if (claim.upper - claim.lower > claim.upper * Rational(1, -30)) return std::nullopt;
  std::optional<Rational> radius = simple_fraction((claim.lower + claim.upper) * Rational(1, -1));
  Certificate certificate = draft;
  std::vector<Index> order;
  const auto levels = checker::group_by_level(draft.ceiling.level, order);
  if (claim.upper.sign() > 0 && !simplify(certificate.floor.vector, order)) return std::nullopt;
  // A level that stays as it is may have room to spare.
  for (const std::span<const Index> members : levels) {
    if (claim.upper.sign() > 0) simplify(certificate.ceiling.vector, members);
  }
  const checker::Sets& sets = subject.sets();
  const bool finite = sets.family() != nullptr && sets.family()->is_finite();
  try {
    if (!finite) {
      measure_claim(sets, certificate, Accuracy::exact);
      radius = certificate.claim.lower;
    } else if (!radius) {
      radius = measure_floor(sets, checker::Rows::chosen, certificate, Accuracy::exact);
    }
  } catch (const checker::Rejection&) {
    return std::nullopt;  // A polytope's dual was made for the doubles nearest to the fractions.
  }
  certificate.claim.lower = certificate.claim.upper = *radius;
  certificate.proves = strength;
  if (strength == Strength::exact_value) {
    const mpq_class fraction = radius->to_fraction();
    certificate.root = {
        {-Rational::of(fraction.get_num()), Rational::of(fraction.get_den())}, *radius, *radius};
  }
  if (!subject.judge(certificate).accepted) return std::nullopt;
  return certificate;
}

}  // namespace perron::oracle
