// The characteristic polynomial and the adjugate of a rational matrix, with no division.
#pragma once

#include "limits.hpp"
#include "perron/reference/field.hpp"

namespace perron::reference {

/// A rational matrix A, held as B / D with an integer matrix B.
class ScaledMatrix {
 public:
  explicit ScaledMatrix(const RationalMatrix& matrix, const Limits& limits = {});

  /// χ(λ) = det(Dλ·I − B), a positive multiple of A's characteristic polynomial.
  const Polynomial& characteristic() const { return characteristic_; }

  /// χ(λ)·(λI − A)⁻¹r, a polynomial in λ, at λ = θ. It is a positive multiple of adj(θI − A)·r.
  std::vector<FieldElement> adjugate_times(const Algebraic& theta, std::span<const FieldElement> r,
                                           const Limits& limits) const;

 private:
  struct IntegerEntry {
    Index column;
    Integer value;
  };

  std::vector<Integer> berkowitz(const Limits& limits) const;

  Integer scale_ = 1;
  std::vector<std::vector<IntegerEntry>> rows_;
  std::vector<Integer> monic_;  // The coefficients of det(μI − B), highest first.
  Polynomial characteristic_;
};

}  // namespace perron::reference
