// The two convex relaxations of a box: the least cost at a radius, with each group's cost replaced by a
// chord.
#pragma once

#include "cut.hpp"
#include "symmetric.hpp"

namespace perron::allocation {

/// The relaxations and floors work at a radius so much larger, so that rounding cannot undo a strict test.
inline constexpr double radius_margin = 1 + 1e-12;

struct Relaxed {
  std::shared_ptr<const Cut> cut;  ///< It may be null.
  double cost = 0;                 ///< With chords.
  double accuracy = 0;             ///< What the tolerance comes to as a cost.
  Vector point;
  Vector error;  ///< By how much each chord falls short at the point.
  Vector split;  ///< Where each group's range is best divided.
};

/// It goes on until the goal is met in the box, or plainly will not be. Nothing if Newton's method fails.
std::optional<Relaxed> relax_by_vectors(const Instance& instance, const Symmetric& part, const Box& box,
                                        const Goal& goal, Watch& watch);

/// The same for any matrix. `matrix` is the links as a dense one.
std::optional<Relaxed> relax_by_flow(const Instance& instance, const Square& matrix, const Box& box,
                                     const Goal& goal, Watch& watch);

}  // namespace perron::allocation
