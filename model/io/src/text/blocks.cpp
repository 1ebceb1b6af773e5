#include <algorithm>

#include "labels/matching.hpp"
#include "perron/io/limits.hpp"
#include "text/table.hpp"

namespace perron::io {
namespace {

constexpr std::size_t cells_shown = max_label_levels + 2;

/// The cells after the corner, if the first full record is a header of numbers: the first row's label is its
/// first.
std::string_view numeric_header(const Grid& grid) {
  for (std::size_t index = 0; index + 1 < std::min<std::size_t>(grid.records.size(), max_label_levels);
       ++index) {
    const std::vector<Cell> cells = split_cells(grid.records[index], grid.delimiter, cells_shown);
    if (cells.size() < std::min(grid.width, cells_shown) || count_numbers(cells) < 2) continue;
    const Cell below = split_cells(grid.records[index + 1], grid.delimiter, 1)[0];
    if (cells[0].is_number() || cells[1].text != below.text) break;
    return {cells[1].text.begin(), grid.records[index].end()};
  }
  return {};
}

struct Block {
  const char* start = nullptr;
  const char* table = nullptr;  ///< After the titles.
  std::string title;
  std::size_t rows = 0;
};

/// None unless there are several, with as many rows of numbers each.
std::vector<Block> find_blocks(const Grid& grid, const ReadOptions& options) {
  const std::string_view header = numeric_header(grid);
  std::vector<Block> blocks;
  for (const std::string_view record : grid.records) {
    const std::vector<Cell> cells = split_cells(record, grid.delimiter, cells_shown);
    const bool is_header = !header.empty() && cells.size() > 1 &&
                           std::string_view(cells[1].text.begin(), record.end()) == header;
    const bool is_full = cells.size() >= std::min(grid.width, cells_shown) ||
                         (options.empty_as_zero && grid.delimiter != any_blanks);
    const bool is_row = !is_header && is_full && count_numbers(std::span(cells).subspan(1)) > 0 &&
                        !cells[extent_of(cells) - 1].is_text();
    if (blocks.empty() || (blocks.back().rows > 0 && !is_row)) blocks.push_back({record.data()});
    Block& block = blocks.back();
    block.rows += is_row ? 1 : 0;
    // A title may be a bare year, which a table of its own would not pass over.
    if (block.table == nullptr && extent_of(cells) == 1) {
      block.title = cells[0].label();
    } else if (block.table == nullptr) {
      block.table = record.data();
    }
  }
  const bool are_alike = std::ranges::count(blocks, blocks[0].rows, &Block::rows) == std::ssize(blocks);
  return blocks.size() > 1 && are_alike && blocks[0].rows > 1 ? blocks : std::vector<Block>();
}

Names block_names(const std::vector<Table>& tables) {
  for (const auto member : {&Table::title, &Table::corner}) {
    Names names;
    for (const Table& table : tables) names.push_back(table.*member);
    if (std::ranges::none_of(names, &std::string::empty) && distinct_labels(names).size() == names.size())
      return names;
  }
  Names names;
  for (std::size_t index = 0; index < tables.size(); ++index)
    names.push_back("matrix " + std::to_string(index));
  return names;
}

}  // namespace

std::optional<Matrices> read_blocks(const Source& source, const Sheet& sheet, const ReadOptions& options) {
  const Count expected = options.set_size.value_or(options.matrices.value_or(1));
  const bool is_settled =
      sheet.layout.fits && (sheet.rows() == sheet.columns() * expected || sheet.rows() < sheet.columns());
  if (is_settled || sheet.grid.width < 2 || std::ssize(sheet.grid.records) < 2 * sheet.columns())
    return std::nullopt;
  const std::vector<Block> blocks = find_blocks(sheet.grid, options);
  if (blocks.empty()) return std::nullopt;
  ReadOptions each = options;
  each.skip_lines = 0;
  each.delimiter = sheet.grid.delimiter;
  each.set_size = each.matrices = std::nullopt;
  Matrices stack;
  for (auto block = blocks.begin(); block != blocks.end(); ++block) {
    const Source part =
        source.part({block->table, block + 1 == blocks.end() ? source.end() : block[1].start});
    Table& table = stack.tables.emplace_back(read_table(part, find_sheet(part, each), each));
    if (table.title.empty()) table.title = block->title;
  }
  stack.names = block_names(stack.tables);
  const Table& first = stack.tables[0];
  if (first.labels.rows.empty() && first.matrix.rows() == std::ssize(stack.tables) && !options.matrices) {
    const Names& columns = first.labels.columns;
    if (!columns.empty() && std::ranges::count(columns_of_rows(stack.names, columns), -1) == 0)
      source.refuse(
          "its blocks are named after the columns, as sets would be; give each row its set's label instead");
  }
  return stack;
}

}  // namespace perron::io
