// What the exact solver adds to an analysis. Each call gives nothing if the work would pass the limit, if the
// run is interrupted, or if the written values were not kept.
#pragma once

#include "analysis/conversions.hpp"
#include "solvers.hpp"

namespace perron::front {

/// About a second.
inline constexpr double cheap_exact_work = 1e9;

/// The submatrix on increasing indices.
Matrix block_of(const Matrix& matrix, std::span<const Index> indices);

/// As a fast::TieBreaker.
std::vector<bool> break_tie(const Matrix& matrix, std::span<const std::vector<Index>> classes,
                            const Settings& settings, double work_limit);

/// A point if it is rational.
std::optional<Bounds> exact_radius(const Matrix& matrix, const Settings& settings, double work_limit);

/// The selected vector, with the sum 1.
std::optional<Enclosures> exact_vector(const Matrix& matrix, const Settings& settings, double work_limit);

}  // namespace perron::front
