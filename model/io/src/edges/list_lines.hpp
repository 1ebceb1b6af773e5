#pragma once

#include <array>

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
  std::string_view cell(std::size_t column) const { return cells_[column].text; }
  /// Refuses an empty cell.
  NameKey name(std::size_t column) const {
    const auto& [text, number] = cells_[column];
    const NameKey key = number == no_number ? NameKey::of(text) : NameKey{number};
    const std::optional<Count>& nodes = sample_.preamble.numbered_nodes;
    if (text.empty() || (nodes && key.code - 1 >= static_cast<std::uint64_t>(*nodes))) refuse_name(column);
    return key;
  }
  /// The value's text, from its column or from the attributes; nothing if there is neither.
  std::optional<std::string_view> value_text() const;
  /// Throws MarkSearch::Needed if the value turns on a mark that is not given.
  Number value(std::optional<char> mark) const;
  bool is_undirected() const;

 private:
  static constexpr std::uint64_t no_number = ~std::uint64_t{0};
  struct Word {
    std::string_view text;
    std::uint64_t number = no_number;  ///< Its value, if it is a short whole number and that came for free.
  };
  enum Stop : std::uint8_t { ends_cell = 1, ends_quotes = 2 };

  /// The quick way through nearly all lines: those with every cell, no comment, and quotes only around whole
  /// cells. It takes nothing if the line is another.
  bool take_plain();
  bool split();
  [[noreturn]] void refuse_name(std::size_t column) const;
  bool is_kept() const;
  [[noreturn]] void refuse_cell(std::size_t column, const std::string& cause) const;

  const Source& source_;
  const ListSample& sample_;
  const ListColumns& columns_;
  const ReadOptions& options_;
  RecordScanner scanner_;
  const char* last_;
  std::string_view record_;
  std::vector<Word> cells_;
  std::size_t needed_ = 0;  ///< Cells up to the last that is used.
  std::array<std::uint8_t, 256> stops_{};
  std::string attribute_;
  Count seen_ = 0;
};

}  // namespace perron::io
