#pragma once

#include "analysis/partition.hpp"
#include "analysis/trap.hpp"

namespace perron::fast::analysis {

/// A matrix or its transpose, with a solver that keeps what it knows of the class that it last worked on.
class Side {
 public:
  Side(const Context& context, const Partition& partition, Rows rows, bool rounded, bool transposed)
      : partition_(partition), rows_(rows), transposed_(transposed), trapper_(context, rounded) {}

  /// With a class of at least two indices attached.
  Trapper& on(Index number);
  Direction trap_perron_vector(Index number, const eigen::Iterate& iterate, const Interval& radius,
                               Index pivot);

  struct Spectrum {
    Interval radius;
    std::vector<Interval> class_radius;
    std::vector<bool> is_dominant;
  };

  /// The selected vector, by the formulas of docs/eigenvector.md in intervals. `own` and `other` hold the
  /// Perron vectors of the dominant classes, for this side and for the other.
  Direction selected_vector(const Spectrum& spectrum, const Direction& own, const Direction& other);

 private:
  /// The classes, each after all those to which it points.
  Index in_order(Index step) const { return transposed_ ? partition_.count() - 1 - step : step; }
  std::vector<Index> heights(const Spectrum& spectrum) const;
  void fill_other(Index number, const Spectrum& spectrum, const Intervals& inflow, Direction& vector);

  const Partition& partition_;
  Rows rows_;
  bool transposed_;
  Trapper trapper_;
  PackedRows block_;
  Index attached_ = -1;
};

}  // namespace perron::fast::analysis
