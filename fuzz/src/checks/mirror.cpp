// Both solvers make the same choices at every step, until a decision comes that doubles need not get right.
#include <numeric>

#include "checks/checks.hpp"
#include "checks/judge.hpp"
#include "checks/survey.hpp"

namespace perron::fuzz {
namespace {

/// Ten times the error that check_eigenvector() allows a well-conditioned eigenvector.
constexpr double close_margin = 1e-4;

bool has_close_row_sums(const Sketch& sketch, Sense sense) {
  for (const Rows& set : sketch.sets) {
    Entries sums;
    bool sums_are_exact = true;
    for (const Entries& row : set) {
      sums.push_back(std::accumulate(row.begin(), row.end(), Rational(0)));
      for (const Rational& entry : row)
        sums_are_exact = sums_are_exact && denominator(entry) == 1 && entry < 1000;
    }
    const Rational best = sense == Sense::max ? std::ranges::max(sums) : std::ranges::min(sums);
    const auto is_close = [&](const Rational& sum) { return abs(sum - best) < best * Rational(1e-13); };
    if (!sums_are_exact && std::ranges::count_if(sums, is_close) > 1) return true;
  }
  return false;
}

/// Whether two sets vie for the pivoting rule's largest ratio.
bool has_close_pivots(const Sketch& sketch, const reference::Iteration& iteration, Sense sense) {
  std::vector<double> ratios;
  for (const reference::PartIteration& part : iteration.parts) {
    for (const Index set : part.sets) {
      const auto scores = products(sketch.sets[set], part);
      const reference::FieldElement& current = scores[iteration.choice[set]];
      const reference::Ratio ratio = sense == Sense::max
                                         ? reference::Ratio{std::ranges::max(scores), current}
                                         : reference::Ratio{current, std::ranges::min(scores)};
      if (!ratio.is_infinite() && ratio.numerator != ratio.denominator) ratios.push_back(ratio.to_double());
    }
  }
  std::ranges::sort(ratios, std::greater());
  return (!ratios.empty() && ratios[0] > 1e300) ||
         (ratios.size() > 1 && is_near(ratios[0], ratios[1], close_margin));
}

/// Equal rows that are stored in different orders round differently, so either may be chosen.
bool is_same_choice(const Family& family, const Sketch& sketch, const std::vector<Index>& first,
                    const std::vector<Index>& second) {
  for (Index set = 0; set < family.dimension(); ++set) {
    if (first[set] == second[set]) continue;
    if (!family.stack().is_sparse() || sketch.sets[set][first[set]] != sketch.sets[set][second[set]])
      return false;
    const Row one = family.row(set, first[set]);
    const Row other = family.row(set, second[set]);
    if (std::equal(one.columns, one.columns + one.size, other.columns, other.columns + other.size) &&
        std::equal(one.values, one.values + one.size, other.values)) {
      return false;
    }
  }
  return true;
}

bool is_close_call(const Sketch& sketch, const reference::Iteration& iteration,
                   const fast::Options& options) {
  const Ties ties = ties_in(sketch, iteration, options.sense, Rational(close_margin));
  if (ties.exact || ties.near) return true;
  const Rows matrix = sketch.member(iteration.choice);
  for (const reference::PartIteration& part : iteration.parts) {
    if (!is_well_conditioned(submatrix(matrix, part.sets))) return true;
  }
  return options.method == Method::simplex_pivot && has_close_pivots(sketch, iteration, options.sense);
}

}  // namespace

void check_mirror(Trial& trial) {
  Source& source = trial.source;
  const Sketch sketch = draw_sketch(source);
  const Family family = draw_storage(source, sketch);
  fast::Options options = draw_options(source, family, source.pick({Sense::max, Sense::min}));
  options.tolerance = 1e-10;
  options.precise_iterations = true;
  options.max_iterations.reset();
  options.time_limit.reset();

  std::vector<reference::Iteration> trace;
  trial.show(family, options);
  const reference::Result exact_result =
      reference::solve(family, {.sense = options.sense,
                                .method = options.method,
                                .start = options.start,
                                .start_choice = options.start_choice,
                                .on_iteration = [&](const reference::Iteration& iteration) {
                                  trace.push_back(iteration);
                                  return true;
                                }});
  const std::vector<Step> steps = Judge(trial, family, Truth::exactly(exact_result.rho)).run(options).steps;

  std::size_t same = 0;
  for (; same < std::min(steps.size(), trace.size()) &&
         is_same_choice(family, sketch, steps[same].choice, trace[same].choice);
       ++same) {
    for (const reference::PartIteration& part : trace[same].parts) {
      if (!within_doubles(family.stack(), Truth::exactly(part.rho))) return;
    }
    const double rho = trace[same].rho.to_double();
    require(is_near(steps[same].rho, rho, 1e-10), "both solvers see the same radius", {steps[same].rho, rho});
  }
  const bool mirrored = same == steps.size() && same == trace.size();
  trial.reach("the same path", mirrored);
  trial.reach("the same path, of three steps or more", mirrored && same >= 3);
  if (mirrored || !within_doubles(family.stack(), Truth::exactly(0))) return;
  if (same == 0) {
    require(options.start == Start::automatic && has_close_row_sums(sketch, options.sense),
            "both solvers start alike unless row sums are close");
  } else {
    require(
        is_close_call(sketch, trace[same - 1], options), "both solvers step alike unless a decision is close",
        {static_cast<double>(same), static_cast<double>(steps.size()), static_cast<double>(trace.size())});
  }
  trial.reach("parted at a close decision");
}

}  // namespace perron::fuzz
