#include "eigen/class_solver.hpp"

namespace perron::fast::eigen {

bool ClassSolver::power_iteration(const Goal& goal, double affordable_steps, Estimate& estimate) {
  constexpr int window = 6;
  double earlier = estimate.ratios.width();
  double previous = earlier;
  for (int step = 1; !context_.interrupted(); ++step) {
    meter_.advance(estimate.vector);
    estimate.ratios = meter_.measure(estimate.vector);
    const double width = estimate.ratios.width();
    if (goal.is_met(estimate.ratios) || (width <= goal.noise && width >= previous)) return true;
    previous = width;
    if (step % window != 0) continue;
    const double gain = std::log(earlier / width) / window;
    if (std::log(width / goal.width) > gain * affordable_steps && step > affordable_steps / 16) {
      return width <= goal.noise;
    }
    earlier = width;
  }
  return true;
}

void ClassSolver::plan_elimination(Rows rows) {
  if (context_.takes_shortcut(rows.size() > 48)) {
    resolvent_.plan_sparse(rows, EliminationTree(rows));
  } else {
    resolvent_.plan_dense(rows);
  }
}

void ClassSolver::find_perron_vector(Rows rows, bool rounded, const Goal& goal, Estimate& estimate) {
  meter_.attach(rows, rounded);
  estimate.ratios = meter_.measure(estimate.vector);
  if (goal.is_met(estimate.ratios)) return;
  if (!power_iteration(goal, rows.size() > 500 ? 3000 : 150, estimate)) {
    plan_elimination(rows);
    inverse_.improve(goal, estimate);
  }
  interrupted_ = interrupted_ || (!goal.is_met(estimate.ratios) && context_.interrupted());
}

void ClassSolver::apply_resolvent(Rows rows, Wide shift, const Goal& /*goal*/, std::span<const Wide> ceiling,
                                  WideVector& x) {
  plan_elimination(rows);
  for (double clearance = 0x1p-52; !context_.interrupted(); clearance *= 2) {
    if (resolvent_.factorise(shift, ceiling) && resolvent_.solve(x)) return;
    shift *= 1 + clearance;
  }
  interrupted_ = true;
  x.assign(ceiling.begin(), ceiling.end());
}

}  // namespace perron::fast::eigen
