#include "text/labels.hpp"

#include <algorithm>

#include "labels/matching.hpp"
#include "words.hpp"

namespace perron::io {
namespace {

using Level = std::vector<std::string>;

Level level_of(std::span<const Cell> cells) {
  Level level;
  for (const Cell& cell : cells) level.push_back(cell.label());
  return level;
}

bool is_blank_level(const Level& level) { return std::ranges::all_of(level, &std::string::empty); }

/// Joins the levels of each label. In an outer level an empty cell repeats the one before, as a merged cell
/// does, and a level that says the same of all is a caption.
Level joined_levels(std::vector<Level> levels) {
  if (levels.empty()) return {};
  Level labels = std::move(levels.back());
  levels.pop_back();
  for (auto level = levels.rbegin(); level != levels.rend(); ++level) {
    const std::string& first = *std::ranges::find_if_not(*level, &std::string::empty);
    if (std::ranges::all_of(*level, [&](const std::string& text) { return text.empty() || text == first; }))
      continue;
    const std::string* outer = &level->front();
    for (std::size_t at = 0; at < labels.size(); ++at) {
      if (!(*level)[at].empty()) outer = &(*level)[at];
      if (!outer->empty())
        labels[at] = labels[at].empty() ? *outer : *outer + std::string(between_levels) + labels[at];
    }
  }
  return labels;
}

/// A title that is one cell goes without its quotes and the delimiters beside it.
std::string shown_title(std::string_view record, char delimiter) {
  std::vector<Cell> cells = split_cells(record, delimiter);
  std::erase_if(cells, [](const Cell& cell) { return cell.text.empty(); });
  return cells.size() == 1 ? cells[0].label() : label_in_utf8(trimmed(record));
}

/// Some rectangle of numbers can be found in many a file that is no table.
void check_share_read(const Source& source, const Grid& grid, const Layout& layout,
                      std::span<const std::string_view> titles) {
  const std::size_t rows = grid.records.size() - layout.first_row;
  const std::size_t entries = rows * (grid.width - layout.first_column);
  // Any word passes for the label of a single number.
  if (entries == 1 && layout.first_row > 1) titles = std::span(grid.records).first(layout.first_row);
  const std::size_t lines = titles.size() + grid.footnotes.size();
  std::size_t numbers = 0;
  for (const std::span<const std::string_view> records : {titles, std::span(grid.footnotes)}) {
    for (const std::string_view record : records)
      numbers += count_numbers(split_cells(record, grid.delimiter));
  }
  if (numbers < entries && lines <= (entries == 1 ? 1 : 4 * (rows + 1))) return;
  source.refuse("is in no format that Perron knows: a table of " +
                counted(static_cast<Count>(entries), "number") + " begins on line " +
                std::to_string(source.line_at(grid.records[layout.first_row].data())) +
                ", but most of the file is other text (" +
                in_quotes(trimmed(titles.empty() ? grid.footnotes[0] : titles[0])) +
                "); if that is the matrix, save it alone");
}

}  // namespace

void read_labels(const Source& source, const Grid& grid, const Layout& layout, Table& table) {
  const std::size_t columns = grid.width - layout.first_column;
  std::vector<Level> header;
  std::string_view last_header;
  std::vector<std::string_view> titles;
  for (std::size_t index = 0; index < layout.first_row; ++index) {
    const std::vector<Cell> cells = split_cells(grid.records[index], grid.delimiter);
    Level level = level_of(column_names(cells, layout.first_column, grid.width));
    const auto filled = std::ranges::count_if(level, [](const std::string& text) { return !text.empty(); });
    if (filled > (columns > 1 ? 1 : 0)) {
      if (layout.first_column > 0 && cells.size() >= grid.width) table.corner = cells[0].label();
      // Words between blanks may happen to be as many as the columns.
      if (grid.delimiter == any_blanks && !header.empty()) {
        header.clear();
        titles.push_back(std::exchange(last_header, {}));
      }
      last_header = grid.records[index];
      header.push_back(std::move(level));
    } else if (extent_of(cells) > 0) {
      titles.push_back(grid.records[index]);
      table.title = shown_title(grid.records[index], grid.delimiter);
    }
  }
  check_share_read(source, grid, layout, titles);
  std::vector<Level> side;
  for (std::size_t column = 0; column < layout.first_column; ++column) {
    Level level = level_of(column_cells(source, grid, layout.first_row, column));
    if (!is_blank_level(level)) side.push_back(std::move(level));
  }

  if (!grid.last_column.empty()) {
    Level level = level_of(std::span(grid.last_column).subspan(layout.first_row));
    const bool names_rows =
        side.empty() && (level.size() > columns || distinct_labels(level).size() == level.size());
    if (!names_rows)
      table.notes.push_back("the last column is text, and was passed over (" + sample_of(level) + ")");
    if (names_rows) side.push_back(std::move(level));
  }

  const auto note = [&](std::size_t levels, const char* unit, const char* named, const Level& labels) {
    if (levels == 0) return;
    table.notes.push_back(counted(static_cast<Count>(levels), unit) + (levels == 1 ? " was" : " were") +
                          " taken as " + named + " labels (" + sample_of(labels) + ")");
  };
  Names shown;
  for (const std::string_view title : titles) shown.push_back(shown_title(title, grid.delimiter));
  if (!titles.empty())
    table.notes.push_back("text above the numbers was passed over (" + sample_of(shown) + ")");
  table.labels = {joined_levels(side), joined_levels(header)};
  note(header.size(), "row", "column", table.labels.columns);
  note(side.size(), "column", "row", table.labels.rows);
  if (!grid.footnotes.empty())
    table.notes.push_back("the text from " + in_quotes(trimmed(grid.footnotes[0])) + " on was passed over");
  if (const std::vector<Cell> words = split_cells(grid.comment, grid.delimiter); words.size() == columns)
    table.comment_names = level_of(words);
}

}  // namespace perron::io
