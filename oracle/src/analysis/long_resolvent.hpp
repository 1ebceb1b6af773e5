#pragma once

#include <span>

#include "analysis/long_float.hpp"

namespace perron::oracle {

/// A principal submatrix A in long numbers, with (σI − A)⁻¹ by sparse elimination. There is no pivoting, and
/// only the pivots subtract, so zeros stay exact and small entries keep their digits. Every call may throw
/// OutOfBudget.
class LongResolvent {
 public:
  /// `indices` increase.
  LongResolvent(const Matrix& matrix, std::span<const Index> indices, Budget& budget);

  Index size() const { return static_cast<Index>(rows_.size()); }
  Index longest_row() const { return longest_row_; }
  /// For all that follows.
  void set_precision(int bits);

  LongVector multiply(const LongVector& x) const;
  LongVector row(Index index) const;

  /// Whether all pivots are positive, as they are if the shift is above the radius. The row `dropped`, if
  /// there is one, becomes that of the identity.
  bool factorise(const LongFloat& shift, Index dropped = -1);
  void solve(LongVector& x, bool transposed = false) const;

 private:
  struct Entry {
    Index column;
    checker::Rational exact;
    LongFloat value;
  };
  /// One step of the elimination.
  struct Pivot {
    Index index;
    std::vector<Index> later;  ///< Its neighbours that are left, in the order of elimination.
    LongVector row;
    LongVector column;
    LongVector diagonal;  ///< One number, which becomes the pivot's reciprocal.
  };

  void choose_order();
  void assemble(Index dropped);
  /// The place of a later index among a pivot's neighbours.
  std::size_t slot(const Pivot& pivot, Index index) const;

  Budget& budget_;
  std::vector<std::vector<Entry>> rows_;
  Index longest_row_ = 0;
  double entries_ = 0;
  int bits_ = 0;
  std::vector<Pivot> pivots_;
  std::vector<Index> step_;  ///< At which each index is eliminated.
  double factor_size_ = 0;
  double operations_ = 0;
};

}  // namespace perron::oracle
