#include "text/layout.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <deque>
#include <set>

#include "edges/column_words.hpp"
#include "perron/io/limits.hpp"
#include "words.hpp"

namespace perron::io {
namespace {

using Cells = std::span<const Cell>;

constexpr std::size_t most_rows_above = 48;

bool has_text(Cells cells) { return std::ranges::any_of(cells, &Cell::is_text); }
bool has_number(Cells cells) { return std::ranges::any_of(cells, &Cell::is_number); }
bool all_empty(Cells cells) { return std::ranges::all_of(cells, &Cell::is_empty); }
bool all_quoted(Cells cells) { return std::ranges::all_of(cells, &Cell::quoted); }

std::optional<Count> plain_integer(const Cell& cell) {
  Count value = 0;
  const auto [end, error] = std::from_chars(cell.text.begin(), cell.text.end(), value);
  return error == std::errc() && end == cell.text.end() ? std::optional(value) : std::nullopt;
}

bool counts_from(Cells cells, Count first) {
  return std::ranges::all_of(cells, [&](const Cell& cell) { return plain_integer(cell) == first++; });
}

bool counts(Cells cells) { return counts_from(cells, 0) || counts_from(cells, 1); }

bool rises(Cells cells) {
  Count last = -1;
  return std::ranges::all_of(cells, [&](const Cell& cell) {
    const Count value = plain_integer(cell).value_or(-1);
    return std::exchange(last, value) < value;
  });
}

std::set<std::string_view> distinct(Cells cells) {
  std::set<std::string_view> texts;
  for (const Cell& cell : cells)
    texts.insert(cell.text.substr(0, cell.text.size() - (cell.text.ends_with(".0") ? 2 : 0)));
  return texts;
}

bool same_names(Cells names, Cells labels) {
  const std::set<std::string_view> texts = distinct(names);
  return texts.size() == names.size() && texts == distinct(labels);
}

bool names_an_index(const Cell& cell) {
  return std::ranges::count(std::array{"id", "index", "row", "no", "no.", "#", "unnamed: 0", "x", "...1"},
                            lower_case(cell.text)) > 0;
}

class LayoutSearch {
 public:
  LayoutSearch(const Source& source, const Grid& grid, const ReadOptions& options)
      : source_(source), grid_(grid), options_(options) {}

  Layout run() {
    if (options_.header_rows && options_.label_columns) return guess();
    if (const std::optional<Layout> stack = numbered_stack()) return *stack;
    for (std::size_t first_column = 0; first_column <= max_label_levels; ++first_column) {
      const std::optional<Layout> layout = fitting(first_column);
      if (!layout) continue;
      // An empty corner is a zero, or it stands above row labels and beside a header.
      if (!options_.empty_as_zero || !cell(layout->first_row, first_column).is_empty() ||
          options_.header_rows)
        return *layout;
      const std::optional<Layout> labelled = fitting(first_column + 1);
      const Cells names = labelled ? names_in(layout->first_row, *labelled) : Cells();
      if (!has_number(names)) return *layout;
      if (counts_from(names, 0) || all_quoted(names)) return *labelled;
      source_.refuse_at(grid_.records[layout->first_row].data(),
                        "the first row and column may be labels or entries; give --header 1 --labels 1, or "
                        "--header 0 --labels 0");
    }
    return guess();
  }

 private:
  Cells row(std::size_t index) {
    while (top_.size() <= index) top_.push_back(split_cells(grid_.records[top_.size()], grid_.delimiter));
    return top_[index];
  }
  Cell cell(std::size_t index, std::size_t column) {
    return column < row(index).size() ? row(index)[column] : Cell();
  }
  Cells from_column(std::size_t index, std::size_t column) {
    return row(index).subspan(std::min(column, row(index).size()));
  }
  Cells names_in(std::size_t index, const Layout& layout) {
    return column_names(row(index), layout.first_column, grid_.width);
  }
  /// The cells of a header row before its names: none if it is short.
  Cells corner_of(std::size_t index, const Layout& layout) {
    return {row(index).data(), names_in(index, layout).data()};
  }
  /// The end of the first few rows of numbers, which stand for the rest.
  std::size_t sample_end(const Layout& layout) const {
    return std::min(grid_.records.size(), layout.first_row + 8);
  }

  bool is_title(std::size_t index) {
    const Cells cells = row(index);
    if (!has_text(cells)) return all_empty(cells);
    const std::size_t filled = cells.size() - std::ranges::count_if(cells, &Cell::is_empty);
    return (filled == 1 && grid_.width > 2) || extent_of(cells) > grid_.width ||
           extent_of(cells) + options_.label_columns.value_or(1) < grid_.width;
  }

