#pragma once

#include "perron/io/read.hpp"
#include "text/records.hpp"

namespace perron::io {

/// The records that make up a table, with its titles and header but without comments and footnotes.
struct Grid {
  std::vector<std::string_view> records;
  char delimiter = ',';
  std::size_t width = 0;     ///< In cells, labels included.
  std::string_view comment;  ///< The last one above the table, without its mark.
  /// If the last column is text it is cut from the records, and this has its cell of each.
  std::vector<Cell> last_column;
  std::vector<std::string_view> footnotes;
};

/// With `keep_empty`, rows and last columns whose cells are all empty belong to the table.
Grid find_grid(const Source& source, const ReadOptions& options, bool keep_empty);

}  // namespace perron::io
