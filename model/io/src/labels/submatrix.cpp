#include "labels/submatrix.hpp"

#include <algorithm>

namespace perron::io {
namespace {

Names selected(const Names& labels, const Order& order) {
  Names result;
  for (std::size_t at = 0; at < order.size() && !labels.empty(); ++at)
    result.push_back(order[at] < 0 ? "" : labels[order[at]]);
  return result;
}

Matrix dense_submatrix(const Matrix& matrix, const Order& rows, const Order& columns) {
  const bool whole_rows = columns == unchanged_order(matrix.columns());
  NumbersBuilder entries;
  entries.reserve(rows.size() * columns.size());
  for (const Index row : rows) {
    if (whole_rows && row >= 0) {
      entries.append(matrix.entries(), matrix.start(row), columns.size());
      continue;
    }
    for (const Index column : columns)
      row < 0 || column < 0 ? entries.push(0)
                            : entries.append(matrix.entries(), matrix.start(row) + column, 1);
  }
  return Matrix::dense(std::ssize(rows), static_cast<Index>(columns.size()), std::move(entries).finish());
}

Matrix sparse_submatrix(const Matrix& matrix, const Order& rows, const Order& columns) {
  Order new_column(matrix.columns(), -1);
  for (Index at = 0; at < std::ssize(columns); ++at) {
    if (columns[at] >= 0) new_column[columns[at]] = at;
  }
  NumbersBuilder entries;
  std::vector<Count> starts{0};
  Order entry_columns;
  std::vector<std::pair<Index, Count>> kept;
  for (const Index index : rows) {
    const Row row = index < 0 ? Row() : matrix.row(index);
    kept.clear();
    for (Index entry = 0; entry < row.size; ++entry) {
      if (const Index column = new_column[row.column(entry)]; column >= 0)
        kept.emplace_back(column, matrix.start(index) + entry);
    }
    std::ranges::sort(kept);
    for (const auto& [column, position] : kept) {
      entry_columns.push_back(column);
      entries.append(matrix.entries(), position, 1);
    }
    starts.push_back(std::ssize(entry_columns));
  }
  return Matrix::sparse(static_cast<Index>(columns.size()), std::move(starts), std::move(entry_columns),
                        std::move(entries).finish());
}

}  // namespace

Matrix submatrix(const Matrix& matrix, const Order& rows, const Order& columns) {
  return matrix.is_sparse() ? sparse_submatrix(matrix, rows, columns)
                            : dense_submatrix(matrix, rows, columns);
}

void select(Table& table, const Order& rows, const Order& columns) {
  table.matrix = submatrix(table.matrix, rows, columns);
  table.labels = {selected(table.labels.rows, rows), selected(table.labels.columns, columns)};
}

Table transposed(Table table) {
  table.matrix = table.matrix.transposed();
  if (!table.is_list) std::swap(table.labels.rows, table.labels.columns);
  return table;
}

}  // namespace perron::io
