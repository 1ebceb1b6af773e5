#pragma once

#include <map>
#include <mutex>

#include "perron/model/sets.hpp"

namespace perron::front {

/// A caller's set with the shift added to its diagonal. It must answer in doubles, so that sum is rounded.
class ShiftedCustomSet final : public CustomSet {
 public:
  /// No entry moves by more than this share of itself, and so no radius does.
  static constexpr int rounding_exponent = -52;

  ShiftedCustomSet(std::shared_ptr<const CustomSet> given, Index set, double shift)
      : given_(std::move(given)), set_(set), shift_(shift) {}

  SparseRow best_row(std::span<const double> vector, Sense sense) const override;
  /// The diagonal entry that the caller gave, for a row that best_row() returned.
  double given_diagonal(const Row& shifted) const;

 private:
  using Entries = std::vector<std::pair<Index, double>>;
  static Entries key_of(const Row& row);

  std::shared_ptr<const CustomSet> given_;
  Index set_;
  double shift_;
  mutable std::mutex mutex_;
  mutable std::map<Entries, double> rounded_;  ///< The diagonals that subtracting the shift does not restore.
};

/// The set's least entry in its own column. `zeros` has the family's dimension, and is left as it was.
double least_diagonal(const CustomSet& custom, Index set, std::vector<double>& zeros);

}  // namespace perron::front
