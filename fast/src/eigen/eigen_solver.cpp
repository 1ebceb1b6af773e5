#include "eigen/eigen_solver.hpp"

#include "eigen/reducible.hpp"

namespace perron::fast {

struct EigenSolver::Workspace {
  explicit Workspace(const Context& context)
      : classes(context), solver(context), reducible(classes, solver) {}

  void solve_irreducible(const EigenRequest& request, EigenSolution& solution) {
    const eigen::Rows rows = classes.whole();
    if (!request.warm) {
      estimate.vector.mantissa.assign(rows.size(), 1);
      estimate.vector.exponent.clear();
    } else if (std::ranges::find(solution.selected.mantissa, 0.0) == solution.selected.mantissa.end()) {
      estimate.vector = solution.selected;
    } else {
      estimate.vector = solution.witness.ceiling;
    }
    solver.find_perron_vector(rows, request.rounded, eigen::goal_for(rows, request.accuracy), estimate);
    const eigen::Ratios& ratios = estimate.ratios;
    solution.rho = ratios.mean;
    solution.lower = ratios.lower;
    solution.upper = ratios.upper;
    solution.spread = eigen::relative_spread(ratios.lowest, ratios.highest, ratios.mean);
    solution.selected = solution.witness.floor = solution.witness.ceiling = estimate.vector;
    solution.witness.level.assign(rows.size(), 0);
    solution.classes = 1;
  }

  eigen::Classes classes;
  eigen::ClassSolver solver;
  eigen::ReducibleSolver reducible;
  eigen::Estimate estimate;
};

EigenSolver::EigenSolver(const Context& context) : workspace_(std::make_unique<Workspace>(context)) {}
EigenSolver::~EigenSolver() = default;

void EigenSolver::solve(const EigenRequest& request, EigenSolution& solution) {
  Workspace& work = *workspace_;
  EigenRequest checked = request;
  checked.warm = request.warm && solution.selected.mantissa.size() == request.rows.size() &&
                 solution.witness.ceiling.mantissa.size() == request.rows.size();
  work.solver.forget_interruption();
  if (work.classes.split(request.rows)) {
    work.reducible.solve(checked, solution);
  } else {
    work.solve_irreducible(checked, solution);
  }
  solution.interrupted = work.solver.was_interrupted();
}

}  // namespace perron::fast
