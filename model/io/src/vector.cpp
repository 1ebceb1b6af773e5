#include "perron/io/vector.hpp"

#include <algorithm>

#include "binary/dense_array.hpp"
#include "labels/matching.hpp"
#include "perron/model/ieee.hpp"
#include "text/cell_number.hpp"
#include "text/grid.hpp"
#include "words.hpp"

namespace perron::io {
namespace {

using CellRow = std::vector<Cell>;

NamedVector vector_from_npy(const Source& source) try {
  std::string_view rest = source.bytes();
  const NpyHeader header = read_npy_header(
      [&](std::size_t count) {
        return std::exchange(rest, rest.substr(std::min(count, rest.size()))).substr(0, count);
      },
      rest.size());
  if (!header.type.is_number()) throw InputError("the array holds text, not numbers");
  if (header.count == 0 || std::ranges::count_if(header.shape, [](Count size) { return size > 1; }) > 1)
    throw InputError("the array has the shape " + header.shape_text() + ", but one row or column is needed");
  const Numbers numbers = read_elements(
      header, [&](Count first, Count /*count*/) { return rest.data() + first * header.type.size; }, true);
  NamedVector vector{.name = source.name()};
  for (std::size_t at = 0; at < numbers.size(); ++at) vector.values.push_back(numbers[at]);
  return vector;
} catch (const InputError& error) {
  source.refuse(error.what());
}

std::vector<Number> numbers_in(const Source& source, const CellRow& cells, char delimiter,
                               std::optional<char> mark) {
  const auto needs_mark = [&](const Cell& cell) { return MarkSearch::is_needed_for(cell.text, delimiter); };
  if (!mark && std::ranges::any_of(cells, needs_mark)) {
    MarkSearch search;
    for (std::size_t at = 0; at < cells.size() && !mark; ++at) mark = search.look_at(cells[at].text, 0);
    if (!mark) mark = search.without_evidence(source);
  }
  std::vector<Number> numbers;
  for (const Cell& cell : cells) {
    try {
      numbers.push_back(cell_number(cell.text, mark.value_or('.')));
    } catch (const InputError& error) {
      source.refuse_at(cell.text.data(), error.cause());
    }
  }
  return numbers;
}

NamedVector vector_from_text(const Source& source, const ReadOptions& options) {
  const Grid grid = find_grid(source, {.decimal_mark = options.decimal_mark}, false);
  const std::size_t width = grid.width;
  std::vector<CellRow> rows;
  CellRow header;
  for (const std::string_view record : grid.records) {
    CellRow cells = split_cells(record, grid.delimiter);
    cells.resize(extent_of(cells));
    // pandas heads a series that has no name with an empty cell and a 0.
    const bool is_nameless = width == 2 && !cells.empty() && cells[0].is_empty() && grid.records.size() > 1;
    if (rows.empty() && (cells.size() < width || !cells[width - 1].is_number() || is_nameless)) {
      header = std::move(cells);
      continue;
    }
    if (cells.size() != width)
      source.refuse_at(record.data(), "the line has " + counted(std::ssize(cells), "cell") + ", not " +
                                          std::to_string(width));
    rows.push_back(std::move(cells));
  }
  if (rows.empty()) source.refuse("holds no row or column of numbers");
  // Ages or years may head a row.
  if (rows.size() == 2 && width > 2 && header.empty()) {
    header = rows[0];
    rows.erase(rows.begin());
  }

  NamedVector vector{.name = source.name()};
  CellRow cells;
  if (rows.size() == 1 && !(width == 2 && rows[0][0].is_text())) {
    const bool has_name = !rows[0][0].is_number() || (header.size() == width && header[0].is_empty());
    cells.assign(rows[0].begin() + (has_name ? 1 : 0), rows[0].end());
    // One word above one number heads a column.
    if (width > 1 && header.size() >= cells.size()) {
      for (const Cell& cell : std::span(header).last(cells.size())) vector.labels.push_back(cell.label());
    }
  } else {
    Names first_column;
    for (const CellRow& row : rows) {
      cells.push_back(row.back());
      first_column.push_back(row.front().label());
      if (width > 1) vector.labels.push_back(row[width - 2].label());
    }
    // R and pandas number the lines of a table.
    if (width > (only_count(first_column) ? 3 : 2)) {
      source.refuse("holds a table of " + shape_text(std::ssize(rows), static_cast<Count>(width)) +
                    " cells, but one row or column of numbers is needed, with or without labels");
    }
  }
  vector.values = numbers_in(source, cells, grid.delimiter, options.decimal_mark);
  return vector;
}

NamedVector vector_from(Source file, const ReadOptions& options) {
  const IeeeMode mode;
  const Source source = decompressed(std::move(file));
  if (source.bytes().starts_with(npy_magic)) return vector_from_npy(source);
  if (source.bytes().starts_with("PK\3\4"))
    source.refuse("is a workbook or an archive; save the numbers as CSV");
  refuse_foreign_bytes(source);
  return vector_from_text(decoded(source, options.encoding), options);
}

/// Names a label that one side lacks.
std::string stray_label(const Names& wanted, const Names& labels) {
  const Order places = columns_of_rows(labels, wanted);
  if (const auto stray = std::ranges::find(places, -1); stray != places.end()) {
    const std::string& label = labels[stray - places.begin()];
    return "the label " + in_quotes(label) +
           (std::ranges::count(labels, label) > 1 ? " is repeated" : " is not one of the matrix's");
  }
  const Order back = columns_of_rows(wanted, labels);
  const auto missing = std::ranges::find(back, -1);
  if (missing == back.end()) return "the labels are not spelled as the matrix's are";
  return "the matrix's label " + in_quotes(wanted[missing - back.begin()]) + " is missing";
}

bool are_all_numbers(const Names& labels) {
  return std::ranges::all_of(labels, [](const std::string& label) { return is_cell_number(label, '.'); });
}

}  // namespace

NamedVector read_vector(const std::string& path, const ReadOptions& options) {
  return vector_from(Source::open(path), options);
}

NamedVector parse_vector(const Bytes& file, const ReadOptions& options) {
  return vector_from(Source(file.name, file.contents), options);
}

std::vector<Number> in_order_of(const NamedVector& vector, const Labels& labels, Index dimension,
                                std::vector<std::string>& notes) {
  const auto refusal = [&](const std::string& cause) { return InputError(about(vector.name, cause)); };
  const Names& own = vector.labels;
  if (!own.empty() && own.size() != vector.values.size())
    throw refusal("there must be a label for each number, or none");
  // Labels that only count say nothing beside real ones.
  const Names& wanted = only_count(labels.rows) && !labels.columns.empty() ? labels.columns : labels.rows;
  std::optional<Order> order = matching_order(wanted, own);
  if (!order && !only_count(labels.columns)) order = matching_order(labels.columns, own);
  if (!order && !only_count(own) && !only_count(wanted))
    throw refusal(stray_label(wanted, own) +
                  "; mend the labels, or give --ignore-labels to match by position");
  if (std::ssize(vector.values) != dimension) {
    throw refusal("there " + std::string(vector.values.size() == 1 ? "is " : "are ") +
                  counted(std::ssize(vector.values), "number") + ", but the matrix has " +
                  counted(dimension, "row"));
  }
  if (!order && !only_count(own)) {
    // They may be another column of values, or the digits before a decimal comma.
    if (are_all_numbers(own)) {
      throw refusal("the label " + in_quotes(own[0]) +
                    " and the rest are numbers that the matrix does not have; give the values alone, or see "
                    "--decimal and --ignore-labels");
    }
    notes.push_back(about(vector.name, "the matrix has no such labels, so position decided"));
  }
  if (!order || std::ranges::is_sorted(*order)) return vector.values;
  notes.push_back(about(vector.name, "the numbers were put in the order of the matrix, by their labels"));
  std::vector<Number> ordered;
  for (const Index place : *order) ordered.push_back(vector.values[place]);
  return ordered;
}

}  // namespace perron::io
