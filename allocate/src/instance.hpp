// A problem twice over: exactly, as the checker reads it, and in doubles that are scaled by powers of two.
#pragma once

#include <Eigen/Core>
#include <cstdint>
#include <limits>
#include <vector>

#include "perron/allocation/allocation.hpp"
#include "perron/checker/allocation.hpp"

namespace perron::allocation {

using checker::Rational;
using Vector = Eigen::VectorXd;
using Square = Eigen::MatrixXd;

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double epsilon = std::numeric_limits<double>::epsilon();
/// Above so many groups, a step of dense work takes too long.
inline constexpr Index most_dense_groups = 300;

/// Nearly number · 2^shift. It is 0 only if the number is.
double to_double(const Rational& number, std::int64_t shift = 0);
/// value · 2^shift.
Rational exactly(double value, std::int64_t shift = 0);

/// The positive entries of a matrix, by rows and by increasing column.
struct Links {
  std::vector<Count> start{0};
  std::vector<Index> column;
  std::vector<double> value;

  Index rows() const { return static_cast<Index>(start.size()) - 1; }
  /// The position of an entry, or −1.
  Count find(Index row, Index wanted) const;
  Square dense() const;
};

/// Numbers the strongly connected classes so that no link leads to a higher number.
std::vector<Index> class_levels(const Links& links);

struct Instance {
  /// Throws InputError for a bad problem.
  explicit Instance(const Problem& problem);

  Matrix given;
  Matrix matrix;  ///< Made reciprocal, if that is asked for.
  checker::Groups groups;
  checker::Problem question;
  Index size = 0;

  /// The entries within classes, on which alone the radius depends. Entry (i, j) is that of `matrix` times
  /// 2^(balance[j] − balance[i] − radius_exponent).
  Links links;
  std::vector<Index> level;
  std::vector<std::int64_t> balance;
  std::int64_t radius_exponent = 0;  ///< Even, so that a square root scales exactly.
  std::int64_t cost_exponent = 0;
  Vector cost;  ///< Times 2^−cost_exponent.
  Vector efficacy;
  Vector most;    ///< The largest coverage. That double stands for the exact number.
  Vector least;   ///< What is left of each row at its largest coverage.
  Vector useful;  ///< `most`, or 0 where coverage changes no radius.

  bool has_budget() const { return question.budget.has_value(); }
  /// Whether a group's coverage is a real choice. If not, it is best at `useful`.
  bool is_open(Index group) const { return useful[group] > 0 && cost[group] > 0; }
  /// η, the factor of a row.
  double left(Index group, double share) const {
    return least[group] + efficacy[group] * (most[group] - share);
  }
  Vector left(const Vector& coverage) const { return least + efficacy.cwiseProduct(most - coverage); }
  double share_leaving(Index group, double factor) const {
    return most[group] - (factor - least[group]) / efficacy[group];
  }
  /// The relative error that is allowed for in a sum over the groups.
  double rounding() const { return 2 * (size + 16) * epsilon; }
};

}  // namespace perron::allocation
