#include "eigen/structure/eigen_solver.hpp"

#include "core/invariant.hpp"
#include "eigen/structure/reducible.hpp"
#include "eigen/structure/sensitivity.hpp"
#include "eigen/structure/tails.hpp"
#include "eigen/tuning.hpp"
#include "perron/model/error.hpp"

namespace perron::fast {

void require_square(const Matrix& matrix) {
  if (matrix.rows() == matrix.columns() && matrix.rows() > 0) return;
  throw InputError("the matrix must be square and not empty, but it is " + std::to_string(matrix.rows()) +
                   " by " + std::to_string(matrix.columns()));
}

std::vector<Row> rows_of(const Matrix& matrix) {
  std::vector<Row> rows;
  reserve_large(rows, matrix.rows());
  for (Count row = 0; row < matrix.rows(); ++row) rows.push_back(matrix.row(row));
  return rows;
}

double accuracy_in_norm(double tolerance) {
  namespace limits = eigen::tuning::witnesses;
  // The rest is for rounding, and for what the caller makes of the bounds.
  return tolerance < limits::finest_tolerance ? 0 : std::min(tolerance, limits::coarsest_tolerance) * 0.9;
}

struct EigenSolver::Workspace {
  explicit Workspace(const Context& given)
      : context(given), classes(given), solver(given), reducible(classes, solver), tails(given) {}

  /// It needs no classes: the witnesses hold for any matrix, and are found whenever the radius is simple.
  bool solve_in_norm(const EigenRequest& request, EigenSolution& solution) {
    eigen::BoundsMeter& meter = solver.attach(request.rows, request.rounded, request.immutable);
    if (!solver.suits_norm()) return false;
    std::vector<double> vector = request.warm ? solution.selected.normalised() : std::vector<double>();
    reserve_large(vector, request.rows.size());
    vector.resize(request.rows.size(), 1);
    eigen::NormProblem problem{meter, {request.quality, request.accuracy, request.is_for_minimum}, vector};
    if (!solver.find_in_norm(problem)) return false;
    if (!problem.goal.wants_witnesses()) {
      problem.floor = problem.ceiling = vector;
      const eigen::CollatzWielandt ratios = meter.measure({vector});
      problem.lower = ratios.lower;
      problem.upper = ratios.upper;
    }
    solution.lower = problem.lower;
    solution.upper = problem.upper;
    solution.rho = std::clamp(ExtendedDouble(problem.found.rho), problem.lower, problem.upper);
    solution.spread = problem.found.residual;
    solution.is_ceiling = problem.is_ceiling;
    solution.is_final = problem.is_ceiling && !solver.finds_witnesses();
    solution.selected = {std::move(vector)};
    solution.witness.floor = {std::move(problem.floor)};
    solution.witness.ceiling = {std::move(problem.ceiling)};
    solution.witness.level.assign(request.rows.size(), 0);
    solution.classes = 1;
    solution.quality = problem.is_early ? Quality::early : std::max(request.quality, Quality::rough);
    return true;
  }

  void solve(EigenRequest request, EigenSolution& solution) {
    solver.forget_interruption();
    solution.interrupted = false;
    solution.perron_vectors = 1;
    has_classes = false;
    if (request.quality != Quality::selected && solve_in_norm(request, solution)) return;
    solution.quality = Quality::selected;
    solution.is_ceiling = solution.is_final = false;
    if (request.quality == Quality::witnessed) request.accuracy /= 8;
    if (context.takes_shortcut(std::ssize(request.rows) > eigen::tuning::structure::least_large_size) &&
        tails.solve(request, solution))
      return;
    has_classes = true;
    try {
      is_reducible = classes.split(request.rows);
    } catch (const Interrupted&) {
      // The ratios of any positive vector are bounds.
      has_classes = false;
      start(request, solution);
      iterate.ratios =
          solver.attach(request.rows, request.rounded, request.immutable).measure(iterate.vector);
      take_iterate(solution);
      solution.interrupted = true;
      return;
    }
    if (is_reducible) {
      reducible.solve(request, solution);
    } else {
      solve_irreducible(request, solution);
    }
    solution.interrupted = solver.was_interrupted();
  }

