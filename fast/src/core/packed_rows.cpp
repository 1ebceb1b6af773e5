#include "core/packed_rows.hpp"

namespace perron::fast {

Count stored_entries(Rows rows) {
  Count entries = 0;
  for (const Row& row : rows) entries += row.size;
  return entries;
}

void PackedRows::reset(Index rows, Count entries) {
  rows_.clear();
  reserve_large(rows_, rows);
  if (capacity_ <= entries) {
    // The old entries are dropped first, so that growing does not double the room.
    values_.reset();
    columns_.reset();
    capacity_ = 0;
    const Count capacity = entries + entries / 16 + 1;
    values_ = large_array<double>(capacity);
    columns_ = large_array<Index>(capacity);
    capacity_ = capacity;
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
    row = {values_.get() + end_, columns_.get() + end_, 0};
    end_ += length;
  }
  for (Index index = 0; index < size; ++index) {
    for_each_entry(square[index], [&](Index column, double value) {
      Row& row = rows_[column];
      const Count at = row.values - values_.get() + row.size++;
      values_[at] = value;
      columns_[at] = index;
    });
  }
}

void PackedRows::assign_permuted(const Context& context, const Matrix& square, std::span<const Index> origins,
                                 std::span<const Index> places) {
  reset(square.columns(), square.stored_entries());
  for (const Index origin : origins) {
    end_ += square.row(origin).size;
    end_row();
  }
  context.parallel_for(square.rows(), 4 * end_, [&](Count first, Count end) {
    constexpr Count lead = 12;
    for (Count index = first; index < end; ++index) {
      const Row later = square.row(origins[std::min(index + lead, end - 1)]);
      __builtin_prefetch(later.values);
      __builtin_prefetch(later.values + later.size);
      __builtin_prefetch(later.columns);
      const Row row = square.row(origins[index]);
      const Count start = rows_[index].values - values_.get();
      for (Index at = 0; at < row.size; ++at) {
        values_[start + at] = row.values[at];
        columns_[start + at] = places[row.columns[at]];
      }
    }
  });
}

}  // namespace perron::fast
