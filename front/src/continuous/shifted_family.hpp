#pragma once

#include "continuous/shifted_custom.hpp"
#include "solvers.hpp"

namespace perron::front {

/// A Metzler family, and the way to a non-negative one and back.
class ShiftedFamily {
 public:
  /// The family has passed validate_metzler(). The shift is `room` more than it needs.
  explicit ShiftedFamily(Family given, const checker::Rational& room = {});

  const Family& given() const { return given_; }
  double shift() const { return shift_; }
  bool has_custom_sets() const { return !custom_.empty(); }

  Family exactly() const;
  /// For the fast solver alone. A finite family gets no written values, which would cost more than its solve.
  Family in_doubles() const;
  /// A number of the given family's terms in those of the shifted one.
  Number shifted(const Number& eigenvalue) const;

  /// The member of the given family behind one of the shifted family.
  Matrix given_matrix(const Matrix& found) const;
  /// The same for a certificate, which has then passed the checker again.
  checker::Certificate given_certificate(checker::Certificate certificate, int threads) const;

  /// Whether the width is at most the tolerance times the size of some member's diagonal entry.
  bool is_narrow_beside_diagonal(const checker::Rational& width, double tolerance) const;

 private:
  Family given_;
  double shift_ = 0;
  std::map<Index, std::shared_ptr<const ShiftedCustomSet>> custom_;
};

}  // namespace perron::front
