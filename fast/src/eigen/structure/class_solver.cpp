#include "eigen/structure/class_solver.hpp"

#include "core/products.hpp"
#include "eigen/methods/arnoldi_method.hpp"
#include "eigen/methods/cycle.hpp"
#include "eigen/methods/gauss_seidel.hpp"
#include "eigen/methods/inverse_iteration.hpp"
#include "eigen/methods/power_iteration.hpp"
#include "eigen/methods/schur_reduction.hpp"

namespace perron::fast::eigen {
namespace {

std::unique_ptr<EigenMethod> make_method(MethodName name, const Context& context) {
  switch (name) {
    case MethodName::cycle:
      return std::make_unique<CycleFormula>();
    case MethodName::powers:
      return std::make_unique<PowerIteration>(context);
    case MethodName::arnoldi:
      return std::make_unique<ArnoldiMethod>(context);
    case MethodName::scaled_arnoldi:
      return std::make_unique<ScaledArnoldi>(context);
    case MethodName::gauss_seidel:
      return std::make_unique<GaussSeidel>(context);
    case MethodName::inverse_iteration:
      return std::make_unique<InverseIteration>(context);
    case MethodName::schur_reduction:
      break;
  }
  return std::make_unique<SchurReduction>(context);
}

bool is_hinted(const VectorProblem& problem) { return problem.hint.has_value(); }
bool is_hinted(const NormProblem& problem) { return problem.found.rho > 0; }
bool is_hinted(const ResolventProblem& /*problem*/) { return false; }

}  // namespace

template <class Problem>
class ClassSolver::Posed final : public Attempts {
 public:
  Posed(ClassSolver& solver, Problem& problem) : solver_(solver), problem_(problem) {}

  bool attempt(MethodName name, double most_products) override {
    if (solver_.context_.interrupted()) return true;
    Tally& tally = solver_.context_.tally();
    const double effort = tally.effort;
    const auto later = std::ssize(tally.methods);
    if (solver_.method(name).solve(problem_, most_products)) solved_by = name;
    if (solved_by || tally.effort > effort) tally.note(method_names[static_cast<std::size_t>(name)], later);
    return solved_by || solver_.context_.interrupted();
  }
  bool has_hint() const override { return is_hinted(problem_); }
  bool has_complex_spectrum() const override {
    if constexpr (std::is_same_v<Problem, NormProblem>) return problem_.has_complex_spectrum;
    return false;
  }
  EliminationCost prepare_elimination(Ordering ordering) override {
    auto& inverse = static_cast<InverseIteration&>(solver_.method(MethodName::inverse_iteration));
    return inverse.prepare(solver_.meter_.rows(), ordering);
  }

  /// A method that is interrupted leaves the problem's best vector as it was, but not its own state.
  template <class Choose>
  void follow(const Choose& choose_plan) {
    try {
      choose_plan();
    } catch (const Interrupted&) {
      solver_.methods_ = {};
    }
  }

  std::optional<MethodName> solved_by;

 private:
  ClassSolver& solver_;
  Problem& problem_;
};

EigenMethod& ClassSolver::method(MethodName name) {
  std::unique_ptr<EigenMethod>& method = methods_[static_cast<std::size_t>(name)];
  if (!method) method = make_method(name, context_);
  return *method;
}

BoundsMeter& ClassSolver::attach(Rows rows, bool rounded, bool immutable) {
  meter_.attach(rows, rounded, immutable);
  has_factors_ = false;
  return meter_;
}

EigenMethod& ClassSolver::timer() {
  return method(has_factors_ ? MethodName::inverse_iteration : MethodName::arnoldi);
}

bool ClassSolver::find_hitting_times(const Iterate& iterate, Index target, ExtendedVector& times) {
  if (!has_factors_ && !context_.takes_shortcut(meter_.size() > tuning::plan::largest_small_class))
    return false;
  const Goal goal;
  Iterate best = iterate;
  VectorProblem problem{meter_, goal, best};
  return timer().find_hitting_times(problem, target, times).has_value();
}

// With the hitting times h, the vector v·(1 + g·h) has ratios below ρ in all rows but the target's. If
// halving that row brings it below too, the vector is a ceiling for the weakened matrix.
double ClassSolver::find_gap(VectorProblem& problem) {
  const Iterate& best = problem.best;
  ExtendedVector times;
  const std::optional<Index> target = timer().find_hitting_times(problem, std::nullopt, times);
  if (!target) return 0;
  ExtendedDouble longest = 1;
  for (Index at = 0; at < meter_.size(); ++at)
    longest = std::max(longest, times[at] / entry(best.vector, at));
  const ExtendedDouble share = ExtendedDouble(0.5) / longest;
  for (Index at = 0; at < meter_.size(); ++at) times[at] = entry(best.vector, at) + times[at] * share;
  ScaledVector ceiling;
  store_normalised(times, ceiling);
  const ExtendedDouble weakened = meter_.bound_with_row_halved(ceiling, *target);
  return (excess(best.ratios.mean, weakened) / best.ratios.mean).nearest();
}

void ClassSolver::find_perron_vector(const Goal& goal, Iterate& iterate) {
  iterate.ratios = meter_.measure(iterate.vector);
  iterate.gap = 0;
  if (goal.is_met(iterate.ratios)) return;
  VectorProblem problem{meter_, goal, iterate};
  Posed posed(*this, problem);
  posed.follow([&] { plan_.choose_plan(meter_.rows(), meter_.entries(), posed); });
  interrupted_ = interrupted_ || (!goal.is_met(iterate.ratios) && context_.interrupted());
  has_factors_ = posed.solved_by == MethodName::inverse_iteration;
  const bool large = context_.takes_shortcut(meter_.size() > tuning::structure::least_large_size);
  if (goal.wants_gap && large && posed.solved_by && iterate.ratios.upper >= goal.rival)
    iterate.gap = find_gap(problem);
}

bool ClassSolver::find_in_norm(NormProblem& problem) {
  Posed posed(*this, problem);
  posed.follow([&] { plan_.choose_plan_in_norm(meter_.rows(), meter_.entries(), problem.goal, posed); });
  return posed.solved_by.has_value();
}

void ClassSolver::apply_resolvent(ExtendedDouble shift, const ExtendedVector& inflow, const Goal& goal,
                                  ExtendedVector& x) {
  // As a guess, x is scaled to touch inflow / shift from above.
  ExtendedDouble scale;
  for (std::size_t at = 0; at < x.size(); ++at) scale = std::max(scale, inflow[at] / (x[at] * shift));
  for (ExtendedDouble& value : x) value *= scale;
  ResolventProblem problem{meter_.rows(), shift, inflow, goal, x};
  Posed posed(*this, problem);
  // What the plan remembers of eigenvectors says nothing of a linear system.
  if (!context_.interrupted())
    posed.follow([&] { Plan(context_).choose_plan(meter_.rows(), meter_.entries(), posed); });
  interrupted_ = interrupted_ || (!posed.solved_by && context_.interrupted());
}

}  // namespace perron::fast::eigen
