// The framing of MAT-files of levels 4 and 5. matio is not used: its version 1.5.23 tests no checksum and no
// length, and so gives wrong numbers, with no error, for most files that are damaged or cut short.
#pragma once

#include <string>
#include <vector>

#include "binary/npy_header.hpp"

namespace perron::io {

struct MatNumbers {
  ElementType type;
  std::string_view bytes;

  Count count() const { return static_cast<Count>(bytes.size() / type.size); }
};

struct MatVariable {
  enum class Storage { full, columns, triplets };

  std::string name;  ///< As MATLAB's code has it: "model.A" or "years{2}".
  std::vector<Count> shape;
  std::string foreign;  ///< What it is, unless it is a real or logical array.
  Storage storage = Storage::full;
  /// Column by column. Level 4 keeps a sparse matrix as a table of rows, columns and values, whose last line
  /// gives the shape.
  MatNumbers values;
  MatNumbers rows;                              ///< Of a matrix in compressed columns.
  MatNumbers starts;                            ///< Likewise.
  std::shared_ptr<const std::string> unpacked;  ///< Holds the bytes if they were compressed.
};

/// The arrays in a file, those in structs and cells too.
std::vector<MatVariable> mat_variables(const Source& source);

}  // namespace perron::io