  std::size_t titles() {
    std::size_t count = 0;
    while (count + 1 < std::min(grid_.records.size(), most_rows_above) && is_title(count) &&
           !all_empty(row(count)))
      ++count;
    return count;
  }
  std::size_t given_first_row() { return std::min(titles() + *options_.header_rows, grid_.records.size()); }

  /// Whether a column is the same within each block of this length and differs between them, or goes through
  /// the same labels in each.
  static bool tells_blocks(Cells cells, std::size_t length) {
    const std::size_t count = distinct(cells).size();
    bool runs = count == cells.size() / length;
    bool cycles = count == length;
    for (std::size_t first = 0; first < cells.size(); first += length) {
      const std::size_t in_block = distinct(cells.subspan(first, length)).size();
      runs = runs && in_block == 1;
      cycles = cycles && in_block == length;
    }
    return runs || cycles;
  }

  /// A stack under one header whose years or ages are numbers. The header names their columns as such, or not
  /// at all.
  std::optional<Layout> numbered_stack() {
    constexpr std::size_t most_keys = 3;
    if (options_.label_columns || options_.header_rows.value_or(1) != 1) return std::nullopt;
    const std::size_t header = titles();
    const std::size_t rows = grid_.records.size() - header - 1;
    // Sets with text labels are laid out as any other table is.
    if (row(header).size() < grid_.width || (options_.set_size && rows > 0 && cell(header + 1, 0).is_text()))
      return std::nullopt;
    std::size_t keys = 0;
    const auto is_key = [&](std::size_t column) {
      const std::string name = cell(header, column).label();
      return name.empty() || names_groups(name) || names_states(name) || cell(header + 1, column).is_text();
    };
    while (rows > 3 && keys < most_keys && keys + 2 < grid_.width && is_key(keys)) {
      const std::size_t length = grid_.width - ++keys;
      if (rows % length != 0 || rows == length || has_text(from_column(header + 1, keys))) continue;
      std::size_t telling = 0;
      std::size_t others = 0;
      for (std::size_t column = 0; column < keys; ++column) {
        const std::vector<Cell> cells = column_cells(source_, grid_, header + 1, column);
        if (std::ranges::none_of(cells, &Cell::is_empty) && tells_blocks(cells, length)) {
          ++telling;
        } else if (has_text(cells) || distinct(cells).size() <= rows / length + 1) {
          ++others;
        }
      }
      if (telling > 0 && telling + others == keys && !cell(header, 0).is_number())
        return Layout{header + 1, keys, true};
    }
    return std::nullopt;
  }

  /// The layout with this first column that gives the right shape, if it accounts for all that it leaves out.
  std::optional<Layout> fitting(std::size_t first_column) {
    if (first_column >= grid_.width ||
        options_.label_columns.value_or(first_column) != static_cast<int>(first_column))
      return std::nullopt;
    const std::size_t columns = grid_.width - first_column;
    const std::size_t set_size = options_.set_size.value_or(1);
    const std::size_t rows = options_.matrices  ? columns * *options_.matrices
                             : options_.columns ? columns / set_size
                                                : columns * set_size;
    if (rows == 0 || rows > grid_.records.size() || grid_.records.size() - rows > most_rows_above)
      return std::nullopt;
    const Layout layout{grid_.records.size() - rows, first_column, true};
    if (options_.header_rows && layout.first_row != given_first_row()) return std::nullopt;
    if (cell(layout.first_row, first_column).is_empty() && !options_.empty_as_zero) return std::nullopt;
    for (std::size_t index = layout.first_row; index < sample_end(layout); ++index) {
      if (has_text(from_column(index, first_column)) ||
          (row(index).size() < grid_.width && !options_.empty_as_zero))
        return std::nullopt;
    }
    if (header_marks_labels(layout)) return std::nullopt;

    columns_.clear();
    for (std::size_t column = 0; column < first_column; ++column)
      columns_.push_back(column_cells(source_, grid_, layout.first_row, column));
    for (std::size_t column = 0; column < first_column && !options_.label_columns; ++column) {
      if (!holds_labels(column, layout)) return std::nullopt;
    }
    for (std::size_t index = 0; index < layout.first_row && !options_.header_rows; ++index) {
      if (!stands_above(index, layout)) return std::nullopt;
    }
    return layout;
  }

  /// Whether the header shows that the layout's first column of numbers is one of labels.
  bool header_marks_labels(const Layout& layout) {
    if (layout.first_row == 0 || options_.label_columns || layout.first_column + 1 >= grid_.width)
      return false;
    const Cells header = row(layout.first_row - 1);
    const Cells names = names_in(layout.first_row - 1, layout);
    if (!names.empty() && names[0].is_empty() && std::ranges::none_of(names.subspan(1), &Cell::is_empty) &&
        layout.first_column == 0)
      return true;
    if (layout.first_column == 0 && first_column_repeats(layout.first_row - 1) &&
        !has_text(header.subspan(1)) && rises(column_cells(source_, grid_, layout.first_row, 0)))
      return true;
    const bool is_short = header.size() + 1 == grid_.width && layout.first_column == 0 && header.size() > 1 &&
                          !has_number(header);
    if (!is_short && (names.empty() || !names_an_index(names[0]) || lower_case(names[0].text) == "x"))
      return false;
    return counts(column_cells(source_, grid_, layout.first_row, layout.first_column));
  }

