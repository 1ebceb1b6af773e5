#include "text/labels.hpp"

#include <algorithm>
#include <set>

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
      if (!outer->empty()) labels[at] = labels[at].empty() ? *outer : *outer + " / " + labels[at];
    }
  }
  return labels;
}

}  // namespace

void read_labels(const Source& source, const Grid& grid, const Layout& layout, Table& table) {
  const std::size_t columns = grid.width - layout.first_column;
  std::vector<Level> header;
  std::vector<std::string> titles;
  for (std::size_t index = 0; index < layout.first_row; ++index) {
    const std::vector<Cell> cells = split_cells(grid.records[index], grid.delimiter);
    Level level = level_of(column_names(cells, layout.first_column, grid.width));
    const auto filled = std::ranges::count_if(level, [](const std::string& text) { return !text.empty(); });
    if (filled > (columns > 1 ? 1 : 0)) {
      // Words between blanks may happen to be as many as the columns.
      if (grid.delimiter == any_blanks) header.clear();
      header.push_back(std::move(level));
    } else if (extent_of(cells) > 0) {
      titles.emplace_back(trimmed(grid.records[index]));
    }
  }
  std::vector<Level> side;
  for (std::size_t column = 0; column < layout.first_column; ++column) {
    Level level = level_of(column_cells(source, grid, layout.first_row, column));
    if (!is_blank_level(level)) side.push_back(std::move(level));
  }

  if (!grid.last_column.empty()) {
    Level level = level_of(std::span(grid.last_column).subspan(layout.first_row));
    const bool names_rows = side.empty() && std::set(level.begin(), level.end()).size() == level.size();
    if (!names_rows)
      table.notes.push_back("the last column is text, and was passed over (" + sample_of(level) + ")");
    if (names_rows) side.push_back(std::move(level));
  }

  const auto note = [&](std::size_t levels, const char* unit, const char* named, const Level& labels) {
    if (levels == 0) return;
    table.notes.push_back(counted(static_cast<Count>(levels), unit) + (levels == 1 ? " was" : " were") +
                          " taken as " + named + " labels (" + sample_of(labels) + ")");
  };
  if (!titles.empty())
    table.notes.push_back("text above the numbers was passed over (" + sample_of(titles) + ")");
  table.labels = {joined_levels(side), joined_levels(header)};
  note(header.size(), "row", "column", table.labels.columns);
  note(side.size(), "column", "row", table.labels.rows);
  table.notes.insert(table.notes.end(), grid.notes.begin(), grid.notes.end());
  if (const std::vector<Cell> words = split_cells(grid.comment, grid.delimiter); words.size() == columns)
    table.comment_names = level_of(words);
}

}  // namespace perron::io
