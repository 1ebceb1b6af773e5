// Matrices in delimited text, with a row of cells for each row.
#pragma once

#include "contents.hpp"
#include "text/layout.hpp"

namespace perron::io {

/// A text's records, and where the numbers are among them.
struct Sheet {
  Grid grid;
  Layout layout;

  Count rows() const { return static_cast<Count>(grid.records.size() - layout.first_row); }
  Count columns() const { return static_cast<Count>(grid.width - layout.first_column); }
};

Sheet find_sheet(const Source& source, const ReadOptions& options);
Table read_table(const Source& source, const Sheet& sheet, const ReadOptions& options);
/// The tables of a text that has several of one length, each under a title or a header of its own.
std::optional<Matrices> read_blocks(const Source& source, const Sheet& sheet, const ReadOptions& options);

}  // namespace perron::io
