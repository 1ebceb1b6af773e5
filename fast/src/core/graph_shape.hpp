// Looks at a matrix's pattern, in linear time, for what elimination can do with it.
#pragma once

#include "core/context.hpp"
#include "core/packed_rows.hpp"

namespace perron::fast {

struct Levels {
  /// The most indices at one distance from the first: a separator, so a hint of the fill. Rings and grids are
  /// narrow, and expanders wide.
  Index widest = 0;
  Index reached = 0;  ///< Of a reducible matrix the search may see only a corner.
};

/// A breadth-first search, which ends once a level is wider than `enough`.
Levels search_levels(Rows rows, Index enough);

/// An order that begins by eliminating, for as long as there are any, indices with at most `most_neighbours`
/// in A + Aᵀ. That takes chains, trees and bands apart. The index `last` comes last.
std::vector<Index> low_degree_first_order(Rows rows, Index most_neighbours, Index last, Limits limits);

}  // namespace perron::fast
