// One budget for all rows: which share of each group to cover, so that the radius is least, or so that it
// reaches a target at the least cost (docs/allocation.md, docs/allocation-method.md).
#pragma once

#include <atomic>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include "perron/checker/certificate.hpp"
#include "perron/model/matrix.hpp"

namespace perron::allocation {

/// Covering the share xᵢ of group i multiplies row i by 1 − efficacy[i] · xᵢ, and costs cost[i] · xᵢ.
struct Problem {
  Matrix matrix;
  std::vector<Number> cost;          ///< One for each group.
  std::vector<Number> efficacy;      ///< One for each group, from 0 to 1. If empty, all are 1.
  std::vector<Number> max_coverage;  ///< Likewise.
  std::optional<Number> budget;      ///< Exactly one of `budget` and `target` is given.
  std::optional<Number> target;
  /// First replace aᵢⱼ by (cᵢaᵢⱼ + cⱼaⱼᵢ)/2cᵢ. Every cost must then be positive.
  bool reciprocal = false;
  std::optional<Number> r0;  ///< Then scale the matrix to this radius. Its own must not be 0.
};

/// The state of the search, in doubles that have not been checked yet.
struct Progress {
  Count boxes = 0;
  double lower = 0;
  double upper = 0;
};

struct Options {
  /// The bounds meet when upper − lower ≤ tolerance · upper.
  double tolerance = 1e-6;
  /// Boxes. With neither limit, a search that does not close ends by itself, as at this one.
  std::optional<Count> max_iterations;
  std::optional<double> time_limit;  ///< Seconds of search. The certificate is made and checked after it.
  int threads = 0;                   ///< At most so many; 0 for all cores. The result does not depend on it.
  const std::atomic<bool>* cancel = nullptr;  ///< As in fast::Options.
  std::function<void()> poll;                 ///< As in fast::Options.
  /// Called on the caller's thread after each box. Returning false cancels.
  std::function<bool(const Progress&)> on_progress;
};

/// Whether positive populations n make nᵢaᵢⱼ = nⱼaⱼᵢ. They need not be the costs.
enum class Reciprocity {
  none,
  nearly,     ///< Nearly so. With Problem::reciprocal the bounds would meet far sooner.
  reciprocal  ///< As far as the tolerance can tell.
};

enum class Reach {
  reached,       ///< Also the answer for a budget.
  out_of_reach,  ///< Even the largest coverage leaves the radius above the target.
  undecided      ///< The target lies within the bounds on the least radius. The status is `stopped`.
};

/// Every group gets the same share, or its largest coverage if that is less.
struct EqualCoverage {
  double share = 0;  ///< The most that the budget buys, or the least that reaches the target.
  double cost = 0;
  double rho = 0;
};

struct Result {
  Status status = Status::stopped;
  StopReason reason = StopReason::none;
  /// Unless the target is reached, all else here answers the budget that covers everyone. So `lower` and
  /// `upper` then enclose the least radius possible.
  Reach reach = Reach::reached;
  /// It keeps to the budget, or reaches the target, exactly. Each entry is a short decimal or a largest
  /// coverage as it was given, so print it with Number::to_string().
  std::vector<Number> coverage;
  double cost = 0;  ///< Of that coverage.
  double rho = 0;   ///< With that coverage.
  /// The certificate's claim, rounded outward. They enclose the least radius, or for a target the least cost,
  /// whatever the status.
  double lower = 0;
  double upper = std::numeric_limits<double>::infinity();
  double uncovered_rho = 0;  ///< With no coverage.
  EqualCoverage equal;
  Reciprocity reciprocity = Reciprocity::none;
  Count iterations = 0;              ///< Boxes.
  checker::Certificate certificate;  ///< It has passed the checker.
  double certify_seconds = 0;        ///< The part of the call that made and checked the certificate.
};

/// Throws InputError for a bad entry, number or option, and Unsupported for numbers whose written values were
/// dropped.
Result solve(const Problem& problem, const Options& options = {});

}  // namespace perron::allocation
