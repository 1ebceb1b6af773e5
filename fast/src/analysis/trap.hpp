// Encloses the solution of ρx = Ax + inflow on one class, for every ρ in an interval (docs/analysis.md).
//
// If t solves (ρI − A)t ≈ ρx, then x + εt has the slack ερx in every row. Once that outweighs the residual
// and the doubt about ρ, x + εt is a strict ceiling and x − εt a floor, and the solution lies between them.
// The solvers only propose x and t: one outward-rounded product with each end decides.
#pragma once

#include "analysis/intervals.hpp"
#include "eigen/structure/class_solver.hpp"

namespace perron::fast::analysis {

class Trapper {
 public:
  Trapper(const Context& context, bool rounded) : context_(context), solver_(context), rounded_(rounded) {}

  /// An irreducible matrix of at least two rows, for the calls below.
  void attach(Rows block);

  /// From the vector of ones, as far as doubles allow, or until the radius is seen to be below the rival.
  eigen::Iterate find_perron_vector(ExtendedDouble rival = {});

  /// The Perron vector that agrees with the iterate at the pivot. `radius` must hold the matrix's. Afterwards
  /// the matrix must be attached anew.
  Direction trap_perron_vector(const eigen::Iterate& iterate, const Interval& radius, Index pivot);

  /// (ρI − A)⁻¹·inflow, where the inflow is not zero. `own` is a ceiling of A, with its bound.
  Direction trap_resolvent(const Interval& radius, const Intervals& inflow, const ExtendedVector& own,
                           ExtendedDouble own_bound);

 private:
  struct System {
    Interval radius;
    const ExtendedVector& x;
    double residual;   ///< Relative, and about the largest.
    Index pivot = -1;  ///< The row that is not tested, and where x is given.
    const Intervals* inflow = nullptr;
  };

  bool trap(const System& system, const ExtendedVector& times, Intervals& entries) const;
  bool holds(const System& system, const Intervals& entries, bool upper) const;

  const Context& context_;
  eigen::ClassSolver solver_;
  bool rounded_;
  Rows rows_;
};

}  // namespace perron::fast::analysis
