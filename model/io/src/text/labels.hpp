#pragma once

#include "contents.hpp"
#include "text/layout.hpp"

namespace perron::io {

/// Gives the table its labels, and notes that say what was taken as labels and what was passed over. Refuses
/// a table that is the lesser part of its file.
void read_labels(const Source& source, const Grid& grid, const Layout& layout, Table& table);

}  // namespace perron::io
