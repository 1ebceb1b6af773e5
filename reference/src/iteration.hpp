// The parts of an iteration (section 2.2) that the selective and the plain method share.
#pragma once

#include "exact_family.hpp"
#include "perron/reference/solve.hpp"

namespace perron::reference {

/// A row that is strictly better than the present one of its set.
struct Improvement {
  Index set = 0;
  Index choice = no_choice;
  RationalRow row;
  Ratio gain;  ///< The larger of the two products over the smaller.
};

/// What is known of one part of the family, at its present matrix.
struct PartState {
  PartIteration found;
  std::vector<Improvement> improvements;
  Interval bounds;  ///< On the part's optimum, the best so far.
};

/// Before any eigenvector, with the bounds that row sums give.
PartState first_state(ExactFamily& family, const Member& member, std::vector<Index> part, Sense sense);

/// Solves problem (7) for each set of the part, and applies Proposition 1.
PartState next_state(ExactFamily& family, const Member& member, const PartState& last, const Algebraic& rho,
                     std::vector<FieldElement> eigenvector, Sense sense, const Limits& limits);

/// The improvements that the method makes.
std::vector<const Improvement*> select_improvements(const std::vector<PartState>& parts, Method method);

/// In both senses the optimum is the largest of the parts' optima, and the radius the largest of their radii.
Interval overall_bounds(const std::vector<PartState>& parts);
Algebraic overall_radius(const std::vector<PartState>& parts);

Iteration describe_iteration(Count number, const Member& member, const std::vector<PartState>& parts,
                             std::size_t changed_rows);

/// Short rationals around a number, or the number itself if it is rational.
Interval reported_bounds(const Algebraic& number);

/// The selective method, from a given member. Of the options it uses the sense, the method, the iteration
/// limit and the callback.
Result iterate(ExactFamily& family, Member member, const Options& options, const Limits& limits);

}  // namespace perron::reference
