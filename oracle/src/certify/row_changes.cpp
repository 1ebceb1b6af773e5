#include "certify/row_changes.hpp"

#include <algorithm>
#include <numeric>

#include "perron/checker/sets.hpp"

namespace perron::oracle {

RowChanges::RowChanges(const Matrix& matrix, Rational target, bool down)
    : target_(std::move(target)), down_(down), rank_(matrix.columns()) {
  for (Count row = 0; row < matrix.rows(); ++row) rows_.push_back(checker::sorted_row({&matrix, row}));
}

void RowChanges::set_vector(std::span<const Rational> vector, std::span<const Index> level) {
  vector_ = vector;
  level_ = level;
  std::vector<Index> rising(vector.size());
  std::iota(rising.begin(), rising.end(), 0);
  std::ranges::stable_sort(rising, [&](Index a, Index b) { return vector[a] < vector[b]; });
  for (Index at = 0; at < dimension(); ++at) rank_[rising[at]] = at;
  top_ = rising.back();
}

// The entries go where the vector is largest.
RowChange RowChanges::cut(Index index) const {
  RowChange change{.row = rows_[index]};
  std::vector<Rational>& values = change.row.value;
  Rational surplus = -(target_ * vector_[index]);
  std::vector<Index> counted;
  for (Index at = 0; at < std::ssize(values); ++at) {
    const Index column = change.row.index[at];
    if (level_[column] > level_[index]) change.size += std::exchange(values[at], 0);
    if (level_[column] != level_[index] || vector_[column].sign() == 0) continue;
    surplus += values[at] * vector_[column];
    counted.push_back(at);
  }
  std::ranges::sort(counted, std::greater<>(), [&](Index at) { return rank_[change.row.index[at]]; });
  for (const Index at : counted) {
    const Rational& weight = vector_[change.row.index[at]];
    if (values[at] * weight <= surplus) {
      surplus -= values[at] * weight;
      change.size += std::exchange(values[at], 0);
      continue;
    }
    change.size += surplus / weight;
    values[at] -= surplus / weight;
    change.free_entry = at;
    break;
  }
  return change;
}

// All is added where the vector is largest.
RowChange RowChanges::raise(Index index) const {
  RowChange change{.row = rows_[index]};
  auto& [columns, values] = change.row;
  Rational deficit = target_ * vector_[index];
  for (std::size_t at = 0; at < values.size(); ++at) deficit -= values[at] * vector_[columns[at]];
  change.size = deficit / vector_[top_];
  change.free_entry = static_cast<Index>(std::ranges::lower_bound(columns, top_) - columns.begin());
  if (change.free_entry == std::ssize(columns) || columns[change.free_entry] != top_) {
    columns.insert(columns.begin() + change.free_entry, top_);
    values.insert(values.begin() + change.free_entry, 0);
  }
  values[change.free_entry] += change.size;
  return change;
}

}  // namespace perron::oracle
