// Text that gives one entry a line, as Matrix Market and Octave do.
#pragma once

#include "readers.hpp"

namespace perron::io {

struct EntryList {
  enum class Symmetry { general, symmetric, skew };

  std::string_view text;  ///< What follows the header.
  Count rows = 0;
  Count columns = 0;
  Count entries = 0;  ///< Of a list with coordinates.
  bool pattern = false;
  Symmetry symmetry = Symmetry::general;
};

/// Lines of a row and a column, counted from 1, and a value unless the list is a pattern.
Matrix read_coordinates(const Source& source, const EntryList& list, const ReadOptions& options);
/// Values alone, column by column; of a symmetric matrix, those in the lower triangle.
Matrix read_values(const Source& source, const EntryList& list, const ReadOptions& options);

/// A size in a header.
Count read_size(const Source& source, std::string_view word);

}  // namespace perron::io
