#pragma once

#include "readers.hpp"
#include "text/layout.hpp"

namespace perron::io {

/// Gives the table its labels, and notes that say what was taken as labels and what was passed over.
void read_labels(const Source& source, const Grid& grid, const Layout& layout, Table& table);

}  // namespace perron::io
