// The characteristic polynomial and the adjugate of a rational matrix, in integers.
#pragma once

#include "limits.hpp"
#include "perron/reference/field.hpp"

namespace perron::reference {

/// A rational matrix A, held as D⁻¹B with an integer matrix B and a diagonal one D.
class ScaledMatrix {
 public:
  explicit ScaledMatrix(const RationalMatrix& matrix, const Limits& limits = {});

  /// χ(λ) = det(λD − B), a positive multiple of A's characteristic polynomial.
  const Polynomial& characteristic() const { return characteristic_; }

  /// χ(λ)·(λI − A)⁻¹r, a polynomial in λ, at λ = θ. It is a positive multiple of adj(θI − A)·r.
  std::vector<FieldElement> adjugate_times(const Algebraic& theta, std::span<const FieldElement> r,
                                           const Limits& limits) const;

 private:
  struct IntegerEntry {
    Index column;
    Integer value;
  };
  using IntegerRows = std::vector<std::vector<IntegerEntry>>;

  static std::vector<Integer> berkowitz(const IntegerRows& rows, const Limits& limits);
  Polynomial over_one_denominator(const Integer& common, const Integer& leading, const Limits& limits) const;
  Polynomial by_traces(const Integer& leading, const Limits& limits) const;

  std::vector<Integer> scales_;  // D
  IntegerRows rows_;             // B
  Polynomial characteristic_;
};

}  // namespace perron::reference
