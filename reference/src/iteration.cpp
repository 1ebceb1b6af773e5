#include "iteration.hpp"

#include <algorithm>

#include "arithmetic.hpp"

namespace perron::reference {
namespace {

constexpr int reported_bits = 66;

}  // namespace

Interval reported_bounds(const Algebraic& number) {
  Interval around = number.enclosure(reported_bits);
  if (around.lower == around.upper) return around;
  return {round_binary(around.lower, reported_bits, Rounding::down),
          round_binary(around.upper, reported_bits, Rounding::up)};
}

// A radius lies between the least and the largest row sum.
PartState first_state(ExactFamily& family, const Member& member, std::vector<Index> part, Sense sense) {
  const std::vector<FieldElement> ones(part.size(), 1);
  std::vector<Rational> best_sums;
  std::vector<Rational> own_sums;
  for (const auto& best : family.best_rows(part, ones, sense, {}))
    best_sums.push_back(best.value.constant().value());
  for (const Index set : part)
    own_sums.push_back(dot_within(member.matrix[set], part, ones).constant().value());
  const std::vector<Rational>& below = sense == Sense::max ? own_sums : best_sums;
  const std::vector<Rational>& above = sense == Sense::max ? best_sums : own_sums;
  return {.found = {.sets = std::move(part)},
          .bounds = {*std::min_element(below.begin(), below.end()),
                     *std::max_element(above.begin(), above.end())}};
}

PartState next_state(ExactFamily& family, const Member& member, const PartState& last, const Algebraic& rho,
                     std::vector<FieldElement> eigenvector, Sense sense, const Limits& limits) {
  const std::vector<Index>& part = last.found.sets;
  PartState state{.found = {part, rho, std::move(eigenvector), Ratio{FieldElement(rho)}},
                  .bounds = last.bounds};
  const std::vector<FieldElement>& v = state.found.eigenvector;
  Ratio& bound = state.found.bound;

  std::vector<BestRow<FieldElement>> best_rows = family.best_rows(part, v, sense, limits);
  for (std::size_t i = 0; i < part.size(); ++i) {
    limits.check();
    BestRow<FieldElement>& best = best_rows[i];
    // Equations (4) and (5). Where no row is better and vᵢ > 0, both sᵢ and tᵢ are ρ.
    if (sense == Sense::max && v[i].sign() == 0) bound = {1, 0};
    if (best.row == member.matrix[part[i]]) continue;
    const FieldElement present = dot_within(member.matrix[part[i]], part, v);
    if (!is_better(best.value, present, sense)) continue;
    if (Ratio ratio{best.value, v[i]}; is_better(ratio, bound, sense)) bound = std::move(ratio);
    state.improvements.push_back(
        {part[i], best.choice, std::move(best.row),
         sense == Sense::max ? Ratio{best.value, present} : Ratio{present, best.value}});
  }

  // Proposition 1: ρ ≤ ρ_max ≤ s(A), and t(A) ≤ ρ_min ≤ ρ.
  Interval now = reported_bounds(rho);
  if (bound.is_infinite()) {
    now.upper = state.bounds.upper;
  } else if (!state.improvements.empty()) {
    const Interval around = bound.enclosure(reported_bits);
    now = sense == Sense::max ? Interval{now.lower, around.upper} : Interval{around.lower, now.upper};
  }
  state.bounds = {std::max(state.bounds.lower, now.lower), std::min(state.bounds.upper, now.upper)};
  return state;
}

std::vector<const Improvement*> select_improvements(const std::vector<PartState>& parts, Method method) {
  std::vector<const Improvement*> all;
  for (const PartState& part : parts) {
    for (const Improvement& improvement : part.improvements) all.push_back(&improvement);
  }
  if (method == Method::greedy || all.empty()) return all;
  std::ranges::sort(all, {}, &Improvement::set);
  if (method == Method::simplex) return {all.front()};
  return {*std::ranges::max_element(all, [](const auto* a, const auto* b) { return a->gain < b->gain; })};
}

Interval overall_bounds(const std::vector<PartState>& parts) {
  Interval bounds;
  for (const PartState& part : parts) {
    if (part.bounds.lower > bounds.lower) bounds.lower = part.bounds.lower;
    if (part.bounds.upper > bounds.upper) bounds.upper = part.bounds.upper;
  }
  return bounds;
}

Algebraic overall_radius(const std::vector<PartState>& parts) {
  const auto by_radius = [](const PartState& a, const PartState& b) { return a.found.rho < b.found.rho; };
  return std::ranges::max_element(parts, by_radius)->found.rho;
}

Iteration describe_iteration(Count number, const Member& member, const std::vector<PartState>& parts,
                             std::size_t changed_rows) {
  const auto [lower, upper] = overall_bounds(parts);
  Iteration iteration{.number = number,
                      .rho = overall_radius(parts),
                      .lower = lower,
                      .upper = upper,
                      .changed_rows = static_cast<Index>(changed_rows),
                      .choice = member.choice,
                      .matrix = member.matrix};
  for (const PartState& part : parts) iteration.parts.push_back(part.found);
  return iteration;
}

}  // namespace perron::reference
