// Where a table's numbers begin. Text cannot be an entry, and the matrix must have the right shape, which
// leaves few layouts. One that makes labels of numbers needs some further sign that they are labels.
#pragma once

#include "text/grid.hpp"

namespace perron::io {

struct Layout {
  std::size_t first_row = 0;     ///< The records above it are titles and header rows.
  std::size_t first_column = 0;  ///< The columns before it are labels and margins.
  bool fits = false;             ///< If not, it is a guess that serves to find the fault.
};

Layout find_layout(const Source& source, const Grid& grid, const ReadOptions& options);

/// The cells of a record above the numbers that name the columns; none if it is not as wide as they are.
std::span<const Cell> column_names(std::span<const Cell> cells, std::size_t first_column, std::size_t width);
/// One column's cells, classified, from `first_row` down.
std::vector<Cell> column_cells(const Source& source, const Grid& grid, std::size_t first_row,
                               std::size_t column);

}  // namespace perron::io
