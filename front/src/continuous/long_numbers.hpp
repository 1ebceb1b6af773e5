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

/// The greedy method in long numbers, from a choice whose matrix has that certificate. It gives one for the
/// whole shifted family, which no checker has seen yet. Nothing if a row breaks the order of the ceiling's
/// levels.
std::optional<checker::Certificate> refine_choice(const Family& finite, const checker::Rational& shift,
                                                  std::vector<Index> choice, checker::Certificate member,
                                                  const Settings& settings);

}  // namespace perron::front
