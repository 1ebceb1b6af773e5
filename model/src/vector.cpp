#include <algorithm>
#include <numeric>

#include "perron/model/error.hpp"
#include "perron/model/sets.hpp"

namespace perron::inline model {

Vector Vector::dense(Numbers entries) {
  Vector vector;
  vector.entries_ = std::move(entries);
  vector.dense_ = true;
  return vector;
}

Vector Vector::sparse(Array<Index> columns, Numbers entries, Number fill) {
  if (columns.size() != entries.size()) {
    throw InputError("a sparse vector has " + std::to_string(entries.size()) + " entries but " +
                     std::to_string(columns.size()) + " indices");
  }
  const Index* fault = std::adjacent_find(columns.begin(), columns.end(), std::greater_equal<>());
  if (fault != columns.end())
    throw InputError("the column is repeated or out of order", {.column = fault[1]});
  Vector vector(std::move(fill));
  vector.columns_ = std::move(columns);
  vector.entries_ = std::move(entries);
  return vector;
}

Vector Vector::from_row(const Matrix& matrix, Count row) {
  const Row stored = matrix.row(row);
  const Numbers entries = matrix.entries().slice(matrix.start(row), stored.size);
  if (!matrix.is_sparse()) return dense(entries);

  std::vector<Index> order(stored.size);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](Index entry) { return stored.column(entry); });
  std::vector<Index> columns;
  for (const Index entry : order) {
    if (!columns.empty() && columns.back() == stored.column(entry)) {
      throw InputError("the column is stored twice; add such entries up first",
                       {.row = row, .column = columns.back()});
    }
    columns.push_back(stored.column(entry));
  }
  if (std::ranges::is_sorted(order)) return sparse(std::move(columns), entries);
  NumbersBuilder sorted;
  for (const Index entry : order) sorted.append(entries, entry, 1);
  return sparse(std::move(columns), std::move(sorted).finish());
}

Number Vector::operator[](Index column) const {
  if (dense_) return entries_[column];
  const Index* found = std::lower_bound(columns_.begin(), columns_.end(), column);
  return found != columns_.end() && *found == column ? entries_[found - columns_.begin()] : fill_;
}

}  // namespace perron::inline model
