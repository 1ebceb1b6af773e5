// The best coverage so far, in doubles, and the ways to turn any point into a candidate for it.
#pragma once

#include <functional>

#include "instance.hpp"
#include "watch.hpp"

namespace perron::allocation {

/// Radii that differ by less count as equal until the coverage is made exact.
inline constexpr double radius_noise = 1 + 1e-14;

/// Nearly the least t from 0 to 1 at which a falling function is at most `wanted`. It must be so at 1.
double first_reaching(const std::function<double(double)>& radius, double wanted);

class Incumbent {
 public:
  /// `limit` is the budget or the target, and `start` keeps to it. `may_vanish` says that the largest
  /// coverage has the radius 0.
  Incumbent(const Instance& instance, const Vector& start, double limit, bool may_vanish, Watch& watch);

  const Vector& coverage() const { return coverage_; }
  /// Its radius for a budget, and its cost for a target.
  double value() const { return value_; }
  double limit() const { return limit_; }
  /// The part of the value that a tidier coverage may lose.
  double negligible() const { return std::max(2e-4 * watch_.tolerance(), 1e-14); }

  /// The point, moved to that cost or radius. Shares at their ends stay there if the others can do it.
  Vector at_cost(const Vector& point, double cost) const;
  Vector at_radius(const Vector& point, double radius) const;

  /// Moves the point to the limit, and keeps it if it is the best.
  void offer(const Vector& point);
  /// Offers the local optimum near a point. `matrix` is the links as a dense one.
  void polish(const Square& matrix, const Vector& point);
  /// Improves the coverage by gradients, with no dense work.
  void descend();

 private:
  std::vector<Vector> stations(const Vector& point) const;
  Vector without_cycles(const Vector& point) const;
  void keep(Vector coverage, double value, double gain = 0);

  const Instance& instance_;
  double limit_;
  bool may_vanish_;
  Watch& watch_;
  Vector coverage_;
  double value_ = infinity;
};

}  // namespace perron::allocation
