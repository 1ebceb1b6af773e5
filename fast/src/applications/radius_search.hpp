#pragma once

#include <optional>

namespace perron::fast {

/// Proposes the radii of the balls to solve, in search of the one whose optimum is the target: secant steps,
/// bisection where they are slow, and steps outwards from radii that doubles cannot tell from the root.
class RadiusSearch {
 public:
  enum class Side { short_of, past, unclear };

  explicit RadiusSearch(double tolerance) : tolerance_(tolerance) {}

  /// `miss` is the optimum less the target; it is left out where it says nothing of the slope.
  void record(double radius, std::optional<double> miss, Side side);
  /// The next radius within these proved bounds, or nothing if no other can help.
  std::optional<double> next(double lower, double upper);

 private:
  struct Point {
    double radius;
    double miss;
  };
  struct Zone {
    double low;
    double high;
  };

  std::optional<double> leave_zone(double least_step) const;
  double bisect();

  double tolerance_;
  double low_ = 0;
  std::optional<double> high_;
  std::optional<Point> older_;
  std::optional<Point> newer_;
  std::optional<Zone> unclear_;
  double width_to_halve_ = 0;
  int slow_steps_ = 0;
  double plunge_ = 0.5;
};

}  // namespace perron::fast
