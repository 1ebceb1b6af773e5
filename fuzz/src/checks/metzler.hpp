// Metzler input, and a shift of its own that shares nothing with the checker's.
#pragma once

#include "perron/fuzz/generators.hpp"
#include "perron/fuzz/trial.hpp"

namespace perron::fuzz {

/// Plain, stiff, generators, and generators that leak or gain a little.
Sketch draw_metzler_sketch(Trial& trial, const SketchLimits& limits);
ConvexSketch draw_metzler_sets(Trial& trial);

/// Adds amounts[i] to the diagonal of set i. A custom set stays as it is.
Family moved_diagonal(const Family& family, const Entries& amounts);
/// The least number whose addition to the diagonal leaves nothing negative and no set cut off, or else 0.
Rational lack_of_diagonal(const Family& built_in);

}  // namespace perron::fuzz
