#pragma once

#include <span>
#include <vector>

#include "perron/model/error.hpp"
#include "perron/model/sets.hpp"

namespace perron::inline model {

/// A product family: the d×d matrices whose row i is any member of set i. It is immutable, and copies share
/// their memory. Making one checks shapes, and throws InputError; the solvers check the entries.
class Family {
 public:
  /// Finite set i is the rows of `stack` from starts[i] up to starts[i + 1]. The sets whose range is empty
  /// are those of `convex`, in order. The stack is not copied.
  Family(Matrix stack, Array<Count> starts, std::vector<ConvexSet> convex = {});

  /// The family of one square matrix, with no copy.
  static Family single(const Matrix& matrix);
  /// A (d·set_size)×d stack of d sets, with no copy.
  static Family stacked(const Matrix& stack, Index set_size);
  /// Row i may come from any of these square matrices.
  static Family from_matrices(std::span<const Matrix> matrices);
  static Family from_sets(std::vector<RowSet> sets);

  Index dimension() const { return stack_.columns(); }
  bool is_finite() const { return convex_.empty(); }

  /// The rows of all finite sets, one set after another.
  const Matrix& stack() const { return stack_; }
  Count first_row(Index set) const { return starts_[set]; }
  /// 0 for a set that is not finite.
  Index set_size(Index set) const { return static_cast<Index>(starts_[set + 1] - starts_[set]); }
  Row row(Index set, Index choice) const { return stack_.row(starts_[set] + choice); }
  /// Null for a finite set.
  const ConvexSet* convex(Index set) const {
    return is_finite() || set_size(set) > 0 ? nullptr : &convex_[convex_position_[set]];
  }

 private:
  Matrix stack_;
  Array<Count> starts_;
  Array<ConvexSet> convex_;
  Array<Index> convex_position_;
};

/// Throws InputError at the first entry that is NaN, infinite, negative or outside the matrix. Whether a
/// convex set is empty or unbounded is for the solvers to find.
void validate(const Family& family);
void validate(const Family& family, Index set);
void validate(const Matrix& matrix);

/// The same for continuous time, where set i may be negative in column i, and so may a box's sums.
void validate_metzler(const Family& family);
void validate_metzler(const Matrix& square);

}  // namespace perron::inline model
