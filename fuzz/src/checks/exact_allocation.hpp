// An allocation problem in rationals, straight from its definition, and a search that needs no eigenvalue.
#pragma once

#include <optional>

#include "perron/fuzz/sketch.hpp"

namespace perron::fuzz {

struct ExactAllocation {
  Rows matrix;
  Entries cost;
  Entries efficacy;
  Entries most;

  Index size() const { return static_cast<Index>(cost.size()); }
  Rows covered(const Entries& coverage) const;
  Rational cost_of(const Entries& coverage) const;
  void make_reciprocal();

  /// A cost that coverages with a radius below this one reach, or come arbitrarily near. Up to three groups
  /// it is the best of a whole grid, and beyond that of drawn points; then it is refined. For the radius 0 it
  /// is the least cost of all that reach it. Nothing if none was found.
  std::optional<Rational> searched_cost(const Rational& radius, Source& source) const;
};

}  // namespace perron::fuzz
