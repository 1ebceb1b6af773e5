#pragma once

#include <memory>
#include <span>

#include "core/context.hpp"
#include "core/extended_double.hpp"
#include "eigen/quality.hpp"
#include "perron/model/matrix.hpp"

namespace perron::fast {

/// Throws InputError unless it is square and not empty.
void require_square(const Matrix& matrix);
std::vector<Row> rows_of(const Matrix& matrix);

/// The accuracy of a witnessed vector for bounds that must meet at this tolerance, or 0 if that is too fine.
double accuracy_in_norm(double tolerance);

struct EigenRequest {
  /// A square matrix with valid entries. Dense and sparse rows may be mixed, and a dense row may end early.
  std::span<const Row> rows;
  /// Whether the entries may differ from their doubles, by max_relative_rounding.
  bool rounded = false;
  /// Whether the memory that the rows point to stays unchanged while the solver lives.
  bool immutable = false;
  Quality quality = Quality::selected;
  /// Relative. For the selected vector, 0 asks for all that doubles can give.
  double accuracy = 0;
  /// Whether the solution passed in is that of a similar matrix of this size, and so a good start.
  bool warm = false;
  /// Whether a vector in norm will guide a step towards a minimum.
  bool is_for_minimum = false;
  /// Whether is_sensitive() will follow, so that its test can be made while the factors are at hand.
  bool wants_gap = false;
};

struct EigenSolution {
  Quality quality = Quality::selected;
  ExtendedDouble rho;    ///< Between the bounds, and accurate to a few roundings if the spread is.
  ExtendedDouble lower;  ///< Rigorous, and both exactly zero for a nilpotent matrix.
  ExtendedDouble upper;
  /// The eigenvector, with its largest entry in [1, 2]. The selected one has exactly its zeros. It has no
  /// exponents if every entry that is not zero is at least 2^-900.
  ScaledVector selected;
  /// The largest relative distance of (Av)ᵢ/vᵢ from rho over the support of `selected`; or the residual in
  /// norm.
  double spread = 0;

  /// Whether it is a rough vector with no ratio far above the radius, whatever the size of the entry.
  bool is_ceiling = false;
  /// Whether asking for witnesses instead of that would be in vain.
  bool is_final = false;
  /// For `lower` and `upper`. At accuracy 0 the levels are the strongly connected classes, numbered from 0.
  Witness witness;
  Index classes = 0;         ///< The number of levels.
  Index perron_vectors = 0;  ///< As in an Eigenpair, for the selected vector.
  /// The context interrupted it: the bounds and the witness hold, but all may be rough.
  bool interrupted = false;
};

/// Finds selected eigenvectors, and keeps its buffers from call to call so that small matrices cost no
/// allocation.
class EigenSolver {
 public:
  explicit EigenSolver(const Context& context);
  ~EigenSolver();
  EigenSolver(const EigenSolver&) = delete;
  EigenSolver& operator=(const EigenSolver&) = delete;

  void solve(const EigenRequest& request, EigenSolution& solution);
  /// For the eigenvector that a result reports: an interruption leaves it half a second more.
  void solve_with_grace(const EigenRequest& request, EigenSolution& solution);

  /// Right after solve() at full accuracy, with that matrix and its rows, as a Renumbering has them. False
  /// only once it is seen that rounding cannot have moved the selected eigenvector far.
  bool is_sensitive(const Matrix& matrix, std::span<const Index> origins, std::span<const Row> rows,
                    const EigenSolution& solution);

 private:
  struct Workspace;
  const Context& context_;
  std::unique_ptr<Workspace> workspace_;
};

}  // namespace perron::fast
