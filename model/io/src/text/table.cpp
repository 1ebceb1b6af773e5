// The numbers of a table in delimited text.
#include "text/table.hpp"

#include <algorithm>

#include "in_order.hpp"
#include "large_array.hpp"
#include "scan_number.hpp"
#include "text/cell_number.hpp"
#include "text/labels.hpp"

namespace perron::io {
namespace {

class BodyReader {
 public:
  BodyReader(const Source& source, const Grid& grid, const Layout& layout, const ReadOptions& options)
      : source_(source), grid_(grid), layout_(layout), options_(options), mark_(options.decimal_mark) {}

  NumbersBuilder read(std::vector<std::string>& notes) {
    try {
      return read_rows();
    } catch (const MarkSearch::Needed&) {
      mark_ = find_mark();
      if (mark_ == ',') notes.emplace_back("the comma was taken as the decimal mark");
      return read_rows();
    }
  }

 private:
  NumbersBuilder read_rows() const {
    const std::vector<std::string_view>& records = grid_.records;
    std::vector<std::size_t> firsts{layout_.first_row};
    for (std::size_t index = layout_.first_row; index < records.size(); ++index) {
      const auto bytes = static_cast<std::size_t>(records[index].end() - records[firsts.back()].begin());
      if (bytes >= task_bytes || index + 1 == records.size()) firsts.push_back(index + 1);
    }
    NumbersBuilder entries(options_.keep_exact);
    // Ragged rows may promise more entries than the text has room for.
    const std::size_t size = (records.size() - layout_.first_row) * (grid_.width - layout_.first_column);
    if (size <= source_.bytes().size()) reserve_large(entries, size);
    Trail trail(source_);
    run_in_order(firsts.size() - 1, options_.threads, [&](std::size_t task) {
      NumbersBuilder part(options_.keep_exact);
      part.reserve(std::min((firsts[task + 1] - firsts[task]) * grid_.width, task_bytes));
      for (std::size_t index = firsts[task]; index < firsts[task + 1]; ++index) read_row(index, part);
      return [&, task, numbers = std::move(part).finish()] {
        entries.append(numbers, 0, numbers.size());
        trail.reach(records[firsts[task + 1] - 1].end());
      };
    });
    return entries;
  }

  /// Reads plain numbers for as long as there are any, and returns the start of the next cell, or null at the
  /// end.
  const char* read_plain(const char* cell, const char* end, std::size_t& column,
                         NumbersBuilder& entries) const {
    const char delimiter = grid_.delimiter;
    // Between semicolons a point may group thousands, so until the mark is known no character serves as one.
    const char mark = mark_.value_or(delimiter == ';' ? '0' : '.');
    const char point = mark == delimiter ? '0' : mark;
    const char tab = delimiter == '\t' ? ' ' : '\t';
    std::size_t left = grid_.width - column;
    for (Number number; left > 0 && cell != nullptr; --left) {
      const char* at = cell;
      while (at != end && (*at == ' ' || *at == tab)) ++at;
      const bool quoted = at != end && *at == '"';
      at = scan_number(quoted ? at + 1 : at, end, point, number);
      if (at == nullptr || (quoted && (at == end || *at++ != '"'))) break;
      if (at == end || *at != delimiter || delimiter == any_blanks) {
        const char* last = at;
        while (at != end && (*at == ' ' || *at == tab)) ++at;
        if (at != end && (delimiter == any_blanks ? at == last : *at != delimiter)) break;
      }
      entries.push(number);
      cell = at == end ? nullptr : delimiter == any_blanks ? at : at + 1;
    }
    column = grid_.width - left;
    return cell;
  }

  void read_row(std::size_t index, NumbersBuilder& entries) const {
    const std::string_view record = grid_.records[index];
    CellSplitter splitter(record, grid_.delimiter);
    std::size_t column = 0;
    for (; column < layout_.first_column && !splitter.done(); ++column) splitter.next();
    while (!splitter.done()) {
      const char* cell = read_plain(splitter.position(), record.end(), column, entries);
      if (cell == nullptr) break;
      splitter.resume(cell);
      const std::string_view text = splitter.next().text;
      if (column < grid_.width) {
        entries.push(entry(text, index, column++));
      } else if (!text.empty()) {
        refuse_length(record);
      }
    }
    if (column < grid_.width && (!options_.empty_as_zero || grid_.delimiter == any_blanks))
      refuse_length(record);
    entries.resize(entries.size() + grid_.width - std::max(column, layout_.first_column));
  }

  [[noreturn]] void refuse_length(std::string_view record) const {
    const auto count = static_cast<Count>(split_cells(record, grid_.delimiter).size());
    const bool is_short = count < static_cast<Count>(grid_.width);
    source_.refuse_at(record.data(),
                      "the row has " + counted(count, "cell") + ", but others have " +
                          std::to_string(grid_.width) +
                          (grid_.delimiter == any_blanks ? "; a label with blanks in it needs quotes"
                           : is_short ? "; if the missing cells mean 0, give --empty-as-zero"
                                      : ""));
  }

  [[noreturn]] void refuse_cell(std::string_view text, std::size_t column, const std::string& cause) const {
    source_.refuse_at(text.data(), cause, "column " + std::to_string(column + 1));
  }

