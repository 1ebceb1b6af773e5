// Stochastic matrices, regular graphs and chains of equal blocks are full of ties, which no box can settle.
// But their radius and eigenvectors are simple fractions, and with those the bounds meet.
#include <algorithm>
#include <cmath>
#include <utility>

#include "certify/measure.hpp"
#include "certify/rounding.hpp"
#include "certify/strengthen.hpp"
#include "perron/checker/products.hpp"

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

/// Some entries, scaled so that the first positive one is 1, as simple fractions, if all are.
std::optional<std::vector<Rational>> simplified(const std::vector<Scalar>& vector,
                                                std::span<const Index> members) {
  const auto first = std::ranges::find_if(members, [&](Index j) { return vector[j].constant.sign() != 0; });
  std::vector<Rational> simple;
  for (auto member = first; member != members.end(); ++member) {
    const Rational& value = vector[*member].constant;
    const std::optional<Rational> entry =
        value.sign() == 0 ? value : simple_fraction(value / vector[*first].constant);
    if (!entry) return std::nullopt;
    simple.push_back(*entry);
  }
  simple.insert(simple.begin(), first - members.begin(), 0);
  return simple;
}

void replace(std::vector<Scalar>& vector, std::span<const Index> members,
             const std::vector<Rational>& values) {
  for (std::size_t at = 0; at < members.size(); ++at) vector[members[at]].constant = values[at];
}

/// The draft with simple witnesses. It is copied only once its floor has proved to be simple.
std::optional<Certificate> with_simple_witnesses(const Certificate& draft) {
  if (draft.claim.upper.sign() <= 0) return draft;
  std::vector<Index> order;
  const auto levels = checker::group_by_level(draft.ceiling.level, order);
  const auto floor = simplified(draft.floor.vector, order);
  if (!floor) return std::nullopt;
  Certificate certificate = draft;
  replace(certificate.floor.vector, order, *floor);
  // A level that stays as it is may have room to spare.
  for (const std::span<const Index> members : levels) {
    if (const auto ceiling = simplified(draft.ceiling.vector, members))
      replace(certificate.ceiling.vector, members, *ceiling);
  }
  return certificate;
}

}  // namespace

std::optional<Certificate> by_fractions(const Subject& subject, const Certificate& draft, Strength strength) {
  const checker::Claim& claim = draft.claim;
  if (claim.upper - claim.lower > claim.upper * Rational(1, -30)) return std::nullopt;
  std::optional<Rational> radius = simple_fraction((claim.lower + claim.upper) * Rational(1, -1));
  std::optional<Certificate> simple = with_simple_witnesses(draft);
  if (!simple) return std::nullopt;
  Certificate& certificate = *simple;
  const checker::Sets& sets = subject.sets();
  try {
    if (!sets.is_finite()) {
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
  return simple;
}

}  // namespace perron::oracle
