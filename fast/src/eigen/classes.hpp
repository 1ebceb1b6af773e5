#pragma once

#include "eigen/packed_rows.hpp"
#include "strong_components.hpp"

namespace perron::fast::eigen {

/// The strongly connected classes of a matrix, numbered so that rows point to the same or a lower one.
class Classes {
 public:
  /// Returns false, with nothing else to be asked, if a quick test shows that there is just one.
  bool split(Rows rows);

  /// The matrix, perhaps copied to where it is quicker to read.
  Rows rows() const { return rows_; }
  Index count() const { return components_.count(); }
  const std::vector<Index>& of_index() const { return components_.component(); }
  std::span<const Index> members(Index number) const { return components_.members(number); }
  /// The submatrix of a class, valid until another is asked for.
  Rows block(Index number);

 private:
  bool all_reached_from_first(Count budget);
  bool all_reach_first(Count budget);

  Rows rows_;
  PackedRows packed_;
  PackedRows block_;
  Index block_number_ = -1;
  StrongComponents components_;
  std::vector<char> marked_;
  std::vector<Index> list_;
  std::vector<Index> place_;
};

}  // namespace perron::fast::eigen
