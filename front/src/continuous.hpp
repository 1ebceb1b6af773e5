// Continuous time (docs/continuous.md): each problem is shifted until it is non-negative, put to a solver,
// and shifted back.
#pragma once

#include "solvers.hpp"

namespace perron::front {

/// A number with a few binary digits, from 1/32 to 1/4 above what is needed. It is 0 if nothing is needed.
checker::Rational short_shift(const checker::Rational& needed);

/// They take Metzler input, and nothing that they give shows the shift but a certificate's `shift`.
Found continuous_answer(const Family& family, const Settings& settings, bool exact);
Found continuous_answer(const Matrix& matrix, const Settings& settings, bool exact);

using DistanceSolver = std::function<Found(const DistanceProblem&, const Settings&)>;
Found continuous_answer(const DistanceProblem& problem, const Settings& settings,
                        const DistanceSolver& solver);

/// The distance 0 of a generator from the target 0, where its sums lie across those of the norm, so that
/// doubles cannot find it. Nothing for any other problem.
std::optional<Found> generator_distance(const DistanceProblem& problem, const Settings& settings);

}  // namespace perron::front
