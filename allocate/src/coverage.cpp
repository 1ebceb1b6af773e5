#include "coverage.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>

#include "radius.hpp"

namespace perron::allocation {
namespace {

constexpr int most_digits = 17;

/// Each try takes an eigenvector, so a large matrix gets few.
std::vector<int> digits_to_try(const Instance& instance) {
  if (instance.size > most_dense_groups) return {10, most_digits};
  return {2, 4, 6, 8, 9, 10, 11, 12, 14, most_digits};
}

Number nearest_decimal(double value, int digits) {
  std::array<char, 32> text{};
  const char* end =
      std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::scientific, digits - 1)
          .ptr;
  return Number::parse({text.data(), end});
}

void set_share(const Instance& instance, Index group, Number share, Coverage& coverage) {
  const Number most = instance.groups.max_coverage[group];
  if (Rational::of(share) > Rational::of(most)) share = most;
  coverage.cost += Rational::of(instance.groups.cost[group]) * (Rational::of(share) - coverage.exact[group]);
  coverage.exact[group] = Rational::of(share);
  coverage.written[group] = std::move(share);
}

Coverage rounded_coverage(const Instance& instance, const Vector& point, int digits, bool upward) {
  Coverage coverage{std::vector<Number>(instance.size), std::vector<Rational>(instance.size)};
  for (Index i = 0; i < instance.size; ++i) {
    if (point[i] == 0) continue;
    const Number share = point[i] == instance.most[i] ? instance.groups.max_coverage[i]
                         : upward ? Number::parse(exactly(point[i]).to_decimal(digits, true))
                                  : nearest_decimal(point[i], digits);
    set_share(instance, i, share, coverage);
  }
  return coverage;
}

double radius_with(const Instance& instance, const Coverage& coverage, Watch& watch) {
  Vector point(instance.size);
  for (Index i = 0; i < instance.size; ++i)
    point[i] = std::min(coverage.written[i].value(), instance.most[i]);
  return radius_at(instance, point, watch, false);
}

}  // namespace

Coverage proved_corner(const Instance& instance, const Vector& corner, const std::optional<Rational>& tie,
                       Watch& watch) {
  Coverage coverage = rounded_coverage(instance, corner, most_digits, false);
  coverage.radius = prove_radius(instance, coverage.exact, watch, tie);
  return coverage;
}

Coverage within_budget(const Instance& instance, const Incumbent& incumbent, Watch& watch) {
  const Vector& point = incumbent.coverage();
  // An excess is taken from the group that spends most, among those that are not at their ends if possible.
  std::vector<Index> order(instance.size);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](Index i) {
    return std::tuple(point[i] == instance.most[i], -instance.cost[i] * point[i], i);
  });
  Coverage coverage;
  for (const int digits : digits_to_try(instance)) {
    coverage = rounded_coverage(instance, point, digits, false);
    for (const Index i : order) {
      if (coverage.cost <= *instance.question.budget) break;
      if (instance.cost[i] == 0) continue;
      const Rational share = coverage.exact[i] - (coverage.cost - *instance.question.budget) /
                                                     Rational::of(instance.groups.cost[i]);
      set_share(instance, i, share.sign() > 0 ? Number::parse(share.to_decimal(digits)) : Number(), coverage);
    }
    if (radius_with(instance, coverage, watch) <= incumbent.value() * (1 + incumbent.negligible())) break;
  }
  coverage.radius = prove_radius(instance, coverage.exact, watch);
  return coverage;
}

std::optional<Coverage> reaching(const Instance& instance, const Incumbent& incumbent, const Rational& target,
                                 Watch& watch) {
  const auto reaches = [&](Coverage& coverage) {
    if (radius_with(instance, coverage, watch) > incumbent.limit() * radius_noise * radius_noise)
      return false;
    coverage.radius = prove_radius(instance, coverage.exact, watch, target);
    return coverage.radius.upper <= target;
  };
  for (const int digits : digits_to_try(instance)) {
    for (const bool upward : {false, true}) {
      Coverage coverage = rounded_coverage(instance, incumbent.coverage(), digits, upward);
      const double cost = to_double(coverage.cost, -instance.cost_exponent);
      if (cost <= incumbent.value() * (1 + incumbent.negligible()) && reaches(coverage)) return coverage;
    }
  }
  // The incumbent may miss the target by a rounding error. Groups that have no coverage get some only if more
  // for the others does not help.
  const Vector& point = incumbent.coverage();
  for (const auto& [more, most] : {std::pair(&point, 1e-7), std::pair(&instance.useful, 1.0)}) {
    for (double part = 1e-14; part < most; part *= 10) {
      const Vector raised = (point + part * *more).cwiseMin(instance.useful);
      Coverage coverage = rounded_coverage(instance, raised, most_digits, true);
      if (reaches(coverage)) return coverage;
    }
  }
  return std::nullopt;
}

EqualCoverage equal_coverage(const Instance& instance, double limit, Watch& watch) {
  const double top = instance.most.maxCoeff();
  const auto cost = [&](double share) { return instance.cost.dot(instance.most.cwiseMin(share)); };
  const auto radius = [&](double share) {
    return radius_at(instance, instance.most.cwiseMin(share), watch, false);
  };
  double share = 0;
  if (!instance.has_budget()) {
    share = top * first_reaching([&](double part) { return radius(top * part); }, limit * radius_noise);
  } else if (cost(top) <= limit) {
    share = top;
  } else {
    // The cost is concave and piecewise linear, so Newton's method ends once its slope stays.
    for (double slope = 0;;) {
      const double next = (instance.most.array() > share).select(instance.cost, 0).sum();
      if (next == std::exchange(slope, next) || next == 0) break;
      share += std::max(0.0, limit - cost(share)) / slope;
    }
  }
  return {share, cost(share), radius(share)};
}

}  // namespace perron::allocation
