// Whether nearly equal ratios also mean a nearly right eigenvector (docs/eigenvector.md).
#pragma once

#include "eigen/structure/class_solver.hpp"
#include "eigen/structure/classes.hpp"
#include "eigen/structure/eigen_solver.hpp"

namespace perron::fast::eigen {

/// What solving a class has shown.
struct ClassFacts {
  ExtendedDouble upper;
  double gap = 0;  ///< As Iterate::gap.
};

struct SolvedMatrix {
  const Matrix& matrix;
  std::span<const Index> origins;  ///< As in a Renumbering.
  Rows rows;
  const EigenSolution& solution;      ///< At full accuracy.
  Classes* classes;                   ///< Null if the matrix is irreducible.
  std::span<const ClassFacts> facts;  ///< For each class, or empty.
};

/// As EigenSolver::is_sensitive().
bool is_sensitive(const SolvedMatrix& solved, ClassSolver& solver);

}  // namespace perron::fast::eigen
