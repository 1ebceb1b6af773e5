#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "perron/model/vocabulary.hpp"

namespace perron::fast {

/// One iteration, as a callback sees it. The spans are valid during the call.
struct Iteration {
  Count number = 0;  ///< From 1.
  double rho = 0;    ///< The spectral radius of this iteration's matrix.
  double lower = 0;  ///< Bounds on the optimum: this matrix gives one, and the other is the best so far.
  double upper = 0;
  Index changed_rows = 0;         ///< How many rows this iteration replaces; 0 in the last of a finished run.
  std::span<const Index> choice;  ///< This iteration's matrix, before those rows are replaced.
  /// Its selected eigenvector, largest entry 1. In a reducible family, that of each irreducible part.
  std::span<const double> eigenvector;
};

/// When the paths that pay only on large input are taken: threads, skipping of rows, iterative eigensolvers.
/// The bounds hold either way; `always` lets tests and fuzzers reach those paths with small families.
enum class Shortcuts { automatic, always, never };

/// What is asked of an eigenvector. The bounds and the status mean the same with either.
enum class Accuracy {
  entries,  ///< The selected eigenvector, each entry to its own digits, however small it is.
  /// As other eigensolvers give it: v ≥ 0 with no entry of Av − ρv above tolerance · ρ · max v. Smaller
  /// entries may be noise, and where the Perron vector is not unique it need not be the selected one.
  norm,
};

/// The names that Options::eigen_method takes. A later release may have others, so take them from here.
std::span<const std::string_view> eigen_methods();

struct Options {
  Sense sense = Sense::max;
  Method method = Method::greedy;
  Start start = Start::automatic;
  /// If not empty, the row to start from in each set; no_choice leaves that set to `start`.
  std::vector<Index> start_choice;
  /// The bounds meet when upper − lower ≤ tolerance · upper.
  double tolerance = 1e-10;
  std::optional<Count> max_iterations;
  std::optional<double> time_limit;  ///< Seconds.
  int threads = 0;                   ///< 0 for all cores. The result does not depend on it.
  /// Once it is true, the solver returns the best so far. A signal handler or another thread may set it.
  const std::atomic<bool>* cancel = nullptr;
  /// Called on the caller's thread after each iteration. Returning false cancels.
  std::function<bool(const Iteration&)> on_iteration;
  Shortcuts shortcuts = Shortcuts::automatic;
  /// On a large finite family the early iterations use rough eigenvectors, so a callback sees rough radii,
  /// and the steps may differ from the paper's. Set this to have each one in full. The bounds hold either
  /// way.
  bool precise_iterations = false;
  Accuracy accuracy = Accuracy::entries;
  /// For tests and fuzzers: one of eigen_methods(), to be tried first on each class of each matrix. If it is
  /// empty, the solver chooses.
  std::string eigen_method;
  /// For a host that notices an interrupt only when it is asked. It is called on the caller's thread, very
  /// often. It may set `cancel`, and must not throw.
  std::function<void()> poll;
};

}  // namespace perron::fast
