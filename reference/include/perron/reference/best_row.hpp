// The paper's problem (7): the best row of one set for a vector, with the proof that no row is better.
#pragma once

#include <span>

#include "perron/model/family.hpp"
#include "perron/reference/numbers.hpp"

namespace perron::reference {

/// A dual as docs/certificates.md defines it.
template <class Scalar>
struct Dual {
  Scalar scalar;                    ///< t, for a box or an l1_ball.
  std::vector<Scalar> multipliers;  ///< z, one for each constraint of a polytope; otherwise empty.
};

template <class Scalar>
struct BestRow {
  Index choice = no_choice;  ///< In a finite set, the smallest index among the best.
  RationalRow row;           ///< The whole row.
  Scalar value;              ///< (row, objective)
  /// S(objective, dual) = value for a maximum, and S(−objective, dual) = −value for a minimum.
  Dual<Scalar> dual;
};

/// The objective has one entry of any sign for each column. Throws InputError for a set that is invalid,
/// empty or unbounded, and Unsupported for an ellipsoid or a custom set.
BestRow<Rational> best_row(const Family& family, Index set, std::span<const Rational> objective, Sense sense);

}  // namespace perron::reference
