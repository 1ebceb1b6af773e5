#include "analysis/partition.hpp"

#include <numeric>

#include "eigen/structure/classes.hpp"

namespace perron::fast::analysis {

Partition::Partition(Rows rows, const Options& options) : of_index_(rows.size()), place_(rows.size()) {
  const Context unlimited({.threads = 1, .shortcuts = options.shortcuts});
  eigen::Classes classes(unlimited);
  if (!classes.split(rows)) {
    std::iota(place_.begin(), place_.end(), 0);
    members_ = place_;
    starts_.push_back(static_cast<Index>(rows.size()));
    return;
  }
  of_index_ = classes.of_index();
  for (Index number = 0; number < classes.count(); ++number) {
    for (const Index index : classes.members(number)) {
      place_[index] = static_cast<Index>(members_.size()) - starts_.back();
      members_.push_back(index);
    }
    starts_.push_back(static_cast<Index>(members_.size()));
  }
}

Rows Partition::block(Rows rows, Index number, PackedRows& storage) const {
  if (count() == 1) return rows;
  Count entries = 0;
  for (const Index index : members(number)) entries += rows[index].size;
  storage.reset(static_cast<Index>(members(number).size()), entries);
  for (const Index index : members(number)) {
    for_each_entry(rows[index], [&](Index column, double value) {
      if (of_index_[column] == number) storage.add(place_[column], value);
    });
    storage.end_row();
  }
  return storage.rows();
}

// The greatest common divisor of the amounts by which the edges miss the depths of a search.
Count Partition::period(Rows rows, Index number, std::vector<Index>& depth) const {
  std::vector<Index> queue{members(number).front()};
  depth[queue.front()] = 0;
  Index divisor = 0;
  for (std::size_t next = 0; next < queue.size() && divisor != 1; ++next) {
    const Index below = depth[queue[next]] + 1;
    for_each_entry(rows[queue[next]], [&](Index column, double) {
      if (of_index_[column] != number) return;
      if (depth[column] < 0) {
        depth[column] = below;
        queue.push_back(column);
      }
      if (below != depth[column] && below - depth[column] != divisor)
        divisor = std::gcd(divisor, below - depth[column]);
    });
  }
  return divisor;
}

Structure Partition::structure(Rows rows, std::span<const Index> dominant) const {
  std::vector<Index> depth(rows.size(), -1);
  Count common = 1;
  for (const Index number : dominant) {
    const Count own = period(rows, number, depth);
    if (own == 0) {
      common = 0;
    } else if (__builtin_mul_overflow(common, own / std::gcd(common, own), &common)) {
      common = std::numeric_limits<Count>::max();
      break;
    }
  }
  return {.irreducible = count() == 1, .classes = count(), .period = common, .simple = dominant.size() == 1};
}

}  // namespace perron::fast::analysis