  Number entry(std::string_view text, std::size_t index, std::size_t column) const {
    const auto label_hint = [&]() -> std::string {
      if (index != layout_.first_row || column > 0 || layout_.fits) return "";
      return "; if this row and column hold labels, give --header " + std::to_string(index + 1) +
             " --labels 1";
    };
    if (is_empty_cell(text)) {
      if (options_.empty_as_zero) return 0;
      refuse_cell(text, column,
                  "the cell is empty" + (text.empty() ? "" : " (" + in_quotes(text) + ")") +
                      "; if that means 0, give --empty-as-zero" + label_hint());
    }
    if (!mark_ && MarkSearch::is_needed_for(text, grid_.delimiter)) throw MarkSearch::Needed();
    Number number;
    try {
      number = cell_number(text, mark_.value_or('.'));
    } catch (const InputError& error) {
      refuse_cell(text, column, error.cause() + label_hint());
    }
    if (number.value() < 0 && !(options_.continuous && may_be_diagonal(index, column)))
      refuse_cell(text, column, negative_entry(text));
    return number;
  }

  /// Only in a bare square is it known before the table has its shape.
  bool may_be_diagonal(std::size_t index, std::size_t column) const {
    return index == column || layout_.first_row + layout_.first_column > 0 ||
           grid_.records.size() != grid_.width;
  }

  char find_mark() const {
    MarkSearch search;
    Trail trail(source_);
    for (std::size_t index = layout_.first_row; index < grid_.records.size(); ++index) {
      CellSplitter splitter(grid_.records[index], grid_.delimiter);
      for (std::size_t column = 0; !splitter.done(); ++column) {
        const std::string_view text = splitter.next().text;
        if (column < layout_.first_column) continue;
        if (const std::optional<char> mark = search.look_at(text, column)) return *mark;
      }
      trail.reach(splitter.position());
    }
    return search.without_evidence(source_);
  }

  const Source& source_;
  const Grid& grid_;
  const Layout& layout_;
  const ReadOptions& options_;
  std::optional<char> mark_;
};

Matrix oriented(NumbersBuilder entries, Count rows, Index columns, bool transposed) {
  for (Count row = 0; transposed && rows == columns && row < rows; ++row) {
    for (Count column = 0; column < row; ++column) {
      const Number below = entries[row * columns + column];
      entries.set(row * columns + column, entries[column * columns + row]);
      entries.set(column * columns + row, below);
    }
  }
  const Matrix matrix = Matrix::dense(rows, columns, std::move(entries).finish());
  return transposed && rows != columns ? matrix.transposed() : matrix;
}

/// Numbers that label rows or columns rise, as ages and years do.
bool first_line_rises(const Matrix& matrix, bool along_row) {
  const Count length = along_row ? matrix.columns() : matrix.rows();
  const auto entry = [&](Count at) {
    return along_row ? matrix.row(0).values[at] : matrix.row(at).values[0];
  };
  for (Count at = 1; at < length; ++at) {
    if (entry(at - 1) >= entry(at)) return false;
  }
  return true;
}

/// For a table that one row or column of labels would put right.
std::string hint_on_labels(const Table& table, const Sheet& sheet, const ReadOptions& options) {
  const Count excess =
      sheet.rows() - sheet.columns() * options.set_size.value_or(options.matrices.value_or(1));
  const Names& above = options.columns ? table.labels.rows : table.labels.columns;
  const Names& beside = options.columns ? table.labels.columns : table.labels.rows;
  if (excess == 1 && above.empty() && beside.empty() && first_line_rises(table.matrix, !options.columns))
    return "; if the first row of numbers holds labels, give --header 1";
  if (excess == 1 && above.empty() && !beside.empty()) return "; if the first row holds labels, see --header";
  if (excess == -1 && beside.empty() && first_line_rises(table.matrix, options.columns))
    return "; if the first column of numbers holds labels, give --labels " +
           std::to_string(sheet.layout.first_column + 1);
  return "";
}

}  // namespace

Sheet find_sheet(const Source& source, const ReadOptions& options) {
  Sheet sheet{find_grid(source, options, options.empty_as_zero)};
  sheet.layout = find_layout(source, sheet.grid, options);
  if (sheet.layout.fits || !options.empty_as_zero) return sheet;
  sheet.grid = find_grid(source, options, false);
  sheet.layout = find_layout(source, sheet.grid, options);
  return sheet;
}

Table read_table(const Source& source, const Sheet& sheet, const ReadOptions& options) {
  const auto& [grid, layout] = sheet;
  const Count rows = sheet.rows();
  const Count columns = sheet.columns();
  // Short rows are filled with zeros, but only as far as the file's size makes that plausible.
  if (options.empty_as_zero && rows * columns / 64 > std::ssize(source.bytes()))
    source.refuse("the rows differ too much in length to be a table");

  Table table;
  read_labels(source, grid, layout, table);
  try {
    NumbersBuilder entries = BodyReader(source, grid, layout, options).read(table.notes);
    table.matrix = oriented(std::move(entries), rows, static_cast<Index>(columns), options.columns);
  } catch (const InputError& error) {
    if (rows % columns == 0 &&
        (rows == columns || options.set_size || options.matrices || layout.first_column > 0))
      throw;
    throw InputError(error.what() + ("; also, the matrix is " + shape_text(rows, columns)) + ", not square");
  }
  if (options.columns) std::swap(table.labels.rows, table.labels.columns);
  table.shape_hint = hint_on_labels(table, sheet, options);
  return table;
}

}  // namespace perron::io
