#include "perron/fast/eigenvector.hpp"

#include <algorithm>

#include "eigen/structure/eigen_solver.hpp"
#include "eigen/structure/renumbering.hpp"
#include "perron/model/family.hpp"

namespace perron::fast {

Eigenpair selected_eigenvector(const Matrix& matrix, const Options& options) {
  const IeeeMode mode;
  const Context context(options);
  require_square(matrix);
  validate(matrix);
  const eigen::Renumbering renumbering(context, matrix);
  const Rows rows = renumbering.rows();
  EigenSolution solution;
  Eigenpair pair;
  {
    const bool checked = options.accuracy == Accuracy::entries;
    const double accuracy = checked ? 0 : accuracy_in_norm(options.tolerance);
    EigenSolver solver(context);
    solver.solve({.rows = rows,
                  .rounded = matrix.entries().is_rounded(),
                  .quality = accuracy > 0 ? Quality::witnessed : Quality::selected,
                  .accuracy = accuracy,
                  .wants_gap = checked},
                 solution);
    pair.perron_vectors = checked && !solution.interrupted ? solution.perron_vectors : 0;
    pair.sensitive = !checked || solver.is_sensitive(matrix, renumbering.origins(), rows, solution);
  }
  renumbering.restore(solution.selected);
  renumbering.restore(solution.witness);
  pair.lower = solution.lower.round_down();
  pair.upper = solution.upper.round_up();
  pair.rho = std::clamp(solution.rho.nearest(), pair.lower, pair.upper);
  // Bounds can meet while the vector is still unfinished.
  if (solution.interrupted) {
    pair.reason = context.interruption();
  } else if (bounds_meet(pair.lower, pair.upper, options.tolerance)) {
    pair.status = Status::optimal;
  } else {
    pair.reason = StopReason::precision;
  }
  pair.work = context.tally().work(matrix.columns());
  pair.eigenvector = solution.selected.normalised();
  pair.scaled_eigenvector = std::move(solution.selected);
  pair.witness = std::move(solution.witness);
  return pair;
}

}  // namespace perron::fast
