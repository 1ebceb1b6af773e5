// What a reader makes of a file.
#pragma once

#include <variant>

#include "perron/io/read.hpp"

namespace perron::io {

using Names = std::vector<std::string>;

/// A matrix of any shape, as its file has it, or transposed if the options say so.
struct Table {
  Matrix matrix;
  Labels labels;
  Names notes;
  /// More than 1 if the matrix is a stack of sets.
  Index set_size = 1;
  /// The file itself gives the sets, as a (d, N, d) array does.
  bool has_sets = false;
  /// From a list of entries. The row labels then name the columns too, and are never made up.
  bool is_list = false;
  /// From a NamedMatrix, whose caller has left out any labels that were only made up.
  bool is_from_memory = false;
  /// The words of a comment above the first row, if there is one for each column. They may be its labels.
  Names comment_names;
  /// The last title and the header's first cell, either of which may tell it from others in its file.
  std::string title;
  std::string corner;
  /// For the message if the shape is wrong: what the text suggests, in place of a stack.
  std::string shape_hint;
};

/// Several whole matrices in one file.
struct Matrices {
  std::vector<Table> tables;
  Names names;  ///< One for each table.
  Names notes;
  /// The option that picks one of them, if any does.
  std::string picker;
};

struct LabelledFamily {
  Family family;
  Names labels;
  Names row_labels;  ///< One for each row of the stack, or none.
  Names notes;
};

using Contents = std::variant<Table, Matrices, LabelledFamily>;

inline void add_notes(Contents& contents, const Names& notes) {
  std::visit([&](auto& each) { each.notes.insert(each.notes.end(), notes.begin(), notes.end()); }, contents);
}

}  // namespace perron::io
