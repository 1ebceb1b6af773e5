#pragma once

#include "edges/list_columns.hpp"
#include "edges/node_names.hpp"

namespace perron::io {

/// Goes through the lines of a long table that count, and checks the shape of all.
class ListLines {
 public:
  /// Takes the lines that begin from `first` up to `last`.
  ListLines(const Source& source, const ListSample& sample, const ListColumns& columns,
            const ReadOptions& options, const char* first, const char* last);

  /// False at the end.
  bool next();
  /// Where the line after the last one that was taken begins.
  const char* position() const { return scanner_.position(); }
  /// Those that --where left out too.
  Count lines_seen() const { return seen_; }

  std::string_view record() const { return record_; }
  std::string_view cell(std::size_t column) const { return cells_[column]; }
  /// Refuses an empty cell.
  NameKey name(std::size_t column) const;
  /// The value's text, from its column or from the attributes; nothing if there is neither.
  std::optional<std::string_view> value_text() const;
  /// Throws MarkSearch::Needed if the value turns on a mark that is not given.
  Number value(std::optional<char> mark) const;
  bool is_undirected() const;

 private:
  bool split();
  bool is_kept() const;
  [[noreturn]] void refuse_cell(std::size_t column, const std::string& cause) const;

  const Source& source_;
  const ListSample& sample_;
  const ListColumns& columns_;
  const ReadOptions& options_;
  RecordScanner scanner_;
  const char* last_;
  std::string_view record_;
  std::vector<std::string_view> cells_;
  std::size_t needed_ = 0;  ///< Cells up to the last that is used.
  std::string attribute_;
  Count seen_ = 0;
};

}  // namespace perron::io
