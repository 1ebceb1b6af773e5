#pragma once

#include <span>
#include <vector>

#include "perron/model/matrix.hpp"

namespace perron::fast::eigen {

using Rows = std::span<const Row>;

Count stored_entries(Rows rows);

/// Calls visit(column, value) for the entries of a row that are not zero.
template <class Visit>
void for_each_entry(const Row& row, const Visit& visit) {
  for (Index at = 0; at < row.size; ++at) {
    if (row.values[at] != 0) visit(row.column(at), row.values[at]);
  }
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
    rows_.push_back({values_.data() + start_, columns_.data() + start_, static_cast<Index>(end_ - start_)});
    start_ = end_;
  }
  void assign_transposed(Rows square);

  Rows rows() const { return rows_; }

 private:
  std::vector<Row> rows_;
  std::vector<double> values_;
  std::vector<Index> columns_;
  Count start_ = 0;
  Count end_ = 0;
};

}  // namespace perron::fast::eigen
