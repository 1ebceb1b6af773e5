#include "eigen/packed_rows.hpp"

namespace perron::fast::eigen {

Count stored_entries(Rows rows) {
  Count entries = 0;
  for (const Row& row : rows) entries += row.size;
  return entries;
}

void PackedRows::reset(Index rows, Count entries) {
  rows_.clear();
  rows_.reserve(rows);
  if (std::ssize(values_) <= entries) {
    // The old entries are dropped first, so that growing neither copies them nor doubles the room.
    values_ = std::vector<double>();
    columns_ = std::vector<Index>();
    values_.resize(entries + entries / 16 + 1);
    columns_.resize(values_.size());
  }
  start_ = end_ = 0;
}

void PackedRows::assign_transposed(Rows square) {
  const auto size = static_cast<Index>(square.size());
  reset(size, stored_entries(square));
  rows_.resize(size);
  for (const Row& row : square) for_each_entry(row, [&](Index column, double) { ++rows_[column].size; });
  for (Row& row : rows_) {
    const Index length = row.size;
    row = {values_.data() + end_, columns_.data() + end_, 0};
    end_ += length;
  }
  for (Index index = 0; index < size; ++index) {
    for_each_entry(square[index], [&](Index column, double value) {
      Row& row = rows_[column];
      const Count at = row.values - values_.data() + row.size++;
      values_[at] = value;
      columns_[at] = index;
    });
  }
}

}  // namespace perron::fast::eigen
