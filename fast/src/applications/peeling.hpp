#pragma once

#include "perron/fast/scaled_vector.hpp"
#include "perron/model/matrix.hpp"

namespace perron::fast {

/// The witnesses for the closest nilpotent matrix, whose distance r₀ puts that for any target t in [r₀ − t,
/// r₀].
///
/// Indices leave one at a time, each time the one whose row has the least mass on those that remain. That
/// order gives the levels, and the indices that remain when this mass is largest give the floor.
Witness peel(const Matrix& matrix);

}  // namespace perron::fast
