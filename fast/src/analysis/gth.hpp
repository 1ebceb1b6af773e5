// The elimination of Grassmann, Taksar and Heyman. It has no subtraction, so each entry of a stationary law
// keeps its relative accuracy however weak the links are. docs/error-bounds.md derives the bound.
#pragma once

#include <optional>

#include "analysis/intervals.hpp"

namespace perron::fast::analysis {

/// For the rates of an irreducible chain, with no diagonal. Nothing if the factors would be too large, or if
/// the call is interrupted.
std::optional<Direction> eliminate_chain(const Context& context, Rows rates);

}  // namespace perron::fast::analysis
