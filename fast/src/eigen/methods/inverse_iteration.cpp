#include "eigen/methods/inverse_iteration.hpp"

#include <utility>

#include "core/graph_shape.hpp"
#include "core/products.hpp"
#include "eigen/elimination/ordering.hpp"
#include "eigen/tuning.hpp"
#include "perron/model/ieee.hpp"

namespace perron::fast::eigen {
namespace {

/// After a step towards a maximum that has changed only rows where the vector is negligible, the last vector
/// is still right in norm. Its least ratio is then the radius, while the largest is far above it.
std::optional<Hint> hint_from_start(VectorProblem& problem) {
  const double rho = problem.best.ratios.lowest.nearest();
  if (!is_reliable(rho)) return std::nullopt;
  const std::vector<double> start = problem.best.vector.normalised();
  const double residual = problem.meter.residual(start, rho);
  if (!(residual <= tuning::inverse_iteration::settled_residual)) return std::nullopt;
  return Hint{rho, residual, peak_of(start)};
}

}  // namespace

EliminationCost InverseIteration::prepare(Rows rows, Ordering ordering) {
  has_factors_ = false;
  if (ordering == Ordering::dense) {
    resolvent_.plan_dense(rows);
  } else if (!resolvent_.keep_plan(rows)) {
    const Limits limits(context_);
    const std::vector<Index> order = ordering == Ordering::minimum_degree
                                         ? minimum_degree_order(rows, limits)
                                         : low_degree_first_order(rows, 2, 0, limits);
    resolvent_.plan_sparse(rows, {rows, order, limits});
  }
  return {resolvent_.operations(), resolvent_.factor_size()};
}

bool InverseIteration::iterate(ExtendedVector& x, int least_steps, VectorProblem& problem, double& width) {
  const auto& [meter, goal, best, hint] = problem;
  // Steps go on while they should reach the goal for less than another round costs.
  const double affordable = 8 + 1.5 * resolvent_.solves_per_elimination();
  width = HUGE_VAL;
  ExtendedDouble highest = shift_;
  for (int step = 1; step <= tuning::inverse_iteration::most_steps && !context_.interrupted(); ++step) {
    if (!resolvent_.solve(x, x)) return false;
    if (step < least_steps - 1) continue;
    const CollatzWielandt ratios = meter.propose(x, goal, best);
    if (ratios.highest <= high_) {
      high_has_settled_ = 64 * log_ratio(highest, ratios.highest) < log_ratio(shift_, ratios.highest);
      high_ = ratios.highest;
    }
    highest = ratios.highest;
    low_ = std::min(std::max(low_, ratios.lowest), high_);
    const double before = std::exchange(width, ratios.width());
    if (goal.is_met(best.ratios) || std::log(width / goal.width) >= affordable * std::log(before / width))
      break;
  }
  return true;
}

// Where the product of the left and right vectors is largest.
std::optional<Index> InverseIteration::busiest_index(const ExtendedVector& right, int steps) {
  ExtendedVector& left = from_peak_;
  left.resize(right.size());
  for (std::size_t at = 0; at < right.size(); ++at) left[at] = ExtendedDouble(1) / right[at];
  for (int step = 0; step < steps; ++step) {
    if (!resolvent_.solve(left, left, true)) return std::nullopt;
  }
  for (std::size_t at = 0; at < right.size(); ++at) left[at] *= right[at];
  return static_cast<Index>(std::max_element(left.begin(), left.end()) - left.begin());
}

bool InverseIteration::use_shift(VectorProblem& problem) {
  const auto& [meter, goal, best, hint] = problem;
  const int least_steps = static_cast<int>(std::clamp(resolvent_.solves_per_elimination() / 3, 2.0, 8.0));
  const double before = best.ratios.width();
  double width = 0;
  if (!iterate(current_, least_steps, problem, width)) return false;
  if (goal.is_met(best.ratios) || width <= goal.noise || width < before / 8) return true;
  // Where the eigenvector falls off steeply, each step corrects only a few digits of its tails. The column of
  // the inverse at the index where walks spend most time has the right tails at once.
  const std::optional<Index> peak = busiest_index(current_, 2);
  if (!peak) return false;
  std::ranges::fill(from_peak_, ExtendedDouble());
  from_peak_[*peak] = 1;
  double peak_width = 0;
  if (!iterate(from_peak_, least_steps, problem, peak_width)) return false;
  if (peak_width < width) current_.swap(from_peak_);
  return true;
}

void InverseIteration::follow_hint(VectorProblem& problem) {
  const auto& [meter, goal, best, hint] = problem;
  load(best.vector, current_);
  double clearance = std::max(tuning::inverse_iteration::least_clearance, 16 * hint->residual);
  double before = HUGE_VAL;
  for (int round = 0; round < tuning::inverse_iteration::guided_rounds && !context_.interrupted(); ++round) {
    low_ = best.ratios.lowest;
    high_ = best.ratios.highest;
    shift_ = hint->rho * (1 + clearance);
    has_factors_ = resolvent_.factorise(shift_, current_);
    from_peak_.assign(current_.size(), {});
    from_peak_[hint->peak] = 1;
    double width = 0;
    if (!has_factors_ || !iterate(from_peak_, 3, problem, width)) {
      has_factors_ = false;
      // Far from normal, the radius errs by much more than the residual.
      clearance *= 1000;
      continue;
    }
    current_.swap(from_peak_);
    if (goal.is_met(best.ratios) || width <= goal.noise || (width < 1 && width > before / 8)) return;
    before = width;
  }
}

void InverseIteration::search(VectorProblem& problem) {
  const auto& [meter, goal, best, hint] = problem;
  using tuning::inverse_iteration::most_rounds;
  constexpr double closed = 0x1p-49;
  low_ = best.ratios.lowest;
  high_ = best.ratios.highest;
  load(best.vector, current_);
  double share = 1;  // Where in the bracket, on a logarithmic scale, the next shift lies.
  double clearance = 0x1p-51;
  int last_chances = 3;
  int failures = 0;
  for (int round = 0; round < most_rounds && !goal.is_met(best.ratios) && !context_.interrupted(); ++round) {
    const double bracket = log_ratio(high_, low_);
    const ExtendedDouble trial = share == 1 || bracket <= closed ? high_ : times_exp(low_, share * bracket);
    const ExtendedDouble shift = shift_ = trial * (1 + clearance);
    high_has_settled_ = false;
    const double width_before = best.ratios.width();
    const bool above = resolvent_.factorise(shift, current_);
    const ExtendedDouble newton = resolvent_.newton_step();
    has_factors_ = above && use_shift(problem);
    if (!has_factors_) {
      if (shift >= high_) clearance *= 2;
      low_ = std::max(shift, std::min(newton, high_));
      high_ = std::max(high_, low_);
      // Failures in a row suggest that the top of the bracket is the better end.
      share = ++failures % 3 == 2 ? 1 : 0.5;
      continue;
    }
    failures = 0;
    const double tried = log_ratio(shift, low_);
    high_ = std::min(high_, shift);
    low_ = std::min(std::max(low_, newton), high_);
    const bool stalled = best.ratios.width() > width_before / 2;
    if (best.ratios.width() <= goal.noise) return;
    if (stalled && bracket <= closed + 2 * clearance && --last_chances == 0) return;
    // Noda's shift is the top of the bracket. While that falls slowly, ever bolder shifts are tried.
    const bool falls_fast = high_has_settled_ || log_ratio(shift, high_) > 0.75 * tried;
    share = falls_fast ? 1 : share == 1 ? 0.5 : std::max(share * share, 0x1p-24);
  }
}

bool InverseIteration::solve(VectorProblem& problem, double /*most_products*/) {
  const auto is_settled = [&] { return problem.goal.is_settled(problem.best.ratios); };
  resolvent_.allow_risk();
  if (!problem.hint && context_.takes_shortcut(problem.meter.size() > tuning::structure::least_large_size))
    problem.hint = hint_from_start(problem);
  if (problem.hint) follow_hint(problem);
  if (problem.hint && is_settled()) return true;
  search(problem);
  if (!is_settled() && resolvent_.forbid_risk()) search(problem);
  return is_settled();
}

bool InverseIteration::solve(ResolventProblem& problem, double /*most_products*/) {
  // Rounding may make a shift that is barely above the radius look below it.
  ExtendedDouble shift = problem.shift;
  for (double clearance = 0x1p-52; !context_.interrupted(); clearance *= 2) {
    if (resolvent_.factorise(shift, problem.x) && resolvent_.solve(problem.inflow, problem.x)) return true;
    shift *= 1 + clearance;
  }
  return false;
}

bool InverseIteration::solve(NormProblem& problem, double /*most_products*/) {
  if (problem.goal.wants_witnesses()) return false;
  const std::size_t size = problem.vector.size();
  ScaledVector start{problem.vector};
  for (double& value : start.mantissa) value = std::max(value, smallest_plain_entry);
  const CollatzWielandt ratios = problem.meter.measure(start);
  if (ratios.lowest.is_zero()) return false;
  const ExtendedVector ones(size, 1);
  load(start, current_);
  low_ = ratios.lowest;
  high_ = ratios.upper;
  resolvent_.allow_risk();
  // A start that is nearly a ceiling, as after a step towards a minimum, has the radius just below its top.
  const bool is_tight = log_ratio(high_, ratios.mean) < tuning::inverse_iteration::tight_start;
  double clearance = problem.goal.tolerance;
  shift_ = (is_tight ? high_ : ratios.mean) * (1 + clearance);
  ExtendedDouble first_success;
  ExtendedDouble estimate;
  double boldness = 1;
  for (int round = 0; round < tuning::inverse_iteration::most_rounds && !context_.interrupted(); ++round) {
    const bool above = resolvent_.factorise(shift_, current_) && resolvent_.solve(ones, from_peak_ = ones);
    if (!above) {
      low_ = std::max(shift_, resolvent_.newton_step());
      high_ = std::max(high_, low_);
      clearance *= 8;
      boldness = 1;
      shift_ = std::min(first_success.is_zero() ? low_ * (1 + clearance) : (low_ + high_) * 0.5,
                        high_ * (1 + problem.goal.tolerance));
      continue;
    }
    if (first_success.is_zero()) first_success = shift_;
    // Further steps set the slow parts of the matrix apart, and cost about as much again as the factors.
    const int steps = static_cast<int>(
        std::min(tuning::inverse_iteration::most_rough_steps, 1 + resolvent_.solves_per_elimination()));
    ExtendedVector first(size);
    for (int step = 1; step < steps; ++step) {
      first.swap(from_peak_);
      if (!resolvent_.solve(first, from_peak_)) return false;
    }
    const ExtendedVector& second = from_peak_;
    if (!resolvent_.solve(second, current_)) return false;
    const auto peak = std::max_element(current_.begin(), current_.end()) - current_.begin();
    ExtendedDouble least_gap = shift_;
    for (std::size_t at = 0; at < size; ++at) least_gap = std::min(least_gap, second[at] / current_[at]);
    high_ = std::max(low_, excess(shift_, least_gap));
    estimate = std::max(low_, excess(shift_, second[peak] / current_[peak]));
    const double distance = log_ratio(shift_, estimate);
    // Near enough for a step of the greedy method, which has just moved the radius by far more.
    const double enough = std::max(4 * problem.goal.tolerance, tuning::inverse_iteration::share_of_move *
                                                                   log_ratio(first_success, shift_));
    // Where the growth at the peak no longer changes, the estimate is the radius, however far the shift is.
    const double slowing = log_ratio(second[peak] / first[peak], current_[peak] / second[peak]);
    const bool has_settled = std::abs(slowing) < tuning::inverse_iteration::steady_growth && steps > 4;
    if (has_settled || (distance <= enough && (boldness <= 2 || log_ratio(shift_, low_) <= 4 * enough))) {
      store_normalised(current_, start);
      if (!ieee::is_normal(estimate.nearest())) return false;
      problem.vector = start.normalised();
      for (double& value : problem.vector) value = std::max(value, smallest_plain_entry);
      problem.is_ceiling = true;
      problem.found = {estimate.nearest(), distance, static_cast<Index>(peak)};
      return true;
    }
    // Far from normal, the estimate falls only a little below each shift, so ever bolder ones are tried.
    shift_ = std::max(times_exp(estimate, problem.goal.tolerance - (boldness - 1) * distance),
                      boldness > 1 ? (low_ + high_) * 0.5 : low_ * (1 + problem.goal.tolerance));
    boldness *= 2;
  }
  return false;
}

// The times solve (ρI − A)k = ρv away from the target, and are zero at it. So they are a combination of the
// inverse's product with v and of its column at the target.
std::optional<Index> InverseIteration::find_hitting_times(VectorProblem& problem, std::optional<Index> given,
                                                          ExtendedVector& times) {
  using tuning::inverse_iteration::least_clearance;
  load(problem.best.vector, current_);
  const ExtendedDouble rho = problem.best.ratios.mean;
  const double clearance = has_factors_ ? log_ratio(shift_, rho) : 0;
  if (clearance < least_clearance / 2 || clearance > 1e3 * least_clearance) {
    shift_ = rho * (1 + 8 * least_clearance);
    has_factors_ = resolvent_.factorise(shift_, current_);
  }
  if (!has_factors_) return std::nullopt;
  const std::optional<Index> target = given ? given : busiest_index(current_, 1);
  if (!target) return std::nullopt;
  from_peak_.assign(current_.size(), {});
  from_peak_[*target] = 1;
  times.resize(current_.size());
  if (!resolvent_.solve(current_, times) || !resolvent_.solve(from_peak_, from_peak_)) return std::nullopt;
  const ExtendedDouble factor = times[*target] / from_peak_[*target];
  for (std::size_t at = 0; at < times.size(); ++at)
    times[at] = excess(times[at], from_peak_[at] * factor) * rho;
  return target;
}

}  // namespace perron::fast::eigen
