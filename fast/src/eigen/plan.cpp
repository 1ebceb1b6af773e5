#include "eigen/plan.hpp"

#include <algorithm>
#include <cmath>

#include "core/graph_shape.hpp"
#include "eigen/tuning.hpp"
#include "perron/model/error.hpp"

namespace perron::fast {

std::span<const std::string_view> eigen_methods() { return eigen::method_names; }

}  // namespace perron::fast

namespace perron::fast::eigen {
namespace {

namespace rule = tuning::plan;

double product_cost(Rows rows, Count entries) { return static_cast<double>(entries + 4 * std::ssize(rows)); }

double cost_in_products(const EliminationCost& cost, Rows rows, Count entries) {
  return (cost.operations + rule::cost_per_factor_entry * cost.factor_size +
          rule::cost_per_index * static_cast<double>(rows.size())) /
         product_cost(rows, entries);
}

double dense_elimination_cost(Rows rows, Count entries) {
  const auto size = static_cast<double>(rows.size());
  return cost_in_products({size * size * size / 3, size * size}, rows, entries);
}

bool is_sparse(Rows rows) {
  Count entries = 0;
  for (const Row& row : rows) for_each_entry(row, [&](Index, double) { ++entries; });
  return static_cast<double>(entries) < rule::dense_share * static_cast<double>(rows.size() * rows.size());
}

bool is_chain(Rows rows) {
  const Levels levels = search_levels(rows, rule::widest_chain);
  return levels.widest <= rule::widest_chain && 2 * Count{levels.reached} > std::ssize(rows);
}

Index widest_narrow(Rows rows) { return static_cast<Index>(rule::narrow_width * std::sqrt(rows.size())); }

}  // namespace

Plan::Plan(const Context& context) : context_(context) {
  if (context.eigen_method().empty()) return;
  const auto* const found = std::ranges::find(method_names, context.eigen_method());
  if (found == method_names.end())
    throw InputError("there is no eigenvector method named '" + std::string(context.eigen_method()) + "'");
  forced_ = static_cast<MethodName>(found - method_names.begin());
}

void Plan::recall(Index size) {
  if (history_.size > tuning::structure::least_large_size) large_history_ = history_;
  const bool alike = 2 * Count{size} > large_history_.size && size < 2 * Count{large_history_.size};
  history_ = alike ? large_history_ : History{};
  history_.size = size;
}

Index Plan::width(Rows rows) {
  // No choice depends on how much wider than this the graph is.
  const Index enough = std::max(widest_narrow(rows), rule::widest_orderable);
  if (history_.width == 0) history_.width = search_levels(rows, enough).widest;
  return history_.width;
}

// A narrow graph is long, so iteration on it is slow, while its fill is small.
bool Plan::is_narrow(Rows rows) { return width(rows) <= widest_narrow(rows); }

double Plan::iteration_budget(Rows rows, Count entries) {
  if (!is_narrow(rows)) return rule::longest_trial;
  const double work = rule::elimination_work_per_width * width(rows) * static_cast<double>(rows.size());
  return rule::elimination_overhead + work / product_cost(rows, entries);
}

bool Plan::may_iterate(Rows rows) const { return !history_.arnoldi_failed && !is_chain(rows); }

bool Plan::iterate_before_elimination(Rows rows, Count entries, double share, Attempts& attempts) {
  if (!may_iterate(rows)) return false;
  if (attempts.attempt(MethodName::arnoldi, rule::first_trial)) return true;
  if (attempts.has_hint() && is_narrow(rows)) return false;
  const double budget = (is_narrow(rows) ? share : 1) * iteration_budget(rows, entries);
  if (budget > rule::first_trial && attempts.attempt(MethodName::arnoldi, budget - rule::first_trial))
    return true;
  history_.arnoldi_failed = !attempts.has_hint();
  return false;
}

// Returns false if the factors would be too large.
bool Plan::eliminate(Ordering ordering, double free_products, Rows rows, Count entries, Attempts& attempts) {
  if (context_.interrupted()) return true;
  const EliminationCost cost = attempts.prepare_elimination(ordering);
  const double room = std::max(rule::most_factor_size, rule::most_fill * static_cast<double>(entries));
  if (cost.factor_size > room) return false;
  if (ordering == Ordering::low_degree_first &&
      cost.operations > rule::tree_operations * static_cast<double>(rows.size()))
    return false;
  const double products = cost_in_products(cost, rows, entries);
  if (products > free_products && attempts.attempt(MethodName::scaled_arnoldi, products / 2)) return true;
  history_.ordering = ordering;
  attempts.attempt(MethodName::inverse_iteration, HUGE_VAL);
  return true;
}

void Plan::plan_sparse(Rows rows, Count entries, Attempts& attempts) {
  const std::optional<Ordering> earlier = history_.ordering;
  if (!earlier && !is_chain(rows) && attempts.attempt(MethodName::powers, rule::most_powers)) return;
  if (iterate_before_elimination(rows, entries, 1, attempts)) return;
  const auto eliminate_by = [&](Ordering ordering, double free_products) {
    return eliminate(ordering, free_products, rows, entries, attempts);
  };
  if (earlier && eliminate_by(*earlier, HUGE_VAL)) return;
  const bool narrow = is_narrow(rows);
  if (narrow && eliminate_by(Ordering::minimum_degree, 4 * rule::longest_trial)) return;
  if (entries <= rule::tree_entries * std::ssize(rows) && eliminate_by(Ordering::low_degree_first, HUGE_VAL))
    return;
  if (attempts.attempt(MethodName::gauss_seidel, rule::sweep_trial)) return;
  if (attempts.attempt(MethodName::scaled_arnoldi, 2 * rule::first_trial)) return;
  // Ordering a wide graph takes far more than linear time, and is put off to the end.
  const bool orderable = !narrow && width(rows) <= rule::widest_orderable;
  if (orderable && eliminate_by(Ordering::minimum_degree, 2 * rule::first_trial)) return;
  if (attempts.attempt(MethodName::schur_reduction, HUGE_VAL)) return;
  if (!narrow && !orderable && std::ssize(rows) <= rule::largest_orderable)
    eliminate_by(Ordering::minimum_degree, HUGE_VAL);
}

void Plan::plan_dense(Rows rows, Count entries, Attempts& attempts) {
  const double cost = dense_elimination_cost(rows, entries);
  const bool iterates =
      std::ssize(rows) > rule::largest_small_class && context_.takes_shortcut(cost > rule::first_trial);
  if (iterates && attempts.attempt(MethodName::scaled_arnoldi, cost / 2)) return;
  attempts.prepare_elimination(Ordering::dense);
  attempts.attempt(MethodName::inverse_iteration, HUGE_VAL);
}

void Plan::choose_plan(Rows rows, Count entries, Attempts& attempts) {
  const auto size = static_cast<Index>(rows.size());
  recall(size);
  if (forced_) {
    if (forced_ == MethodName::inverse_iteration) attempts.prepare_elimination(Ordering::low_degree_first);
    if (attempts.attempt(*forced_, rule::longest_trial)) return;
  }
  if (attempts.attempt(MethodName::cycle, 0)) return;
  const Shortcuts shortcuts = context_.shortcuts();
  const bool small = size <= rule::largest_small_class;
  if (shortcuts == Shortcuts::always && size <= 4 * rule::largest_small_class) {
    // The path of a large narrow class, with short trials.
    if (attempts.attempt(MethodName::powers, rule::most_powers_in_tests)) return;
    if (attempts.attempt(MethodName::arnoldi, rule::most_powers_in_tests)) return;
    eliminate(Ordering::minimum_degree, HUGE_VAL, rows, entries, attempts);
    return;
  }
  const bool surely_sparse = static_cast<double>(entries) < rule::dense_share * size * size;
  if (!small && surely_sparse) return plan_sparse(rows, entries, attempts);
  const double most_powers = std::min(dense_elimination_cost(rows, entries), rule::most_dense_powers);
  if (shortcuts != Shortcuts::never && attempts.attempt(MethodName::powers, most_powers)) return;
  // Dense storage may hold mostly zeros.
  if (!small && is_sparse(rows)) return plan_sparse(rows, entries, attempts);
  plan_dense(rows, entries, attempts);
}

bool Plan::suits_norm(Rows rows, Count entries) const {
  const auto size = static_cast<double>(rows.size());
  const bool has_short_rows =
      static_cast<double>(entries) <= size * std::max(rule::short_row, rule::norm_share * size);
  // With one entry a row the matrix is made of cycles and tails, for which there are formulas.
  return entries > std::ssize(rows) &&
         context_.takes_shortcut(has_short_rows && size >= rule::least_size_for_norm);
}

// Where the spectrum is far from real, Arnoldi's method gains little over powers, and its errors in the small
// entries mislead the choice of rows. A few powers between choices are modified policy iteration.
bool Plan::take_early_steps(Rows rows, Attempts& attempts) {
  if (is_chain(rows) || history_.early_rounds == rule::most_early_rounds) return false;
  if (history_.early_rounds == 0) {
    if (attempts.attempt(MethodName::arnoldi, rule::first_trial)) return true;
    if (!attempts.has_complex_spectrum()) return false;
  }
  ++history_.early_rounds;
  return attempts.attempt(MethodName::powers, rule::early_steps);
}

void Plan::choose_plan_in_norm(Rows rows, Count entries, const NormGoal& goal, Attempts& attempts) {
  recall(static_cast<Index>(rows.size()));
  if (forced_) {
    if (forced_ == MethodName::inverse_iteration) attempts.prepare_elimination(Ordering::low_degree_first);
    attempts.attempt(*forced_, forced_ == MethodName::powers ? rule::early_steps : rule::longest_trial);
    return;
  }
  if (goal.quality == Quality::early && take_early_steps(rows, attempts)) return;
  // A rough vector by elimination is cheap, in an order that the next rounds can use again.
  const bool is_rough = goal.quality != Quality::witnessed;
  const auto may_eliminate = [&] { return is_rough && goal.is_for_minimum && is_narrow(rows); };
  // With a real spectrum, the error in Arnoldi's small entries has the shapes of the slow parts, and leads to
  // good rows there. Otherwise it can lead to rows that raise the radius, which a ceiling never does.
  const bool needs_ceiling = history_.early_rounds > 0 && may_eliminate();
  if (!needs_ceiling && iterate_before_elimination(rows, entries, is_rough ? rule::rough_share : 1, attempts))
    return;
  if (may_eliminate()) eliminate(Ordering::minimum_degree, HUGE_VAL, rows, entries, attempts);
}

}  // namespace perron::fast::eigen
