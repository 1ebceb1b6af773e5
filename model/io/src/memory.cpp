// Matrices that are already in memory, as a reader would give them.
#include "edges/column_words.hpp"
#include "labels/shape.hpp"
#include "labels/signs.hpp"
#include "labels/stacks.hpp"
#include "labels/submatrix.hpp"
#include "perron/io/limits.hpp"
#include "readers.hpp"
#include "words.hpp"

namespace perron::io {
namespace {

void check_labels(const Names& labels, Count wanted, const char* side) {
  if (labels.empty() || std::ssize(labels) == wanted) return;
  throw InputError("there are " + counted(std::ssize(labels), "label") + " for " + counted(wanted, side));
}

void check_columns(const Matrix& matrix) {
  for (Count index = 0; matrix.is_sparse() && index < matrix.rows(); ++index) {
    const Row row = matrix.row(index);
    for (const Index column : std::span(row.columns, row.size)) {
      if (column < 0 || column >= matrix.columns())
        throw InputError("the column is outside the matrix", {.row = index, .column = column});
    }
  }
}

/// Labels may move the entries, so a bad one is found while its place is still the caller's. In continuous
/// time the values wait for check_signs().
void check_entries(const NamedMatrix& given, const ReadOptions& options) try {
  options.continuous ? check_columns(given.matrix) : validate(given.matrix);
} catch (const InputError& error) {
  Count row = *error.place().row;
  Count column = *error.place().column;
  if (given.transposed) std::swap(row, column);
  const Names& rows = given.labels.rows;
  throw InputError(entry_place(rows, given.is_graph ? rows : given.labels.columns, row, column) + ": " +
                   error.cause());
}

void refuse_long_table(const Labels& labels) {
  if (!labels.rows.empty() || labels.columns.size() > max_list_columns) return;
  if (const std::optional<EndColumns> ends = end_columns(labels.columns); ends && ends->is_plain) {
    throw InputError("the columns " + in_quotes(labels.columns[ends->from]) + " and " +
                     in_quotes(labels.columns[ends->to]) +
                     " look like those of a list of entries; cross-tabulate it, or give it as a file");
  }
}

Contents contents_of(const Source& source, const NamedMatrix& given, const ReadOptions& options) try {
  const Matrix& stored = given.matrix;
  const Count rows = given.transposed ? stored.columns() : stored.rows();
  const Count columns = given.transposed ? stored.rows() : stored.columns();
  if (rows == 0 || columns == 0) throw InputError("the matrix is empty");
  check_labels(given.labels.rows, rows, "row");
  check_labels(given.labels.columns, columns, "column");
  if (!options.ignore_labels) refuse_long_table(given.labels);
  if (given.first_axis && (*given.first_axis < 1 || rows % *given.first_axis != 0))
    throw InputError("the length of the first axis does not divide the number of rows");
  const bool turns = given.transposed != (options.columns && !given.first_axis);
  const bool may_move = options.matrices || given.first_axis || (turns && stored.is_sparse());
  if (!given.labels.rows.empty() || !given.labels.columns.empty() || (may_move && stored.is_sparse()))
    check_entries(given, options);

  const Matrix matrix = turns ? stored.transposed() : stored;
  if (given.first_axis)
    return three_axes(matrix, {*given.first_axis, rows / *given.first_axis, columns}, options);
  Table table{.matrix = matrix, .labels = given.labels, .is_list = given.is_graph, .is_from_memory = true};
  if (given.is_graph) table.labels.columns.clear();
  if (options.columns && !given.is_graph) std::swap(table.labels.rows, table.labels.columns);
  return table;
} catch (const InputError& error) {
  source.refuse(error.what());
}

}  // namespace

Contents take_contents(const Source& source, const NamedMatrix& given, const ReadOptions& options) {
  const bool is_labelled = !given.labels.rows.empty() && !given.labels.columns.empty();
  if (!options.columns || options.set_size || !is_labelled)
    return shaped(source, contents_of(source, given, options), options);
  // The rows set the order, whichever side is to be chosen.
  ReadOptions upright = options;
  upright.columns = false;
  Contents contents = shaped(source, contents_of(source, given, upright), upright);
  if (auto* stack = std::get_if<Matrices>(&contents)) {
    for (Table& table : stack->tables) table = transposed(std::move(table));
    return contents;
  }
  Table* table = std::get_if<Table>(&contents);
  if (table == nullptr || table->set_size > 1)
    source.refuse("its labels show sets of rows, so --columns cannot apply to it");
  return transposed(std::move(*table));
}

}  // namespace perron::io
