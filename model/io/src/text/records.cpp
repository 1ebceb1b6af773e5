#include "text/records.hpp"

#include "scan_number.hpp"
#include "text/cell_number.hpp"

namespace perron::io {
namespace {

/// Whether the line ends inside a quoted cell, given whether it begins inside one.
bool ends_in_quotes(std::string_view line, bool inside) {
  constexpr std::string_view before_cell = ",;\t |";
  for (std::size_t at = line.find('"'); at != std::string_view::npos; at = line.find('"', at + 1)) {
    if (inside && line.substr(at).starts_with("\"\"")) {
      ++at;
    } else {
      inside = !inside && (at == 0 || before_cell.find(line[at - 1]) != std::string_view::npos);
    }
  }
  return inside;
}

}  // namespace

bool is_empty_cell(std::string_view text) {
  return text.empty() ||
         (!is_digit(text[0]) && (text == "-" || text == "." || text == "\u2013" || text == "\u2014"));
}

Cell& Cell::classify() {
  if (is_empty_cell(text)) {
    kind = Kind::empty;
  } else {
    kind = is_cell_number(text, '.') || is_cell_number(text, ',') || is_non_number(text) ? Kind::number
                                                                                         : Kind::text;
  }
  return *this;
}

bool is_own_label(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return (c > '\'' && c < '\x7f') || c == ' '; });
}

std::string Cell::label() const {
  std::string plain;
  for (std::size_t at = text.starts_with('\'') && is_formula(text) ? 1 : 0; at < text.size(); ++at) {
    if (quoted && text.substr(at).starts_with("\"\"")) ++at;
    plain += text[at];
  }
  return std::string(trimmed(label_in_utf8(plain)));
}

const char* CellSplitter::after_padding(const char* at) const {
  while (at != end_ && is_padding(*at)) ++at;
  return at;
}

/// Null if the cell is not quoted after all. A quote that no delimiter follows is part of the text.
const char* CellSplitter::closing_quote() const {
  for (const char* at = std::find(at_ + 1, end_, '"'); at != end_; at = std::find(at + 1, end_, '"')) {
    const char* next = after_padding(at + 1);
    if (next == end_ || (delimiter_ == any_blanks ? next != at + 1 : *next == delimiter_)) return at;
    if (at[1] != '"') continue;
    // R may write a quote as \", and then the one after it can close the cell.
    const char* after = after_padding(at + 2);
    const bool escaped = at[-1] == '\\' && (after == end_ || *after == delimiter_ ||
                                            (delimiter_ == any_blanks && after != at + 2));
    if (!escaped) ++at;
  }
  return nullptr;
}

void CellSplitter::pass_delimiter() {
  at_ = after_padding(at_);
  done_ = at_ == end_;
  if (!done_ && delimiter_ != any_blanks) ++at_;
}

Cell CellSplitter::next() {
  at_ = after_padding(at_);
  const char* first = at_;
  const char* closing = at_ != end_ && *at_ == '"' ? closing_quote() : nullptr;
  if (closing != nullptr) {
    at_ = closing + 1;
    pass_delimiter();
    return {trimmed({first + 1, closing}), true};
  }
  at_ = delimiter_ == any_blanks ? std::find_if(at_, end_, is_blank) : std::find(at_, end_, delimiter_);
  const std::string_view text(first, at_);
  pass_delimiter();
  return {trimmed(text)};
}

std::vector<Cell> split_cells(std::string_view record, char delimiter, std::size_t most) {
  std::vector<Cell> cells;
  for (CellSplitter splitter(record, delimiter); !splitter.done() && cells.size() < most;)
    cells.push_back(splitter.next().classify());
  return cells;
}

std::size_t extent_of(std::span<const Cell> cells) {
  while (!cells.empty() && cells.back().text.empty()) cells = cells.first(cells.size() - 1);
  return cells.size();
}

RecordScanner::RecordScanner(std::string_view text, int skipped_lines) : lines_(text) {
  for (; skipped_lines > 0 && !lines_.done(); --skipped_lines) lines_.next();
}

std::string_view RecordScanner::whole_record(std::string_view line) {
  constexpr int most_lines = 16;
  if (line[0] != '#' && line[0] != '%' && ends_in_quotes(line, false)) {
    Lines ahead = lines_;
    for (int count = 0; count < most_lines && !ahead.done(); ++count) {
      const std::string_view last = ahead.next();
      if (ends_in_quotes(last, true)) continue;
      lines_ = ahead;
      return {line.begin(), last.end()};
    }
    return line;
  }
  // A comment may follow the last number.
  const std::size_t hash = line.find('#');
  if (hash == std::string_view::npos || hash < 2) return line;
  const std::string_view before = trimmed(line.substr(0, hash));
  const bool stands_apart = is_blank(line[hash - 1]) && (hash + 1 == line.size() || line[hash + 1] == ' ');
  const bool is_comment = stands_apart && !before.empty() && is_digit(before.back()) &&
                          line.find('"', hash) == std::string_view::npos;
  return is_comment ? line.substr(0, hash) : line;
}

std::string_view RecordScanner::next_before(const char* last) {
  while (position() < last) {
    const std::string_view line = lines_.next();
    if (!trimmed(line).empty() || line.find('\t') != std::string_view::npos) return whole_record(line);
  }
  return {};
}

bool looks_like_comment(std::string_view record) {
  record.remove_prefix(std::min(record.find_first_not_of(' '), record.size()));
  if (!record.starts_with('#') && !record.starts_with('%') && !record.starts_with("//")) return false;
  return !is_non_number(record.substr(0, record.find_first_of(",;\t |")));
}

std::string_view comment_text(std::string_view record) {
  return record.substr(std::min(record.find_first_not_of("#%/ "), record.size()));
}

std::optional<char> named_delimiter(std::string_view record) {
  if (record.starts_with('"')) record.remove_prefix(1);
  if (record.size() < 5 || lower_case(record.substr(0, 4)) != "sep=") return std::nullopt;
  return record[4];
}

}  // namespace perron::io
