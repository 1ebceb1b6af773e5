#pragma once

#include "core/packed_rows.hpp"
#include "perron/fast/analysis.hpp"

namespace perron::fast::analysis {

/// The strongly connected classes of a matrix and of its transpose. Rows of the matrix point to the same or a
/// lower class. No limit interrupts the search, so that every analysis has its structure.
class Partition {
 public:
  Partition(Rows rows, const Options& options);

  Index count() const { return static_cast<Index>(starts_.size()) - 1; }
  const std::vector<Index>& of_index() const { return of_index_; }
  /// In increasing order.
  std::span<const Index> members(Index number) const {
    return {members_.data() + starts_[number], members_.data() + starts_[number + 1]};
  }
  /// An index's position among the members of its class.
  Index place(Index index) const { return place_[index]; }

  /// The submatrix of a class, which may lie in `storage`.
  Rows block(Rows rows, Index number, PackedRows& storage) const;
  /// `dominant` are the classes that have the radius.
  Structure structure(Rows rows, std::span<const Index> dominant) const;

 private:
  Count period(Rows rows, Index number, std::vector<Index>& depth) const;

  std::vector<Index> of_index_;
  std::vector<Index> members_;
  std::vector<Index> starts_{0};
  std::vector<Index> place_;
};

}  // namespace perron::fast::analysis
