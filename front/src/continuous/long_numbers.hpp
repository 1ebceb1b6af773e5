// Leading eigenvalues in numbers longer than doubles, for input that is too large for the exact solver.
#pragma once

#include "solvers.hpp"

namespace perron::front {

/// Bounds on the radius of `metzler` + shift · I, until those on the leading eigenvalue are closer than
/// doubles can show. `start` is a witness for that radius, or null. Nothing if it would take over a second or
/// so.
std::optional<checker::Certificate> refine_leading_eigenvalue(const Matrix& metzler,
                                                              const checker::Rational& shift,
                                                              const fast::Witness* start,
                                                              const Settings& settings);

/// What the witnesses of one member show of the optimum of a finite Metzler family: an upper bound on a
/// maximum, and a lower bound on a minimum. Nothing if another member breaks the order of the ceiling's
/// levels.
std::optional<checker::Rational> outer_bound(const Family& finite, Sense sense,
                                             const checker::Certificate& member);

}  // namespace perron::front
