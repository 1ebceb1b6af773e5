#pragma once

#include "contents.hpp"
#include "text/records.hpp"

namespace perron::io {

/// What the comments and the size line above a list say of it.
struct Preamble {
  std::string format;  ///< "KONECT" or "Matrix Market", if they leave no doubt that it is a list.
  bool speaks_of_edges = false;
  std::optional<bool> directed;
  std::optional<Repeats> repeats;
  bool unweighted = false;
  std::optional<Count> numbered_nodes;  ///< The nodes are 1 to this.
  std::optional<Count> lines;
};

/// The beginning of a text, taken as a list of entries. Whether it is one is for weigh_list to say.
struct ListSample {
  char delimiter = ',';
  std::size_t width = 0;
  /// Each line ends in a Python dictionary, as NetworkX writes it. That is not one of its cells.
  bool has_attributes = false;
  std::vector<std::string_view> comments;
  Names titles;
  Preamble preamble;
  Names header;  ///< Empty, or one name for each column.
  std::string_view header_line;
  /// The first line may be a header too, for all that its cells show.
  bool may_have_header = false;
  std::vector<std::vector<Cell>> lines;  ///< Each of `width` cells.
  std::size_t bytes = 0;                 ///< That those take.
  std::string_view body;                 ///< From the first line to the last.
  bool is_whole = false;                 ///< The sample reaches the end.

  /// A line's record without its attributes.
  std::string_view cells_part(std::string_view record) const;
  /// Whether a record among the lines is a comment, and does not just begin with a name such as "#tag".
  bool is_comment(std::string_view record) const;
  /// Whether most of a column's filled cells are numbers.
  bool holds_numbers(std::size_t column) const;
  bool is_blank_column(std::size_t column) const;
  /// For messages: its name in quotes, or its position.
  std::string column_text(std::size_t column) const;
  /// As an option takes it.
  std::string column_argument(std::size_t column) const;
};

/// Nothing if no lines have from two to max_list_columns cells.
std::optional<ListSample> sample_list(const Source& source, const ReadOptions& options);

/// From the comments of KONECT's and SNAP's files.
Preamble preamble_of(const Source& source, std::span<const std::string_view> comments);
/// Takes a first record that gives the sizes off `records`, the sample's, or refuses one that only might.
void take_size_line(const Source& source, ListSample& sample, std::span<const std::string_view>& records,
                    const ReadOptions& options);

}  // namespace perron::io
