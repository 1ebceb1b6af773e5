// The paper's applications (section 7): extremal digraphs, and the closest stable or unstable matrix.
#pragma once

#include "perron/model/applications.hpp"
#include "perron/reference/solve.hpp"

namespace perron::reference {

/// solve() on degree_family(graphs). Every row found holds only zeros and ones, as a start matrix must.
Result extremal_graph(const DegreeSequence& graphs, const Options& options = {});

/// The adjacency matrix that extremal_graph() found.
Matrix chosen_matrix(const DegreeSequence& graphs, const Result& result);

struct DistanceOptions {
  Number target = 1;
  Norm norm = Norm::infinity;
  /// stabilize() ends when upper − lower ≤ tolerance · upper. It must be positive.
  Rational tolerance = Rational(1, 10'000'000'000);
  /// A guess at the distance, such as the fast solver's bounds. It is tested, not trusted.
  std::optional<Interval> bracket;
  /// Its limits apply to the whole search. Its callback sees bounds on the distance, and no choice, matrix or
  /// parts. Its sense and starts are not used.
  Options solver;
};

struct DistanceResult {
  Status status = Status::stopped;
  StopReason reason = StopReason::none;
  Rational distance;  ///< From the input to `matrix`.
  /// They enclose the least distance, whatever the status.
  Rational lower;
  Rational upper;
  RationalMatrix matrix;  ///< It meets the target, whatever the status.
  Algebraic rho;          ///< The spectral radius of `matrix`; if stopped, it may be unknown, and 0.
  std::vector<FieldElement> eigenvector;  ///< Its selected eigenvector. It may be empty if stopped.
  Count iterations = 0;                   ///< Eigenvectors computed in the whole search.
};

/// The closest non-negative matrix whose spectral radius is at most the target. Unless `lower` is 0, every
/// non-negative matrix within `lower` has a radius strictly above the target.
DistanceResult stabilize(const Matrix& matrix, const DistanceOptions& options = {});

/// The closest non-negative matrix whose spectral radius is at least the target. That distance is rational,
/// so lower = upper.
DistanceResult destabilize(const Matrix& matrix, const DistanceOptions& options = {});

}  // namespace perron::reference
