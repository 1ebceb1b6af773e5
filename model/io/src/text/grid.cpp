#include "text/grid.hpp"

#include <algorithm>
#include <map>

#include "scan_number.hpp"

namespace perron::io {
namespace {

using Records = std::vector<std::string_view>;

Records find_records(const Source& source, int skipped_lines) {
  Records records;
  RecordScanner scanner(source.bytes(), skipped_lines);
  Trail trail(source);
  for (std::string_view record; !(record = scanner.next()).empty(); trail.reach(scanner.position()))
    records.push_back(record);
  return records;
}

/// A few records from each end, where a table has all that is special about it.
Records sample_of_records(const Records& records, bool with_comments) {
  constexpr std::size_t from_each_end = 12;
  Records sample;
  const auto take = [&](std::string_view record) {
    if ((with_comments || !looks_like_comment(record)) &&
        record.find_first_not_of(",;\t |\"") != std::string_view::npos)
      sample.push_back(record);
  };
  std::size_t first = 0;
  while (first < records.size() && sample.size() < from_each_end) take(records[first++]);
  for (std::size_t last = records.size(); last > first && sample.size() < 2 * from_each_end;)
    take(records[--last]);
  return sample;
}

/// How well a delimiter suits a sample.
struct Fit {
  std::size_t digits = 0;    ///< In the numbers that end the records which it splits.
  bool only_numbers = true;  ///< Whether those records hold nothing else.
};

Fit fit_of(const Records& sample, char delimiter, const ReadOptions& options) {
  Fit fit;
  for (const std::string_view record : sample) {
    if (record.find(delimiter) == std::string_view::npos &&
        (delimiter != any_blanks || record.find('\t') == std::string_view::npos))
      continue;
    const std::vector<Cell> cells = split_cells(record, delimiter);
    if (cells.size() < 2) continue;
    std::size_t digits = 0;
    auto cell = cells.rbegin();
    for (; cell != cells.rend() && !cell->is_text(); ++cell) {
      // Between blanks, 1,100,200 is more likely three cells than one. With decimal commas, cells are quoted.
      if (delimiter == any_blanks && std::ranges::count(cell->text, ',') > 1) break;
      if (delimiter == ',' && options.decimal_mark == ',' && record.find('"') == std::string_view::npos &&
          cells.size() == 2)
        break;
      if (cell->is_number()) digits += std::max<std::size_t>(std::ranges::count_if(cell->text, is_digit), 1);
    }
    fit.digits += digits;
    fit.only_numbers = fit.only_numbers && (digits == 0 || cell == cells.rend());
  }
  return fit;
}

char find_delimiter(const Records& sample, const ReadOptions& options) {
  char best = '\t';
  std::size_t most = 0;
  for (const char delimiter : {'\t', ';', ',', '|', any_blanks}) {
    const Fit fit = fit_of(sample, delimiter, options);
    // Labels between tabs may hold spaces and numbers.
    if (fit.digits <= most || (delimiter == any_blanks && best == '\t' && most > 0 && !fit.only_numbers))
      continue;
    best = delimiter;
    most = fit.digits;
  }
  if (most > 0) return best;
  // No numbers side by side: one column, or a fault that the message should place in the right cell.
  const std::string_view last = sample.empty() ? "" : trimmed(sample.back());
  for (const char delimiter : {'\t', ';', ','}) {
    if (last.find(delimiter) != std::string_view::npos && options.decimal_mark != delimiter) return delimiter;
  }
  return any_blanks;
}

/// The width of the records that hold most of the numbers, or 0 if there are none.
std::size_t find_width(const Records& sample, char delimiter, bool keep_empty) {
  struct Votes {
    std::size_t weight = 0;
    std::size_t extent = 0;
  };
  std::map<std::size_t, Votes> by_size;
  bool any_number = false;
  for (const std::string_view record : sample) {
    const std::vector<Cell> cells = split_cells(record, delimiter);
    const std::size_t numbers = count_numbers(cells);
    const std::size_t extent = extent_of(cells);
    const bool is_data = numbers > 0 && !cells[extent - 1].is_text();
    any_number = any_number || numbers > 0;
    Votes& votes = by_size[cells.size()];
    votes.weight += is_data ? 64 + 16 * std::min(numbers, std::size_t{2}) : numbers > 0 ? 1 : 0;
    votes.extent = std::max(votes.extent, extent);
  }
  if (!any_number) return 0;
  const auto best = std::max_element(
      by_size.rbegin(), by_size.rend(),
      [](const auto& one, const auto& other) { return one.second.weight < other.second.weight; });
  return keep_empty ? best->first : best->second.extent;
}

/// A row's label, or a header's corner, may begin with a comment mark.
bool belongs_to_table(std::string_view comment, const Grid& grid, bool rows_have_labels) {
  const std::vector<Cell> cells = split_cells(comment, grid.delimiter);
  if (extent_of(cells) != grid.width || grid.width < 2) return false;
  if (cells[0].text.size() == 1) return grid.delimiter != any_blanks;
  return rows_have_labels && !cells[0].text.starts_with("# ") && count_numbers(cells) + 1 == grid.width;
}

bool is_empty_row(std::string_view record, char delimiter) {
  if (is_digit(record[0])) return false;
  for (CellSplitter splitter(record, delimiter); !splitter.done();) {
    if (!splitter.next().text.empty()) return false;
  }
  return true;
}

bool is_footnote(std::string_view record, const Grid& grid, bool keep_empty) {
  const std::vector<Cell> cells = split_cells(record, grid.delimiter);
  const auto first = std::ranges::find_if_not(cells, &Cell::is_empty);
  if (first == cells.end() || !first->is_text() || (keep_empty && cells.size() == grid.width)) return false;
  const std::size_t numbers = count_numbers(cells);
  const std::size_t texts = std::ranges::count_if(cells, &Cell::is_text);
  if (grid.delimiter == any_blanks)
    return numbers == 0 || (numbers <= texts && (cells.size() != grid.width || cells.back().is_text()));
  return numbers == 0 ? extent_of(cells) != grid.width : numbers <= texts && cells.size() < grid.width;
}

/// Cuts off a last column of text, which holds labels or remarks.
void take_last_column(const Source& source, Grid& grid) {
  if (grid.width < 3 || grid.records.size() < 2) return;
  for (const std::string_view record : std::span(grid.records).last(2)) {
    const std::vector<Cell> cells = split_cells(record, grid.delimiter);
    if (cells.size() != grid.width || !cells.back().is_text() || !cells[grid.width - 2].is_number()) return;
  }
  Trail trail(source);
  for (std::string_view& record : grid.records) {
    CellSplitter splitter(record, grid.delimiter);
    for (std::size_t column = 1; column < grid.width && !splitter.done(); ++column) splitter.next();
    const char* start = splitter.position();
    const bool reaches = !splitter.done();
    grid.last_column.push_back(splitter.next());
    if (reaches && splitter.done()) record = {record.begin(), start - 1};
    trail.reach(start);
  }
  --grid.width;
}

}  // namespace

Grid find_grid(const Source& source, const ReadOptions& options, bool keep_empty) {
  Grid grid{find_records(source, options.skip_lines)};
  const std::optional<char> named = grid.records.empty() ? std::nullopt : named_delimiter(grid.records[0]);
  if (named) grid.records.erase(grid.records.begin());
  Records sample;
  bool has_comments = true;
  for (const bool with_comments : {false, true}) {
    sample = sample_of_records(grid.records, with_comments);
    grid.delimiter = options.delimiter ? *options.delimiter
                     : named           ? *named
                                       : find_delimiter(sample, options);
    grid.width = find_width(sample, grid.delimiter, keep_empty);
    has_comments = !with_comments;
    if (grid.width > 0) break;
    // If only what look like comments hold numbers, they are rows with labels such as #1, or there is no
    // table.
    if (std::ranges::any_of(grid.records, [](std::string_view record) {
          return record.starts_with("# ") || record.starts_with("% ");
        }))
      break;
  }
  if (grid.width == 0) {
    source.refuse(std::string("holds no table of numbers") +
                  (sample.empty() ? ""
                                  : "; line " + std::to_string(source.line_at(sample[0].data())) + " is " +
                                        in_quotes(sample[0]) + "; see --delimiter and --skip"));
  }

  const bool rows_have_labels = std::ranges::all_of(sample, [&](std::string_view record) {
    return !split_cells(record, grid.delimiter, 1)[0].is_number();
  });
  bool begun = false;
  Trail trail(source);
  std::erase_if(grid.records, [&](std::string_view record) {
    trail.reach(record.data());
    if (has_comments && looks_like_comment(record) && !belongs_to_table(record, grid, rows_have_labels)) {
      if (!begun) grid.comment = comment_text(record);
      return true;
    }
    const bool dropped = is_empty_row(record, grid.delimiter) &&
                         !(keep_empty && record.find(grid.delimiter) != std::string_view::npos);
    begun = begun || !dropped;
    return dropped;
  });
  for (; grid.records.size() > 1 && is_footnote(grid.records.back(), grid, keep_empty);
       grid.records.pop_back())
    grid.footnotes.push_back(grid.records.back());
  std::ranges::reverse(grid.footnotes);
  take_last_column(source, grid);
  return grid;
}

}  // namespace perron::io
