#include "continuous/shifted_custom.hpp"

#include <algorithm>

#include "perron/model/error.hpp"
#include "perron/model/ieee.hpp"

namespace perron::front {

ShiftedCustomSet::Entries ShiftedCustomSet::key_of(const Row& row) {
  Entries entries;
  for (Index at = 0; at < row.size; ++at) {
    if (row.values[at] > 0) entries.emplace_back(row.column(at), row.values[at]);
  }
  std::ranges::sort(entries);
  return entries;
}

SparseRow ShiftedCustomSet::best_row(std::span<const double> vector, Sense sense) const {
  SparseRow row = given_->best_row(vector, sense);
  if (row.columns.size() != row.values.size()) return row;  // The solver refuses it.
  const auto at = std::ranges::find(row.columns, set_) - row.columns.begin();
  if (at == std::ssize(row.columns)) {
    row.columns.push_back(set_);
    row.values.push_back(0);
  }
  const double given = row.values[at];
  if (given < -shift_ && ieee::is_finite(given))
    throw InputError("the custom set returned a diagonal entry below its least",
                     {.set = set_, .column = set_});
  row.values[at] += shift_;
  if (row.values[at] - shift_ != given) {
    Entries key = key_of({row.values.data(), row.columns.data(), static_cast<Index>(row.values.size())});
    const std::scoped_lock lock(mutex_);
    // Rows that round alike are all members. Keeping the best does not depend on the order of the calls.
    double& kept = rounded_.try_emplace(std::move(key), given).first->second;
    kept = sense == Sense::max ? std::max(kept, given) : std::min(kept, given);
  }
  return row;
}

double ShiftedCustomSet::given_diagonal(const Row& shifted) const {
  const Entries key = key_of(shifted);
  const std::scoped_lock lock(mutex_);
  if (const auto found = rounded_.find(key); found != rounded_.end()) return found->second;
  const auto diagonal = std::ranges::find(key, set_, &Entries::value_type::first);
  return (diagonal == key.end() ? 0 : diagonal->second) - shift_;
}

double least_diagonal(const CustomSet& custom, Index set, std::vector<double>& zeros) {
  zeros[set] = 1;
  const SparseRow row = custom.best_row(zeros, Sense::min);
  zeros[set] = 0;
  const auto at = std::ranges::find(row.columns, set) - row.columns.begin();
  const double least = at < std::min(std::ssize(row.columns), std::ssize(row.values)) ? row.values[at] : 0;
  if (!ieee::is_finite(least))
    throw InputError("the custom set returned an entry that is NaN or infinite", {.set = set, .column = set});
  return least;
}

}  // namespace perron::front
