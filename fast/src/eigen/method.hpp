// The interface of the methods in methods/, and the three problems that they solve.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <string_view>

#include "eigen/bounds.hpp"
#include "eigen/quality.hpp"

namespace perron::fast::eigen {

enum class MethodName {
  cycle,
  powers,
  arnoldi,
  scaled_arnoldi,
  gauss_seidel,
  inverse_iteration,
  schur_reduction
};
inline constexpr std::array<std::string_view, 7> method_names{
    "cycle", "powers", "arnoldi", "scaled-arnoldi", "gauss-seidel", "inverse-iteration", "schur-reduction"};

/// What a vector that is accurate in norm tells of the Perron pair.
struct Hint {
  double rho = 0;
  double residual = 0;  ///< Relative to rho and to the largest entry.
  Index peak = 0;       ///< Where that entry is.
};

inline Index peak_of(std::span<const double> vector) {
  return static_cast<Index>(std::ranges::max_element(vector) - vector.begin());
}

/// The Perron vector of an irreducible matrix of at least two rows, with all its ratios equal.
struct VectorProblem {
  BoundsMeter& meter;  ///< It has the matrix.
  const Goal& goal;
  Iterate& best;
  /// Left for the next method by one that could not resolve the smallest entries.
  std::optional<Hint> hint;
};

/// x = (shift·I − A)⁻¹·inflow, for an irreducible matrix and a shift above its radius.
struct ResolventProblem {
  Rows rows;
  ExtendedDouble shift;
  const ExtendedVector& inflow;
  const Goal& goal;
  ExtendedVector& x;  ///< Positive, and on entry a guess.
};

struct NormGoal {
  Quality quality = Quality::rough;  ///< Less than `selected`.
  /// For the residual and, if witnesses are wanted, for the relative width of their bounds.
  double tolerance = 0;
  bool is_for_minimum = false;  ///< As in an EigenRequest.

  bool wants_witnesses() const { return quality == Quality::witnessed; }
};

/// A leading eigenpair of any matrix, with a small residual in norm.
struct NormProblem {
  BoundsMeter& meter;
  NormGoal goal;
  /// On entry a guess. At the end its largest entry is 1, and without witnesses it is positive.
  std::vector<double>& vector;
  Hint found;
  bool is_early = false;    ///< The residual was not aimed at.
  bool is_ceiling = false;  ///< As in an EigenSolution.

  bool has_complex_spectrum = false;  ///< As in Attempts.
  /// If they are wanted: the floor, the ceiling, and the rigorous bounds that they give.
  std::vector<double> floor;
  std::vector<double> ceiling;
  ExtendedDouble lower;
  ExtendedDouble upper;
};

/// A method only proposes vectors. Each call returns whether the problem is solved, and gives up after about
/// `most_products`; a later call goes on from there. A method that does not suit a problem returns false.
/// A long step may end by Interrupted, after which the method must not be used again.
class EigenMethod {
 public:
  virtual ~EigenMethod() = default;

  virtual bool solve(VectorProblem& problem, double most_products) = 0;
  virtual bool solve(ResolventProblem& /*problem*/, double /*most_products*/) { return false; }
  virtual bool solve(NormProblem& /*problem*/, double /*most_products*/) { return false; }

  /// Right after it has solved the problem, whose vector is v: proposes vᵢ·hᵢ, where hᵢ is the mean time that
  /// the walk with the steps aᵢⱼvⱼ/ρvᵢ takes from i to the target, which it picks if none is given. Returns
  /// the target, or nothing.
  virtual std::optional<Index> find_hitting_times(VectorProblem& /*problem*/, std::optional<Index> /*target*/,
                                                  ExtendedVector& /*times*/) {
    return std::nullopt;
  }
};

}  // namespace perron::fast::eigen
