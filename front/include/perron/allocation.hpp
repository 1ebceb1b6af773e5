// What perron::allocate() is asked, and what it finds (docs/allocation.md). Include perron/perron.hpp.
#pragma once

#include <optional>
#include <vector>

#include "perron/io/vector.hpp"

namespace perron {

/// The default tolerance of an allocation.
inline constexpr double allocation_tolerance = 1e-6;

/// A number for each group, matched to the matrix by its labels. One number with no label stands for all.
using GroupValues = io::NamedVector;

/// From one number, numbers with commas between, or else the name of a file.
GroupValues read_group_values(const std::string& text, const io::ReadOptions& options = {});

/// Covering the share x of a group multiplies its row by 1 − efficacy · x, and costs cost · x.
struct AllocationQuestion {
  GroupValues cost;
  GroupValues efficacy;          ///< If empty, 1.
  GroupValues max_coverage;      ///< If empty, 1.
  std::optional<Number> budget;  ///< Give this or `target`. With `frontier` it may be left to cover everyone.
  std::optional<Number> target;
  bool reciprocal = false;
  std::optional<Number> r0;
  Index frontier = 0;  ///< None, or at least 2 budgets.
  /// If empty: Options::tolerance if that is not at its default, and else allocation_tolerance.
  std::optional<double> tolerance;
};

/// Every group gets the same share, or its largest coverage if that is less.
struct EqualCoverage {
  double share = 0;  ///< The most that the budget buys, or the least that reaches the target.
  double cost = 0;
  double rho = 0;
};

struct FrontierPoint {
  Number budget;
  Status status = Status::stopped;
  StopReason reason = StopReason::none;
  double rho = 0;
  double lower = 0;  ///< They enclose the least radius for this budget.
  double upper = 0;
  std::vector<Number> coverage;
};

struct Allocation {
  /// It keeps to the budget, or reaches the target, exactly. Number::to_string() prints it as it is.
  std::vector<Number> coverage;
  double cost = 0;
  std::vector<double> group_cost;  ///< What each group's coverage costs.
  /// The one that was asked for, or that covers everyone if neither it nor a target was.
  std::optional<Number> budget;
  /// Whether the answer's bounds enclose a cost. For a target that is out of reach they enclose the least
  /// radius possible, as they enclose the least radius for a budget.
  bool bounds_cost = false;
  double uncovered_rho = 0;
  EqualCoverage equal_coverage;
  std::vector<FrontierPoint> frontier;  ///< By increasing budget. A cancelled run may lack the last ones.
  double tolerance = allocation_tolerance;
};

}  // namespace perron
