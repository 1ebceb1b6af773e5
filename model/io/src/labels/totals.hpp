#pragma once

#include "contents.hpp"

namespace perron::io {

/// Drops the rows and columns that both their labels and their sums show to be totals. A note tells of those,
/// and of any that only one of the two shows.
void drop_totals(Table& table, const ReadOptions& options);

}  // namespace perron::io
