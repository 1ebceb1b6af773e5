// The dual that makes S(w, dual) of docs/certificates.md smallest, or nearly so.
#pragma once

#include "perron/checker/products.hpp"

namespace perron::oracle {

/// Finds duals for the sets that share one direction. Its entries are rational, and none is positive if
/// `sense` is min, none negative if it is max.
class DualFinder {
 public:
  DualFinder(const checker::Sets& sets, const checker::Direction& w, Sense sense);

  checker::Dual operator()(Index set, const checker::ExactSet& exact) const;

 private:
  checker::Dual solve(Index set, const checker::ExactBox& box) const;
  checker::Dual solve(Index set, const checker::ExactBall& ball) const;
  checker::Dual solve(Index set, const checker::ExactPolytope& polytope) const;
  checker::Dual solve(Index set, const checker::ExactEllipsoid& ellipsoid) const;

  /// The smallest entry t of w for which the columns with wⱼ > t weigh at most `budget`.
  checker::Rational threshold(const checker::Profile& weight, const checker::Rational& budget) const;

  const checker::Sets& sets_;
  const checker::Direction& w_;
  Sense sense_;
  std::vector<Count> counts_from_;  // For each place in w's tally, the entries from there on.
};

}  // namespace perron::oracle