  bool entries_are(const Layout& layout, bool (*property)(const Cell&)) {
    for (std::size_t index = layout.first_row; index < sample_end(layout); ++index) {
      if (std::ranges::any_of(from_column(index, layout.first_column), property)) return true;
    }
    return false;
  }
  bool set_off_by_quotes(Cells cells, const Layout& layout) {
    return all_quoted(cells) &&
           !entries_are(layout, [](const Cell& entry) { return entry.quoted && entry.is_number(); });
  }
  /// Rising whole numbers beside entries that are not whole, as ages and years are.
  bool set_off_by_style(Cells cells, const Layout& layout) {
    return rises(cells) && (cells.size() > 2 || (cells.size() == 2 && counts(cells))) &&
           entries_are(layout, [](const Cell& entry) { return entry.is_number() && !plain_integer(entry); });
  }

  bool has_text_header(const Layout& layout) {
    for (std::size_t index = 0; index < layout.first_row; ++index) {
      if (has_text(names_in(index, layout)) && !is_title(index)) return true;
    }
    return false;
  }

  bool holds_labels(std::size_t column, const Layout& layout) {
    const Cells cells = columns_[column];
    if (std::any_of(columns_.begin() + column, columns_.end(), has_text)) return true;
    // An empty column is a margin, unless the header names it.
    if (all_empty(cells))
      return layout.first_row == 0 || cell(layout.first_row - 1, column).is_empty() ||
             is_title(layout.first_row - 1);
    if (set_off_by_quotes(cells, layout)) return true;
    const bool is_first = std::all_of(columns_.begin(), columns_.begin() + column, all_empty);
    // A further level of labels tells apart the rows that an earlier one does not.
    if (!is_first && !options_.set_size && distinct(columns_[column - 1]).size() < cells.size() &&
        has_text_header(layout))
      return true;
    for (std::size_t index = 0; index < layout.first_row; ++index) {
      const Cells names = names_in(index, layout);
      const Cells corner = corner_of(index, layout);
      if (names.empty() || all_empty(names) || (has_number(corner) && !options_.header_rows)) continue;
      const bool unnamed = corner.empty() || corner[column].is_empty();
      if (unnamed && (has_text(names) || counts_from(names, 0) || options_.header_rows || counts(cells) ||
                      layout.first_column > 1))
        return true;
      if (same_names(names, cells) || (is_first && options_.header_rows)) return true;
      if (is_first && counts(cells) &&
          (cells.size() > 2 || (!corner.empty() && names_an_index(corner[column]))))
        return true;
    }
    return is_first && ((counts_from(cells, 0) && cells.size() > 1 && !has_text_header(layout)) ||
                        set_off_by_style(cells, layout));
  }

  /// Whether a record is a title or a header row.
  bool stands_above(std::size_t index, const Layout& layout) {
    const Cells names = names_in(index, layout);
    if (names.empty()) {
      const Count size = static_cast<Count>(grid_.width - layout.first_column);
      const auto is_size = [&](const Cell& cell) { return cell.is_empty() || plain_integer(cell) == size; };
      return has_text(row(index)) || (std::ranges::all_of(row(index), is_size) && extent_of(row(index)) <= 2);
    }
    const Cells corner = corner_of(index, layout);
    if (all_empty(names))
      return has_text(corner) || !has_number(corner) || std::ranges::any_of(columns_, has_text);
    if (set_off_by_quotes(names, layout)) return true;
    // With a number in the corner too, a row of numbers and text is more likely a row with a slip in it.
    if (has_text(names) && !(has_number(names) && has_number(corner))) return true;
    if (has_number(corner)) return false;
    if (has_text(corner) && std::ranges::any_of(names, &Cell::is_empty) && !options_.empty_as_zero &&
        extent_of(row(index)) + 1 < grid_.width)
      return true;
    if (std::ranges::any_of(columns_, [&](Cells labels) { return same_names(names, labels); })) return true;
    const bool has_labels = !std::ranges::all_of(columns_, all_empty);
    if (has_labels && all_empty(corner) &&
        (options_.label_columns || counts(names) || columns_.size() > 1 ||
         std::ranges::any_of(columns_, has_text) || std::ranges::any_of(columns_, counts))) {
      return true;
    }
    if (has_labels && options_.label_columns && counts(names)) return true;
    if (has_text_header(layout)) return false;
    return (counts_from(names, 0) && (names.size() > 1 || !has_labels)) || set_off_by_style(names, layout);
  }

