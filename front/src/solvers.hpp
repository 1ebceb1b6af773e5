// Each problem, put to the fast solver and to the exact one.
#pragma once

#include <chrono>
#include <mutex>

#include "perron/perron.hpp"

namespace perron::front {

/// An answer in the making. The two calls cost time, so they are made only when needed.
struct Found {
  Answer answer;
  Index perron_vectors = 0;  ///< As in a fast::Eigenpair.
  std::function<Matrix()> matrix;
  std::function<checker::Certificate(const oracle::CertifyOptions&)> certify;
  /// The fast solver's, from which `certify` starts. Whoever knows a better one may put it here.
  std::shared_ptr<fast::Witness> witness;
};

/// What the solves of one call share.
struct Settings {
  fast::Options limits;  ///< Without a callback. Its time limit counts from `begun`.
  std::function<bool(const Step&)> on_step;
  std::chrono::steady_clock::time_point begun = std::chrono::steady_clock::now();
  /// The input is a Metzler one plus this times I, so the solvers take it off every radius that they report.
  double shift = 0;

  double elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - begun).count();
  }
  /// With the time that is left now.
  fast::Options options() const {
    fast::Options now = limits;
    if (now.time_limit) now.time_limit = std::max(0.0, *now.time_limit - elapsed());
    return now;
  }
};

struct DistanceProblem {
  Matrix matrix;
  Number target;
  Norm norm = Norm::infinity;
  bool stabilize = true;  ///< Otherwise destabilize.
};

/// Makes the input again, with the written values that it lacks.
using WrittenValues = std::function<Family()>;

Found fast_answer(const Family& family, const Settings& settings, const WrittenValues& written = nullptr);
Found fast_answer(const DegreeSequence& graphs, const Settings& settings);
Found fast_answer(const Matrix& matrix, const Settings& settings, const WrittenValues& written = nullptr);
Found fast_answer(const DistanceProblem& problem, const Settings& settings);

/// Unless the start is Start::first, they begin where the fast solver ends.
Found exact_answer(const Family& family, const Settings& settings);
Found exact_answer(const DegreeSequence& graphs, const Settings& settings);
Found exact_answer(const Matrix& matrix, const Settings& settings);
Found exact_answer(const DistanceProblem& problem, const Settings& settings);

struct CheapEigenvector {
  std::vector<double> entries;
  Index perron_vectors = 0;
};

/// Nothing if it would take over a second or so, if a limit stops it, or if the written values were not kept.
std::optional<CheapEigenvector> cheap_exact_eigenvector(const Matrix& matrix, const Settings& settings);
/// The same for whole answers, which get no `exact`. A family starts from the settings' choice, and its
/// convex sets from their best rows for the vector.
std::optional<Found> cheap_exact_answer(const Matrix& matrix, const Settings& settings);
std::optional<Found> cheap_exact_answer(const Family& family, const std::vector<double>& vector,
                                        const Settings& settings);
/// If not, even making the input for those calls would take too long.
inline bool may_be_cheap(const Family& family) {
  return family.stack().stored_entries() + family.dimension() <= 200'000;
}

/// The one matrix as the user wrote it, validated, and with no column repeated in a row. Its diagonal may be
/// negative with `continuous`, or if the problem is_continuous().
Matrix upright_matrix(const Problem& problem, bool continuous = false);

inline bool is_interruption(StopReason reason) {
  return reason == StopReason::cancelled || reason == StopReason::time_limit;
}

/// Exact arithmetic is named among the methods, but the counts are of operations in doubles.
inline fast::Work exact_work() { return {.methods = {"exact"}}; }
fast::Work combined(fast::Work first, const fast::Work& later);

/// Whether the problem is refused for its signs, and would not be in continuous time.
bool needs_continuous_time(const Problem& problem);

/// Calls `work`, and restates an InputError from it in the terms of the user's files.
template <class Work>
auto locating_errors(const Problem& problem, const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    const bool is_hinted = std::string_view(error.cause()).find(" is negative") != std::string_view::npos &&
                           needs_continuous_time(problem);
    const InputError hinted(error.cause() + std::string(is_hinted ? io::continuous_hint : ""), error.place());
    const std::string located = problem.origin().describe(hinted);
    if (located == error.what()) throw;
    throw located == hinted.what() ? hinted : InputError(located);
  }
}

}  // namespace perron::front

struct perron::Answer::Solution {
  Problem problem;
  std::function<Matrix()> matrix;
  std::function<checker::Certificate(const oracle::CertifyOptions&)> certify;
  mutable std::mutex mutex;  // Exact numbers narrow their intervals as they are read.
};
