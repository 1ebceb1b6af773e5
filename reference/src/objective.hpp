#pragma once

#include <algorithm>
#include <memory>
#include <numeric>

#include "perron/reference/field.hpp"

namespace perron::reference {

using FieldSpan = std::span<const FieldElement>;

/// The vector of problem (7). All sets face the same one, so what they derive from it is computed once.
class Objective {
 public:
  /// The entries must outlive it, unchanged.
  explicit Objective(FieldSpan entries) : entries_(entries) {}

  FieldSpan entries() const { return entries_; }
  const FieldElement& operator[](Index column) const { return entries_[column]; }

  /// The columns by decreasing entry, and by increasing index among equals.
  const std::vector<Index>& by_decreasing() {
    if (order_.empty()) {
      order_.resize(entries_.size());
      std::iota(order_.begin(), order_.end(), 0);
      std::ranges::stable_sort(order_, [this](Index a, Index b) { return entries_[a] > entries_[b]; });
    }
    return order_;
  }

  Objective& negated() {
    if (!negated_) {
      for (const FieldElement& entry : entries_) negated_entries_.push_back(-entry);
      negated_ = std::make_unique<Objective>(negated_entries_);
    }
    return *negated_;
  }

  /// Short rationals near the entries. They may propose an answer, but never decide one.
  FieldSpan rounded() {
    if (rounded_.empty()) {
      for (const FieldElement& entry : entries_) rounded_.emplace_back(entry.enclosure(64).lower);
    }
    return rounded_;
  }

 private:
  FieldSpan entries_;
  std::vector<Index> order_;
  std::vector<FieldElement> rounded_;
  std::vector<FieldElement> negated_entries_;
  std::unique_ptr<Objective> negated_;
};

}  // namespace perron::reference
