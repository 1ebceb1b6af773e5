// One interior-point method for all the continuous problems here. Its barrier is −log det(I − diag(ξ)M).
#pragma once

#include <Eigen/Cholesky>
#include <functional>

#include "instance.hpp"
#include "watch.hpp"

namespace perron::allocation {

/// K = M(I − diag(ξ)M)⁻¹. For M ≥ 0, entry (i, j) sums the walks from i to j, with the weight ξ at each stop.
struct Walks {
  /// Whether the radius of diag(ξ)M is below 1. For M ≥ 0 only the pivots take a subtraction.
  bool sum(const Square& matrix, const Vector& xi, Watch& watch);

  Square sums;
  double barrier = 0;
  /// After a failure: the index at which it came. `sums` then has the walks that stop below it alone.
  Index failed = 0;
};

/// Maximises gain · s over 0 ≤ s ≤ 1, subject to ρ(diag(ξ)M) ≤ 1, along the central path. Each ξ goes from
/// `low` at s = 0 to `high` at s = 1. The problem is convex if M is semidefinite or the scale logarithmic;
/// otherwise the path leads to a local optimum.
class Path {
 public:
  enum class Scale { linear, logarithmic };
  /// A concave gain at one position, with its first two derivatives.
  struct Gain {
    double value = 0, slope = 0, curvature = 0;
  };
  using Curve = std::function<Gain(Index index, double s)>;

  /// It keeps a reference to the matrix. An index with low = high is no variable.
  Path(const Square& matrix, Scale scale, Vector low, const Vector& high, const Vector& gain, Watch& watch);

  /// Before the start: these gains take the place of the linear ones.
  void bend(Curve curve) { curve_ = std::move(curve); }
  /// From `position`, or nearer to 0 if that is not feasible, and with about that gap.
  bool start(const Vector& position, double gap);
  /// Newton's method, until its decrement is below `nearness`. False if it stalls, or a limit is reached.
  bool centre(double nearness = 0.5);
  /// From a centre, a step towards one with a smaller gap.
  void advance();

  /// At a centre, the optimum is within this of the gain here.
  double gap() const { return weight_ * terms(); }
  /// How fast the optimum would rise with the logarithm of each ξ, if that came free.
  Vector prices() const { return weight_ * xi_.cwiseProduct(walks_.sums.diagonal()); }
  Vector position() const;
  /// The gain of each index here.
  Vector gains() const;
  const Vector& xi() const { return xi_; }
  const Square& sums() const { return walks_.sums; }
  /// At a centre, the change in ξ of Newton's next step. Duals that allow for it are stationary exactly.
  Vector correction() const;

 private:
  double terms() const { return static_cast<double>(low_.size() + free_.size()); }
  double slope(std::size_t variable) const;
  double gained(double length) const;
  bool try_at(const Vector& s);
  void accept(Vector s);
  bool find_direction();
  bool step(bool is_short);

  const Square& matrix_;
  Scale scale_;
  Vector low_;
  Watch& watch_;
  Curve curve_;
  std::vector<Index> free_;
  // These have an entry for each variable.
  Vector range_, gain_, curvature_, s_, gradient_, direction_;
  double weight_ = 0;  ///< Of the barrier.
  Vector xi_, trial_xi_;
  Walks walks_, trial_;
  Square hessian_;
  Eigen::LLT<Square> factors_;
};

}  // namespace perron::allocation