  void start(const EigenRequest& request, const EigenSolution& solution) {
    if (!request.warm) {
      iterate.vector.mantissa.assign(request.rows.size(), 1);
      iterate.vector.exponent.clear();
    } else if (std::ranges::find(solution.selected.mantissa, 0.0) == solution.selected.mantissa.end()) {
      iterate.vector = solution.selected;
    } else {
      iterate.vector = solution.witness.ceiling;
    }
  }

  void solve_irreducible(const EigenRequest& request, EigenSolution& solution) {
    start(request, solution);
    solver.attach(request.rows, request.rounded, request.immutable);
    eigen::Goal goal = eigen::goal_for(request.rows, request.accuracy);
    goal.wants_gap = request.wants_gap;
    solver.find_perron_vector(goal, iterate);
    take_iterate(solution);
  }

  void take_iterate(EigenSolution& solution) const {
    const eigen::CollatzWielandt& ratios = iterate.ratios;
    solution.rho = ratios.mean;
    solution.lower = ratios.lower;
    solution.upper = ratios.upper;
    solution.spread =
        ratios.mean.is_zero() ? HUGE_VAL : eigen::relative_spread(ratios.lowest, ratios.highest, ratios.mean);
    solution.selected = solution.witness.floor = solution.witness.ceiling = iterate.vector;
    solution.witness.level.assign(iterate.vector.mantissa.size(), 0);
    solution.classes = 1;
  }

  const Context& context;
  eigen::Classes classes;
  eigen::ClassSolver solver;
  eigen::ReducibleSolver reducible;
  eigen::Tails tails;
  eigen::Iterate iterate;
  bool has_classes = false;  ///< Those of the last matrix.
  bool is_reducible = false;
};

EigenSolver::EigenSolver(const Context& context)
    : context_(context), workspace_(std::make_unique<Workspace>(context)) {}
EigenSolver::~EigenSolver() = default;

void EigenSolver::solve(const EigenRequest& request, EigenSolution& solution) {
  EigenRequest checked = request;
  checked.warm = request.warm && solution.selected.mantissa.size() == request.rows.size() &&
                 solution.witness.ceiling.mantissa.size() == request.rows.size();
  workspace_->solve(checked, solution);
  PERRON_INVARIANT(solution.lower <= solution.upper);
  PERRON_INVARIANT(std::ranges::min(solution.witness.ceiling.mantissa) > 0);
  PERRON_INVARIANT(std::ranges::min(solution.witness.floor.mantissa) >= 0 &&
                   std::ranges::max(solution.witness.floor.mantissa) > 0);
}

void EigenSolver::solve_with_grace(const EigenRequest& request, EigenSolution& solution) {
  solve(request, solution);
  if (!solution.interrupted) return;
  const Context patient = context_.with_grace();
  EigenSolver(patient).solve(request, solution);
}

bool EigenSolver::is_sensitive(const Matrix& matrix, std::span<const Index> origins, Rows rows,
                               const EigenSolution& solution) {
  Workspace& space = *workspace_;
  if (solution.interrupted || solution.quality != Quality::selected) return true;
  std::vector<eigen::ClassFacts> facts;
  if (!space.has_classes) {
    try {
      space.is_reducible = space.classes.split(rows);
    } catch (const Interrupted&) {
      return true;
    }
  } else {
    facts = space.is_reducible ? space.reducible.facts()
                               : std::vector{eigen::ClassFacts{solution.upper, space.iterate.gap}};
  }
  return eigen::is_sensitive(
      {matrix, origins, rows, solution, space.is_reducible ? &space.classes : nullptr, facts}, space.solver);
}

}  // namespace perron::fast
