#include "perron/model/matrix.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <string>

#include "perron/model/error.hpp"

namespace perron::inline model {
namespace {

Matrix transpose_dense(const Matrix& matrix) {
  const Count rows = matrix.rows();
  NumbersBuilder entries;
  if (matrix.entries().is_rounded()) {
    entries.reserve(matrix.stored_entries());
    for (Index column = 0; column < matrix.columns(); ++column) {
      for (Count row = 0; row < rows; ++row) entries.append(matrix.entries(), matrix.start(row) + column, 1);
    }
  } else {
    // A few rows at a time, so that each line of the cache is read and written once.
    constexpr Count band = 16;
    const double* values = matrix.entries().values().data();
    const std::span<double> turned = entries.extend(matrix.stored_entries());
    for (Count first = 0; first < rows; first += band) {
      for (Index column = 0; column < matrix.columns(); ++column) {
        for (Count row = first; row < std::min(first + band, rows); ++row)
          turned[column * rows + row] = values[matrix.start(row) + column];
      }
    }
  }
  return Matrix::dense(matrix.columns(), static_cast<Index>(rows), std::move(entries).finish());
}

Matrix transpose_sparse(const Matrix& matrix) {
  std::vector<Count> starts(static_cast<std::size_t>(matrix.columns()) + 1);
  for (Count index = 0; index < matrix.rows(); ++index) {
    const Row row = matrix.row(index);
    for (Index entry = 0; entry < row.size; ++entry) {
      const Index column = row.column(entry);
      if (column < 0 || column >= matrix.columns()) {
        throw InputError("the column is outside the matrix", {.row = index, .column = column});
      }
      ++starts[column + 1];
    }
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());

  std::vector<Count> next = starts;
  std::vector<Count> sources(matrix.stored_entries());
  std::vector<Index> columns(sources.size());
  for (Count index = 0; index < matrix.rows(); ++index) {
    const Row row = matrix.row(index);
    for (Index entry = 0; entry < row.size; ++entry) {
      const Count target = next[row.column(entry)]++;
      sources[target] = matrix.start(index) + entry;
      columns[target] = static_cast<Index>(index);
    }
  }
  NumbersBuilder entries;
  entries.reserve(sources.size());
  for (const Count source : sources) entries.append(matrix.entries(), source, 1);
  return Matrix::sparse(static_cast<Index>(matrix.rows()), std::move(starts), std::move(columns),
                        std::move(entries).finish());
}

}  // namespace

Matrix::Matrix(std::initializer_list<std::initializer_list<Number>> rows) {
  const std::size_t columns = rows.size() == 0 ? 0 : rows.begin()->size();
  NumbersBuilder entries;
  Count index = 0;
  for (const auto& row : rows) {
    if (row.size() != columns) {
      throw InputError(
          "has " + std::to_string(row.size()) + " entries, but row 0 has " + std::to_string(columns),
          {.row = index});
    }
    for (const Number& number : row) entries.push(number);
    ++index;
  }
  *this = dense(index, static_cast<Index>(columns), std::move(entries).finish());
}

Matrix Matrix::dense(Count rows, Index columns, Numbers entries, Count stride) {
  const bool packed = stride == 0;
  if (packed) stride = columns;
  if (rows < 0 || columns < 0 || stride < columns) {
    throw InputError("a matrix has a negative size, or a stride shorter than its rows");
  }
  Count needed = 0;
  const bool overflows = rows > 0 && (__builtin_mul_overflow(rows - 1, stride, &needed) ||
                                      __builtin_add_overflow(needed, columns, &needed));
  const auto given = static_cast<Count>(entries.size());
  if (overflows || given < needed || (packed && given != needed)) {
    throw InputError(std::to_string(given) + " entries do not make a " + std::to_string(rows) + " x " +
                     std::to_string(columns) + " matrix");
  }
  Matrix matrix;
  matrix.rows_ = rows;
  matrix.columns_ = columns;
  matrix.stride_ = stride;
  matrix.entries_ = std::move(entries);
  return matrix;
}

Matrix Matrix::sparse(Index columns, Array<Count> starts, Array<Index> entry_columns, Numbers entries) {
  Matrix matrix;
  matrix.wide_starts_ = std::move(starts);
  matrix.adopt_sparse(columns, matrix.wide_starts_.size(), std::move(entry_columns), std::move(entries));
  return matrix;
}

Matrix Matrix::sparse32(Index columns, Array<Index> starts, Array<Index> entry_columns, Numbers entries) {
  Matrix matrix;
  matrix.narrow_starts_ = std::move(starts);
  matrix.adopt_sparse(columns, matrix.narrow_starts_.size(), std::move(entry_columns), std::move(entries));
  return matrix;
}

void Matrix::adopt_sparse(Index columns, std::size_t start_count, Array<Index> entry_columns,
                          Numbers entries) {
  if (columns < 0) throw InputError("a matrix has a negative size");
  if (start_count == 0) throw InputError("a sparse matrix needs one row start more than it has rows");
  if (entry_columns.size() != entries.size()) {
    throw InputError("a sparse matrix has " + std::to_string(entries.size()) + " entries but " +
                     std::to_string(entry_columns.size()) + " column indices");
  }
  sparse_ = true;
  rows_ = static_cast<Count>(start_count) - 1;
  columns_ = columns;
  entry_columns_ = std::move(entry_columns);
  entries_ = std::move(entries);
  const auto size = static_cast<Count>(entries_.size());
  if (start(0) < 0 || start(0) > size) throw InputError("starts outside the entries", {.row = 0});
  for (Count row = 0; row < rows_; ++row) {
    const Count end = start(row + 1);
    if (end < start(row) || end > size || end - start(row) > std::numeric_limits<Index>::max()) {
      throw InputError("ends before it starts, or past the last entry", {.row = row});
    }
  }
}

Matrix Matrix::transposed() const {
  if (rows_ > std::numeric_limits<Index>::max()) throw InputError("a matrix has too many rows to transpose");
  return sparse_ ? transpose_sparse(*this) : transpose_dense(*this);
}

}  // namespace perron::inline model
