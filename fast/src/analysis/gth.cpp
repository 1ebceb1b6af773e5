#include "analysis/gth.hpp"

#include "eigen/elimination/factors.hpp"
#include "eigen/elimination/ordering.hpp"
#include "eigen/tuning.hpp"

namespace perron::fast::analysis {
namespace {

/// The product of two such numbers is a normal double.
constexpr double least_plain_factor = 0x1p-500;

bool plan_chain(const Context& context, Rows rates, eigen::EliminationPlan& plan) {
  namespace rule = eigen::tuning::plan;
  const auto size = static_cast<double>(rates.size());
  const auto entries = static_cast<double>(stored_entries(rates));
  const double room = std::max(rule::most_factor_size, rule::most_fill * entries);
  if (!context.takes_shortcut(entries < rule::dense_share * size * size) && size * size <= room) {
    plan.make_dense(static_cast<Index>(rates.size()));
    return true;
  }
  const Limits limits(context);
  const eigen::EliminationTree tree(rates, eigen::minimum_degree_order(rates, limits), limits);
  if (tree.factor_size > room) return false;
  plan.make_sparse(rates, tree, static_cast<Index>(rates.size()), limits);
  return true;
}

/// Each rounding changes one row of the chain that is left, and so each weight by at most that share.
double weight_error(const eigen::EliminationPlan& plan, Count entries) {
  auto roundings = static_cast<double>(entries + 4 * Count{plan.size()});
  for (const eigen::Front& front : plan.fronts) {
    const double multipliers = front.pivots * (front.size - (front.pivots + 1) / 2.0);
    roundings +=
        multipliers * (2 * static_cast<double>(std::bit_width(static_cast<unsigned>(front.size))) + 9);
  }
  const double sum = roundings * 0x1.01p-53;
  return sum / (1 - sum) + operation_error;
}

template <class Number>
ExtendedVector weights_from(const eigen::Factors<Number>& factors, Index size) {
  ExtendedVector weights(size);
  weights.back() = 1;
  factors.substitute(weights.data(), eigen::Pass::backward_transposed, size - 1);
  return weights;
}

}  // namespace

std::optional<Direction> eliminate_chain(const Context& context, Rows rates) {
  const auto size = static_cast<Index>(rates.size());
  eigen::EliminationPlan plan;
  try {
    if (!plan_chain(context, rates, plan)) return std::nullopt;
  } catch (const Interrupted&) {
    return std::nullopt;
  }
  context.tally().note("gth");

  // Scaling a row's rates by a power of two scales its weight inversely, and keeps the factors near 1.
  std::vector<std::int64_t> scale(size);
  bool is_plain = true;
  for (Index at = 0; at < size; ++at) {
    const Row& row = rates[plan.order[at]];
    const auto [least, most] = std::ranges::minmax(std::span(row.values, row.size));
    scale[at] = ExtendedDouble(most).exponent();
    is_plain = is_plain && scaled_down(least, scale[at]) >= least_plain_factor;
  }
  const auto scaled = [&](Index row, Index, double rate) { return ExtendedDouble(rate, -scale[row]); };
  ExtendedVector weights;
  if (eigen::Factors<double> plain(context, plan); is_plain) {
    if (!plain.factorise(rates, std::nullopt, [&](auto... entry) { return scaled(entry...).nearest(); }))
      return std::nullopt;
    if (plain.completed() == size - 1 && plain.is_within(least_plain_factor, 1 / least_plain_factor))
      weights = weights_from(plain, size);
  }
  if (weights.empty()) {
    eigen::Factors<ExtendedDouble> extended(context, plan);
    if (!extended.factorise(rates, std::nullopt, scaled)) return std::nullopt;
    weights = weights_from(extended, size);
  }

  const double error = weight_error(plan, stored_entries(rates));
  Direction law{Intervals(size)};
  for (Index at = 0; at < size; ++at)
    law.entries[plan.order[at]] = widened(point(weights[at] * ExtendedDouble(1, -scale[at])), error);
  return law;
}

}  // namespace perron::fast::analysis
