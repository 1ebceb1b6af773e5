#include "eigen/classes.hpp"

namespace perron::fast::eigen {

bool Classes::all_reached_from_first(Count budget) {
  marked_.assign(rows_.size(), 0);
  marked_[0] = 1;
  list_.assign(1, 0);
  for (std::size_t next = 0; next < list_.size() && list_.size() < rows_.size() && budget > 0; ++next) {
    const Row& row = rows_[list_[next]];
    budget -= row.size;
    for_each_entry(row, [&](Index column, double) {
      if (marked_[column] == 0) list_.push_back(column);
      marked_[column] = 1;
    });
  }
  return list_.size() == rows_.size();
}

bool Classes::all_reach_first(Count budget) {
  marked_.assign(rows_.size(), 0);
  marked_[0] = 1;
  // The list holds the indices that are not yet known to reach the first.
  list_.erase(list_.begin());
  std::ranges::sort(list_);
  for (std::size_t before = 0; !list_.empty() && list_.size() != before && budget > 0;) {
    before = list_.size();
    std::erase_if(list_, [&](Index index) {
      const Row& row = rows_[index];
      Index at = 0;
      while (at < row.size && (marked_[row.column(at)] == 0 || row.values[at] == 0)) ++at;
      budget -= at + 1;
      marked_[index] = at < row.size ? 1 : 0;
      return at < row.size;
    });
  }
  return list_.empty();
}

bool Classes::split(Rows rows) {
  constexpr Count long_row = 8;
  constexpr Index fits_in_cache = 4096;
  const auto size = static_cast<Index>(rows.size());
  const Count entries = stored_entries(rows);
  rows_ = rows;
  block_number_ = -1;
  if (size > fits_in_cache && entries < 4 * long_row * size) {
    packed_.reset(size, entries);
    for (const Row& row : rows) {
      for_each_entry(row, [&](Index column, double value) { packed_.add(column, value); });
      packed_.end_row();
    }
    rows_ = packed_.rows();
  }
  // With long rows, both searches end after a small part of the entries.
  if (entries >= long_row * size && size > 1 && all_reached_from_first(entries) && all_reach_first(entries)) {
    return false;
  }
  components_.find(size, [&](Index node, Count& cursor) {
    const Row& row = rows_[node];
    while (cursor < row.size && row.values[cursor] == 0) ++cursor;
    return cursor < row.size ? row.column(static_cast<Index>(cursor++)) : -1;
  });
  return count() > 1 || size == 1;
}

Rows Classes::block(Index number) {
  if (number == block_number_) return block_.rows();
  block_number_ = number;
  const std::span<const Index> indices = members(number);
  const auto size = static_cast<Index>(indices.size());
  place_.resize(rows_.size(), -1);
  Count entries = 0;
  for (Index at = 0; at < size; ++at) {
    place_[indices[at]] = at;
    entries += rows_[indices[at]].size;
  }
  block_.reset(size, entries);
  for (const Index index : indices) {
    for_each_entry(rows_[index], [&](Index column, double value) {
      if (place_[column] >= 0) block_.add(place_[column], value);
    });
    block_.end_row();
  }
  for (const Index index : indices) place_[index] = -1;
  return block_.rows();
}

}  // namespace perron::fast::eigen
