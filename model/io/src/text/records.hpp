// Delimited text as records and cells.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "source.hpp"
#include "text/lines.hpp"

namespace perron::io {

/// The delimiter that stands for any run of spaces and tabs.
inline constexpr char any_blanks = ' ';

struct Cell {
  enum class Kind : std::uint8_t { empty, number, text };

  std::string_view text;  ///< Without padding and outer quotes.
  bool quoted = false;
  Kind kind = Kind::empty;  ///< Set by classify().

  /// NaN and its like count as numbers, so that they are refused and not taken as labels.
  Cell& classify();
  bool is_empty() const { return kind == Kind::empty; }
  bool is_number() const { return kind == Kind::number; }
  bool is_text() const { return kind == Kind::text; }
  /// In UTF-8, with its quoting undone.
  std::string label() const;
};

/// Nothing, or the dash or dot that tables show for nothing.
bool is_empty_cell(std::string_view text);

/// Whether a cell's trimmed text is its label as it stands, with no quoting or encoding to undo.
bool is_own_label(std::string_view text);

class CellSplitter {
 public:
  CellSplitter(std::string_view record, char delimiter)
      : at_(record.begin()), end_(record.end()), delimiter_(delimiter) {}

  bool done() const { return done_; }
  const char* position() const { return at_; }
  /// Goes on from the start of a later cell.
  void resume(const char* position) { at_ = position; }
  Cell next();

 private:
  bool is_padding(char c) const { return (c == ' ' || c == '\t') && (c != delimiter_ || c == any_blanks); }
  const char* after_padding(const char* at) const;
  const char* closing_quote() const;
  void pass_delimiter();

  const char* at_;
  const char* end_;
  char delimiter_;
  bool done_ = false;
};

/// The first cells of a record, classified.
std::vector<Cell> split_cells(std::string_view record, char delimiter, std::size_t most = SIZE_MAX);
/// The number of cells up to the last that holds anything.
std::size_t extent_of(std::span<const Cell> cells);

inline std::size_t count_numbers(std::span<const Cell> cells) {
  return std::ranges::count_if(cells, &Cell::is_number);
}

/// Goes through the lines that hold more than spaces. A quoted cell may span a few lines.
class RecordScanner {
 public:
  explicit RecordScanner(std::string_view text, int skipped_lines = 0);

  /// Empty at the end.
  std::string_view next() { return next_before(lines_.rest().end()); }
  /// Empty unless a record begins before `last`. It may end after it.
  std::string_view next_before(const char* last);
  const char* position() const { return lines_.rest().data(); }
  void resume(const char* position) { lines_.resume(position); }

 private:
  std::string_view whole_record(std::string_view line);

  Lines lines_;
};

bool looks_like_comment(std::string_view record);
/// Without its mark.
std::string_view comment_text(std::string_view record);
/// Excel takes a first line of "sep=;" to name the delimiter.
std::optional<char> named_delimiter(std::string_view record);

}  // namespace perron::io
