// What perron::analyze() finds beside the radius (docs/analysis.md). Include perron/perron.hpp.
#pragma once

#include <optional>
#include <vector>

#include "perron/model/enclosure.hpp"

namespace perron {

/// An analysis is optimal only if its enclosures are this narrow, relatively.
inline constexpr double analysis_tolerance = 1e-6;

struct Structure {
  bool irreducible = false;
  Index classes = 0;  ///< The strongly connected ones.
  /// Of the dominant class, or the least common multiple over several. It is 0 if there is no cycle, and 1 in
  /// continuous time.
  Count period = 0;
  std::optional<bool> simple;  ///< Whether the radius is a simple root. Empty if that could not be decided.
};

/// The law on one closed class of a Markov chain.
struct StationaryLaw : Enclosures {
  std::vector<Index> states;  ///< Increasing.
};

struct Analysis {
  Structure structure;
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
