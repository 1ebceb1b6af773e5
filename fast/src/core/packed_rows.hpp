#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/context.hpp"
#include "core/large_arrays.hpp"
#include "perron/model/matrix.hpp"

namespace perron::fast {

using Rows = std::span<const Row>;

Count stored_entries(Rows rows);

/// Calls visit(column, value) for the entries of a row that are not zero.
template <class Visit>
void for_each_entry(const Row& row, const Visit& visit) {
  for (Index at = 0; at < row.size; ++at) {
    if (row.values[at] != 0) visit(row.column(at), row.values[at]);
  }
}

/// Calls visit(row, column, value) for those of a matrix. Rows that were chosen from a family lie far apart,
/// so it fetches them ahead.
template <class Visit>
void for_each_entry(Rows rows, Limits& limits, const Visit& visit) {
  constexpr Index lead = 8;
  constexpr Index line = 8;
  constexpr Index most_fetched = 32;
  for (Index row = 0; row < std::ssize(rows); ++row) {
    const Row& later = rows[std::min<Count>(Count{row} + lead, std::ssize(rows) - 1)];
    for (Index at = 0; later.columns != nullptr && at < std::min(later.size, most_fetched); at += line) {
      __builtin_prefetch(later.values + at);
      __builtin_prefetch(later.columns + at);
    }
    limits.spend(rows[row].size);
    for_each_entry(Row(rows[row]), [&](Index column, double value) { visit(row, column, value); });
  }
}

/// The column of the next such entry from the cursor on, or -1.
inline Index next_column(const Row& row, Count& cursor) {
  while (cursor < row.size && row.values[cursor] == 0) ++cursor;
  return cursor < row.size ? row.column(static_cast<Index>(cursor++)) : -1;
}

/// The sum of a row's entries in one column.
inline double diagonal_entry(const Row& row, Index index) {
  if (row.columns == nullptr) return index < row.size ? row.values[index] : 0;
  double sum = 0;
  for (Index at = 0; at < row.size; ++at) sum += row.columns[at] == index ? row.values[at] : 0;
  return sum;
}

/// Sparse rows that lie one after another, in buffers that are kept from use to use.
class PackedRows {
 public:
  /// Empties it, and makes room: no more rows or entries than these may be added.
  void reset(Index rows, Count entries);
  void add(Index column, double value) {
    columns_[end_] = column;
    values_[end_++] = value;
  }
  void end_row() {
    rows_.push_back({values_.get() + start_, columns_.get() + start_, static_cast<Index>(end_ - start_)});
    start_ = end_;
  }
  void assign_transposed(Rows square);
  /// Row i becomes row origins[i] of a sparse matrix, and `places` is the inverse of that permutation.
  void assign_permuted(const Context& context, const Matrix& square, std::span<const Index> origins,
                       std::span<const Index> places);

  Rows rows() const { return rows_; }

 private:
  std::vector<Row> rows_;
  LargeArray<double> values_;
  LargeArray<Index> columns_;
  Count capacity_ = 0;
  Count start_ = 0;
  Count end_ = 0;
};

}  // namespace perron::fast
