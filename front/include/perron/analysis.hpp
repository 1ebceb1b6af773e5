// What perron::analyze() finds beside the radius (docs/analysis.md). Include perron/perron.hpp.
#pragma once

#include <optional>
#include <vector>

#include "perron/fast/analysis.hpp"

namespace perron {

/// An analysis is optimal only if its enclosures are this narrow, relatively.
inline constexpr double analysis_tolerance = 1e-6;

using fast::StationaryLaw;
using fast::Structure;

struct Analysis {
  Structure structure;  ///< In continuous time the period is 1.
  /// Each sums to 1. Where the radius is not simple, they are the selected vectors of the matrix and of its
  /// transpose.
  Enclosures right;
  Enclosures left;
  /// Absent unless the radius is simple. The elasticities also need it not to be 0.
  std::optional<EntryEnclosures> sensitivity;
  std::optional<EntryEnclosures> elasticity;
  std::vector<StationaryLaw> stationary;  ///< Empty unless it is a stochastic matrix or a generator.
  std::optional<Enclosure> r0;            ///< With births. It may be infinite.
  std::optional<Enclosure> generation_time;
};

}  // namespace perron
