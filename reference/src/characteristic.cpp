#include "characteristic.hpp"

#include <algorithm>

#include "arithmetic.hpp"

namespace perron::reference {

ScaledMatrix::ScaledMatrix(const RationalMatrix& matrix, const Limits& limits) {
  for (const RationalRow& row : matrix) {
    for (const Entry& entry : row) {
      mpz_lcm(scale_.backend().data(), scale_.backend().data(), mpq_denref(entry.value.backend().data()));
    }
  }
  for (const RationalRow& row : matrix) {
    auto& scaled = rows_.emplace_back();
    scaled.reserve(row.size());
    for (const auto& [column, value] : row) {
      scaled.push_back(
          {column, scale_ == 1 ? numerator(value) : scale_ / denominator(value) * numerator(value)});
    }
  }

  monic_ = berkowitz(limits);
  std::vector<Integer> coefficients(monic_.rbegin(), monic_.rend());
  Integer power = 1;
  for (Integer& coefficient : coefficients) {
    coefficient *= power;
    power *= scale_;
  }
  characteristic_ = Polynomial(std::move(coefficients));
}

// Berkowitz's method. Border the leading block M of B by a row r, a column c and a corner a. The bordered
// block's polynomial is that of M times μ − a − Σ r·Mᵏ·c / μᵏ⁺¹, in which the negative powers cancel.
std::vector<Integer> ScaledMatrix::berkowitz(const Limits& limits) const {
  const auto size = static_cast<Index>(rows_.size());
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
        for (const auto& [column, value] : rows_[row]) {
          if (column > border) break;
          add_product(image[row], value, x[column]);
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

// With det(μI − B) = Σ cₖ·μⁿ⁻ᵏ, adj(μI − B)·r = Σ uₖ·μⁿ⁻¹⁻ᵏ, where u₀ = r and uₖ = B·uₖ₋₁ + cₖ·r. Here μ =
// Dθ.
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
    const Integer weight = pow(scale_, static_cast<unsigned>(size - k));
    std::vector<Polynomial> next(size);
    for (Index row = 0; row < size; ++row) {
      next[row].add_multiple(monic_[k], first[row]);
      for (const auto& [column, value] : rows_[row]) next[row].add_multiple(value, u[column]);
      sum[row].add_multiple(weight, next[row], size - 1 - k);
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
