// From the incumbent's doubles to short decimals that keep to the budget, or reach the target, exactly.
#pragma once

#include "incumbent.hpp"

namespace perron::allocation {

struct Coverage {
  std::vector<Number> written;
  std::vector<Rational> exact;
  Rational cost;
  checker::RadiusProof radius;  ///< Before the scaling to r0.
};

/// A coverage whose shares are all at their ends. `tie` is as in prove_radius().
Coverage proved_corner(const Instance& instance, const Vector& corner, const std::optional<Rational>& tie,
                       Watch& watch);

Coverage within_budget(const Instance& instance, const Incumbent& incumbent, Watch& watch);

/// Its radius is at most `target`. Nothing if only the largest coverage can be shown to do that.
std::optional<Coverage> reaching(const Instance& instance, const Incumbent& incumbent, const Rational& target,
                                 Watch& watch);

/// The share for all groups alike that the limit allows or needs, with the cost and radius as they are
/// scaled.
EqualCoverage equal_coverage(const Instance& instance, double limit, Watch& watch);

}  // namespace perron::allocation
