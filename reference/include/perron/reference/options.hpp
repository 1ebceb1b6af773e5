#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <vector>

#include "perron/reference/field.hpp"

namespace perron::reference {

/// What an iteration found in one irreducible part of the family.
struct PartIteration {
  std::vector<Index> sets;  ///< Increasing.
  Algebraic rho;
  std::vector<FieldElement> eigenvector;  ///< In Q(rho), one entry for each of `sets`.
  Ratio bound;                            ///< The paper's s(A) for a maximum, and t(A) for a minimum.
};

/// One iteration, as a callback sees it. It owns its contents, so a trace is a vector of copies.
struct Iteration {
  Count number = 0;  ///< From 1.
  Algebraic rho;     ///< The spectral radius of this iteration's matrix.
  /// The best bounds on the optimum so far. Irrational ones are rounded outward, by about 2^-64 of
  /// themselves.
  Rational lower;
  Rational upper;
  Index changed_rows = 0;     ///< How many rows this iteration replaces; 0 in the last of a finished run.
  std::vector<Index> choice;  ///< This iteration's matrix, before those rows are replaced.
  RationalMatrix matrix;
  std::vector<PartIteration> parts;  ///< Just one, for an irreducible family.
};

/// A set starts from the first of start_choice, start_matrix, start_vector and start that speaks of it.
struct Options {
  Sense sense = Sense::max;
  Method method = Method::greedy;
  Start start = Start::automatic;
  /// If not empty, the row to start from in each set, or no_choice.
  std::vector<Index> start_choice;
  /// A member of the family to start from, such as the fast solver's chosen_matrix().
  std::optional<Matrix> start_matrix;
  /// If not empty, each set starts from its best row for this vector.
  std::vector<double> start_vector;
  std::optional<Count> max_iterations;
  std::optional<double> time_limit;  ///< Seconds.
  /// Once it is true, the solver returns the best so far. A signal handler or another thread may set it.
  const std::atomic<bool>* cancel = nullptr;
  /// Called after each iteration. Returning false cancels.
  std::function<bool(const Iteration&)> on_iteration;
  /// A problem is refused at once, with Unsupported, if one iteration is estimated to take more operations on
  /// machine words than this. Infinity refuses none.
  double work_limit = 5e10;
  /// For a host that notices an interrupt only when it is asked. It is called on the caller's thread, very
  /// often. It may set `cancel`, and must not throw.
  std::function<void()> poll;
};

}  // namespace perron::reference
