// One reader for each format.
#pragma once

#include <variant>

#include "perron/io/read.hpp"
#include "source.hpp"

namespace perron::io {

/// A matrix of any shape, as its file has it, or transposed if the options say so.
struct Table {
  Matrix matrix;
  Labels labels;
  std::vector<std::string> notes;
  /// Set for a (d, N, d) array, whose matrix is the stack of its sets.
  std::optional<Index> set_size;
  /// The words of a comment above the first row, if there is one for each column. They may be its labels.
  std::vector<std::string> comment_names;
  /// For the message if the shape is wrong: the options that might mend it.
  std::string shape_hint;
};

struct LabelledFamily {
  Family family;
  std::vector<std::string> labels;
};

using Contents = std::variant<Table, LabelledFamily>;

/// A family file, or nested lists of numbers.
Contents read_json(const Source& source, const ReadOptions& options);
Table read_text_table(const Source& source, const ReadOptions& options);
Table read_matrix_market(const Source& source, const ReadOptions& options);
Table read_octave_text(const Source& source, const ReadOptions& options);
Table read_npy(const Source& source, const ReadOptions& options);
Table read_npz(const Source& source, const ReadOptions& options);

bool is_matrix_market(std::string_view text);
bool is_octave_text(std::string_view text);

/// Which of the named matrices in one file is to be read.
std::size_t chosen_variable(const Source& source, std::span<const std::string> names,
                            const ReadOptions& options);

/// Finds the file's format, and reads it.
Contents read_contents(Source source, const ReadOptions& options);

}  // namespace perron::io
