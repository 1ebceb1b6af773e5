// The cuts of docs/certificates-allocation.md in doubles, and what each proves on a box.
#pragma once

#include <memory>

#include "instance.hpp"
#include "perron/fast/scaled_vector.hpp"
#include "watch.hpp"

namespace perron::allocation {

/// The coverages from `low` to `high`.
struct Box {
  Vector low;
  Vector high;
};

/// What is to be shown: that no coverage has at most this cost and at most this radius.
struct Goal {
  double cost = 0;
  double radius = 0;
};

/// Other than a floor, it says that a radius of at most r implies Σ weight[i] · y(ηᵢ) ≤ limit, where y is
/// η/(r + Dᵢη) for vectors and ln(η/r) for a flow. A flow that passes a loop by has ln(η/(r − aᵢᵢη)) there.
struct Cut {
  using Kind = checker::Cut::Kind;
  Kind kind = Kind::floor;
  fast::ScaledVector floor;
  std::vector<Vector> vectors;
  const Vector* diagonal = nullptr;  ///< D.
  std::vector<std::int64_t> flow;    ///< On each link.
  Vector loop;  ///< aᵢᵢ where a flow passes the loop by, and else 0. It is empty if there is none.
  Vector weight;
  double limit = 0;
};

/// A leaf of the certificate. With no cut, it rests on the cost of the box's cheapest corner.
struct Proof {
  std::shared_ptr<const Cut> cut;
  double multiplier = 0;
  /// On the radius for a budget, and on the cost for a target. It holds in any part of the box too.
  double bound = 0;
};

/// The cut from a flow on the links that is nearly balanced. It is null if nothing flows.
std::shared_ptr<const Cut> flow_cut(const Instance& instance, const std::vector<double>& flow, Watch& watch);

/// A cut's test on a box at one radius, less an allowance for rounding.
class Lagrangian {
 public:
  Lagrangian(const Instance& instance, const Cut& cut, const Box& box, double radius);

  /// The best one, which a knapsack gives if there are no loops. If the cut excludes the whole box, one that
  /// proves more than `cost`.
  double best_multiplier(double cost) const;
  /// Every coverage in the box with at most that radius costs more than this.
  double value(double multiplier) const;
  struct Term {
    double value = 0;
    double load = 0;  ///< The factor of the multiplier.
    double share = 0;
  };
  /// One group's part of the value, if its share had this range.
  Term least(Index group, double low, double high, double multiplier) const;

 private:
  double load(Index group, double share) const;
  Term least(Index group, Term low, Term high, double multiplier) const;
  /// The value, and its slope in the multiplier.
  std::pair<double, double> tangent(double multiplier) const;
  double searched_multiplier(double cost) const;

  const Instance& instance_;
  const Cut& cut_;
  const Box& box_;
  double radius_;
  double limit_;
  Vector at_low_, at_high_;
};

/// The better of `known` and of what the cut proves. No bound beyond the goal is sought.
Proof strengthen(const Instance& instance, const std::shared_ptr<const Cut>& cut, const Box& box,
                 const Goal& goal, Proof known);

}  // namespace perron::allocation
