#include "characteristic.hpp"

#include <algorithm>

#include "arithmetic.hpp"

namespace perron::reference {

ScaledMatrix::ScaledMatrix(const RationalMatrix& matrix, const Limits& limits) {
  Integer common = 1;
  Integer determinant = 1;
  for (const RationalRow& row : matrix) {
    Integer& scale = scales_.emplace_back(1);
    for (const Entry& entry : row) {
      mpz_lcm(scale.backend().data(), scale.backend().data(), mpq_denref(entry.value.backend().data()));
    }
    auto& scaled = rows_.emplace_back();
    scaled.reserve(row.size());
    for (const auto& [column, value] : row) {
      scaled.push_back(
          {column, scale == 1 ? numerator(value) : scale / denominator(value) * numerator(value)});
    }
    if (scale == 1) continue;
    common = lcm(common, scale);
    determinant *= scale;
  }
  // The first way takes several times the steps, but the second one's numbers grow long if the rows have
  // unrelated denominators, as the vertices of polytopes do.
  const bool are_unrelated = std::ssize(rows_) * (bit_length(common) - 64) > 3 * bit_length(determinant);
  characteristic_ =
      are_unrelated ? by_traces(determinant, limits) : over_one_denominator(common, determinant, limits);
}

// The method of Faddeev and Le Verrier. With χ(λ) = Σ cₖ·λⁿ⁻ᵏ, χ(λ)·(λI − A)⁻¹ = Σ Uₖ·λⁿ⁻¹⁻ᵏ, where U₀ =
// c₀·I, Uₖ = A·Uₖ₋₁ + cₖ·I and cₖ = −trace(A·Uₖ₋₁) / k. That sum is adj(λD − B)·D, so every division is
// exact.
Polynomial ScaledMatrix::by_traces(const Integer& leading, const Limits& limits) const {
  const auto size = static_cast<Index>(rows_.size());
  std::vector<Integer> c{leading};
  std::vector u(size, std::vector<Integer>(size));
  for (Index k = 1; k <= size; ++k) {
    for (Index row = 0; row < size; ++row) u[row][row] += c.back();
    std::vector image(size, std::vector<Integer>(size));
    Integer trace;
    for (Index row = 0; row < size; ++row) {
      limits.check();
      for (Index j = 0; j < size; ++j) {
        for (const auto& [column, value] : rows_[row]) add_product(image[row][j], value, u[column][j]);
        divide_exactly(image[row][j], scales_[row]);
      }
      trace += image[row][row];
    }
    c.push_back(-trace / k);
    u = std::move(image);
  }
  return Polynomial({c.rbegin(), c.rend()});
}

// If det(μI − common·A) = Σ mₖ·μⁿ⁻ᵏ, then cₖ = c₀·mₖ / commonᵏ.
Polynomial ScaledMatrix::over_one_denominator(const Integer& common, const Integer& leading,
                                              const Limits& limits) const {
  IntegerRows whole = common == 1 ? IntegerRows() : rows_;
  for (std::size_t row = 0; row < whole.size(); ++row) {
    const Integer factor = common / scales_[row];
    for (IntegerEntry& entry : whole[row]) entry.value *= factor;
  }
  std::vector<Integer> c = berkowitz(common == 1 ? rows_ : whole, limits);
  Integer power = 1;
  for (Integer& coefficient : c) {
    divide_exactly(coefficient *= leading, power);
    power *= common;
  }
  std::ranges::reverse(c);
  return Polynomial(std::move(c));
}

// Berkowitz's method, highest coefficient first. Border a leading block M by a row r, a column c and a corner
// a. The bordered block's polynomial is that of M times μ − a − Σ r·Mᵏ·c / μᵏ⁺¹, in which the negative powers
// cancel.
std::vector<Integer> ScaledMatrix::berkowitz(const IntegerRows& rows, const Limits& limits) {
  const auto size = static_cast<Index>(rows.size());
  std::vector<Integer> monic(size + 1);
  monic[0] = 1;
  std::vector<Integer> walks(size);  // a, r·c, r·M·c, …, negated
  std::vector<Integer> x(size);
  std::vector<Integer> image(size);
  for (Index border = 0; border < size; ++border) {
    // One product with the bordered block takes (x, 0) to (M·x, r·x), and the last unit vector to (c, a).
    for (Index row = 0; row <= border; ++row) x[row] = row == border ? 1 : 0;
    for (Index length = 0; length <= border; ++length) {
      limits.check();
      for (Index row = 0; row <= border; ++row) {
        image[row] = 0;
        for (const auto& [column, value] : rows[row]) {
          if (column > border) break;
          if (!x[column].is_zero()) add_product(image[row], value, x[column]);
        }
      }
      x.swap(image);
      walks[length] = 0;
      walks[length] -= x[border];
      x[border] = 0;
    }
    for (Index term = border + 1; term > 0; --term) {
      for (Index length = 0; length < term; ++length) {
        add_product(monic[term], walks[length], monic[term - 1 - length]);
      }
    }
  }
  return monic;
}

// The recurrence of by_traces(), for uₖ = Uₖ·r.
std::vector<FieldElement> ScaledMatrix::adjugate_times(const Algebraic& theta,
                                                       std::span<const FieldElement> r,
                                                       const Limits& limits) const {
  const auto size = static_cast<Index>(rows_.size());
  Integer common_denominator = 1;
  for (const FieldElement& entry : r) common_denominator = lcm(common_denominator, entry.denominator());
  std::vector<Polynomial> first;
  for (const FieldElement& entry : r) {
    first.push_back(entry.numerator());
    first.back() *= common_denominator / entry.denominator();
  }

  std::vector<Polynomial> sum(size);
  std::vector<Polynomial> u(size);
  for (Index k = 0; k < size; ++k) {
    limits.check();
    std::vector<Polynomial> next(size);
    for (Index row = 0; row < size; ++row) {
      for (const auto& [column, value] : rows_[row]) next[row].add_multiple(value, u[column]);
      next[row] /= scales_[row];
      next[row].add_multiple(characteristic_.coefficients()[size - k], first[row]);
      sum[row].add_multiple(1, next[row], size - 1 - k);
    }
    u = std::move(next);
  }

  std::vector<FieldElement> result;
  for (Polynomial& entry : sum) {
    limits.check();
    result.emplace_back(theta, std::move(entry));
    if (common_denominator != 1) result.back() = result.back() * fraction(1, common_denominator);
  }
  return result;
}

}  // namespace perron::reference
