// The smallest or largest spectral radius over a product family, with no rounding at all.
#pragma once

#include "perron/model/family.hpp"
#include "perron/reference/options.hpp"

namespace perron::reference {

struct Result {
  Status status = Status::stopped;
  StopReason reason = StopReason::none;
  Sense sense = Sense::max;
  /// The spectral radius of the matrix found: the optimum, if the status says so. Not known, and 0, if the
  /// run was stopped with `iterations` at 0.
  Algebraic rho;
  /// They enclose the optimum, whatever the status. For narrower ones around an optimum, see rho.enclosure().
  Rational lower;
  Rational upper;
  Count iterations = 0;       ///< Eigenvectors computed, as the paper counts them.
  std::vector<Index> choice;  ///< The chosen row of each set; no_choice for one that is not finite.
  RationalMatrix matrix;      ///< The matrix found.
  /// Its selected eigenvector in Q(rho), with coprime integer coefficients; normalized() makes the largest
  /// entry 1. It may be empty if the run was stopped.
  std::vector<FieldElement> eigenvector;

  /// One line for a person: the status, the radius, the bounds and the iterations.
  std::string summary() const;
};

/// Throws InputError for a bad entry, set or option. Throws Unsupported for an ellipsoid, a custom set, or a
/// problem past the work limit.
Result solve(const Family& family, const Options& options = {});

/// to_matrix(result.matrix).
Matrix chosen_matrix(const Family& family, const Result& result);

}  // namespace perron::reference