  /// The leading columns that are mostly text or wholly empty, and any years before such text.
  std::size_t guessed_first_column() {
    const std::size_t end = std::min(grid_.records.size(), most_rows_above);
    std::size_t first = 0;
    for (std::size_t column = 0; column + 1 < grid_.width && column <= first + 1; ++column) {
      std::size_t numbers = 0;
      std::size_t texts = 0;
      for (std::size_t index = end / 2; index < end; ++index) {
        numbers += cell(index, column).is_number() ? 1 : 0;
        texts += cell(index, column).is_text() ? 1 : 0;
      }
      const bool looks_like_labels =
          texts > numbers && (texts > 1 || (column == first && !cell(0, column).is_number()));
      const bool is_margin = numbers + texts == 0 && cell(0, column).is_empty() && !options_.empty_as_zero;
      if (looks_like_labels || (is_margin && column == first)) first = column + 1;
    }
    return first;
  }

  bool looks_like_header(std::size_t index, const Layout& layout) {
    const Cells names = names_in(index, layout);
    if (names.empty()) return is_title(index) || !has_number(row(index));
    if (layout.first_column > 0 && all_empty(corner_of(index, layout)) &&
        cell(grid_.records.size() > index + 1 ? index + 1 : index, layout.first_column - 1).is_text())
      return true;
    return std::ranges::count_if(names, &Cell::is_text) > std::ranges::count_if(names, &Cell::is_number) ||
           (!has_number(names) && !options_.empty_as_zero);
  }

  /// Whether most numbers of a header recur in the first column, as they do beside totals or a missing state.
  bool first_column_repeats(std::size_t header) {
    if (header + 1 >= grid_.records.size() || row(header).size() < grid_.width ||
        cell(header, 0).is_number() || !has_number(row(header)))
      return false;
    const std::set<std::string_view> names = distinct(from_column(header, 1));
    const std::vector<Cell> cells = column_cells(source_, grid_, header + 1, 0);
    const auto shared = static_cast<std::size_t>(std::ranges::count_if(
        distinct(cells), [&](std::string_view label) { return names.contains(label); }));
    return has_number(cells) && names.size() + 1 == row(header).size() && shared > 1 &&
           2 * shared > names.size();
  }

  Layout guess() {
    if (!options_.label_columns && !options_.header_rows && first_column_repeats(titles()))
      return {titles() + 1, 1};
    Layout layout;
    layout.first_column = options_.label_columns ? *options_.label_columns : guessed_first_column();
    if (layout.first_column >= grid_.width) source_.refuse("--labels leaves no numbers");
    if (options_.header_rows) {
      layout.first_row = given_first_row();
    } else {
      while (layout.first_row + 1 < std::min(grid_.records.size(), most_rows_above) &&
             looks_like_header(layout.first_row, layout))
        ++layout.first_row;
    }
    if (layout.first_row >= grid_.records.size()) source_.refuse("--header leaves no numbers");
    if (header_marks_labels(layout)) ++layout.first_column;
    layout.fits = options_.header_rows && options_.label_columns;
    return layout;
  }

  const Source& source_;
  const Grid& grid_;
  const ReadOptions& options_;
  std::deque<std::vector<Cell>> top_;
  std::vector<std::vector<Cell>> columns_;  ///< Those before the numbers, in the layout being tried.
};

}  // namespace

std::span<const Cell> column_names(std::span<const Cell> cells, std::size_t first_column, std::size_t width) {
  const std::size_t count = width - first_column;
  const std::size_t extent = extent_of(cells);
  const bool is_short =
      extent == count &&
      (cells.size() < width || (count > 1 && std::ranges::none_of(cells.first(count), &Cell::is_empty)));
  if (is_short) return cells.first(count);
  return cells.size() >= width && extent <= width ? cells.subspan(first_column, count) : cells.first(0);
}

std::vector<Cell> column_cells(const Source& source, const Grid& grid, std::size_t first_row,
                               std::size_t column) {
  std::vector<Cell> cells;
  Trail trail(source);
  for (std::size_t index = first_row; index < grid.records.size(); ++index) {
    CellSplitter splitter(grid.records[index], grid.delimiter);
    for (std::size_t skipped = 0; skipped < column && !splitter.done(); ++skipped) splitter.next();
    cells.push_back(splitter.next().classify());
    trail.reach(splitter.position());
  }
  return cells;
}

Layout find_layout(const Source& source, const Grid& grid, const ReadOptions& options) {
  return LayoutSearch(source, grid, options).run();
}

}  // namespace perron::io
