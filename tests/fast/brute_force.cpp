#include "fast/brute_force.hpp"

#include <cmath>
#include <string>

namespace perron::testing {
namespace {

mpq_class exact_entry(const ExactValue& value) {
  const bool digits = value.form == ExactValue::Form::digits;
  mpq_class number =
      digits ? mpq_class(mpz_class(std::string(value.numerator)), mpz_class(std::string(value.denominator)))
             : mpq_class(mpz_class(std::to_string(value.mantissa)));
  number.canonicalize();
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), value.form == ExactValue::Form::binary ? 2 : 10, std::abs(value.exponent));
  return value.exponent >= 0 ? mpq_class(number * power) : mpq_class(number / power);
}

/// tI − A, on the indices in `mask`.
ExactMatrix shifted_block(const ExactMatrix& matrix, const mpq_class& value, unsigned mask) {
  ExactMatrix block;
  for (std::size_t row = 0; row < matrix.size(); ++row) {
    if ((mask >> row & 1) == 0) continue;
    block.emplace_back();
    for (std::size_t column = 0; column < matrix.size(); ++column) {
      if ((mask >> column & 1) != 0)
        block.back().emplace_back((row == column ? value : 0) - matrix[row][column]);
    }
  }
  return block;
}

struct Elimination {
  int determinant_sign = 1;
  bool leading_minors_positive = true;
};

Elimination eliminate(ExactMatrix block) {
  Elimination outcome;
  for (std::size_t step = 0; step < block.size(); ++step) {
    outcome.leading_minors_positive = outcome.leading_minors_positive && block[step][step] > 0;
    std::size_t pivot = step;
    while (pivot < block.size() && block[pivot][step] == 0) ++pivot;
    if (pivot == block.size()) return {0, false};
    std::swap(block[pivot], block[step]);
    outcome.determinant_sign *= sgn(block[step][step]) * (pivot == step ? 1 : -1);
    for (std::size_t row = step + 1; row < block.size(); ++row) {
      const mpq_class factor = block[row][step] / block[step][step];
      for (std::size_t column = step + 1; factor != 0 && column < block.size(); ++column) {
        block[row][column] -= factor * block[step][column];
      }
    }
  }
  return outcome;
}

}  // namespace

ExactRow exact_row(const Matrix& matrix, Count row) {
  ExactRow exact(matrix.columns());
  const Row stored = matrix.row(row);
  for (Index entry = 0; entry < stored.size; ++entry) {
    exact[stored.column(entry)] += exact_entry(matrix.entries().exact(matrix.start(row) + entry));
  }
  return exact;
}

ExactMatrix exact_matrix(const Matrix& matrix) {
  ExactMatrix exact;
  for (Count row = 0; row < matrix.rows(); ++row) exact.push_back(exact_row(matrix, row));
  return exact;
}

// ρ < t exactly when the leading minors of tI − A are positive, and ρ ≤ t when no principal minor is
// negative.
int compare_radius(const ExactMatrix& matrix, const mpq_class& value) {
  const unsigned all = (1U << matrix.size()) - 1;
  if (eliminate(shifted_block(matrix, value, all)).leading_minors_positive) return -1;
  for (unsigned mask = all; mask > 0; --mask) {
    if (eliminate(shifted_block(matrix, value, mask)).determinant_sign < 0) return 1;
  }
  return 0;
}

void for_each_member(const std::vector<ExactMatrix>& sets,
                     const std::function<void(const ExactMatrix&)>& visit) {
  std::vector<std::size_t> choice(sets.size());
  ExactMatrix member(sets.size());
  for (std::size_t carry = 0; carry < sets.size();) {
    for (std::size_t set = 0; set < sets.size(); ++set) member[set] = sets[set][choice[set]];
    visit(member);
    for (carry = 0; carry < sets.size() && ++choice[carry] == sets[carry].size(); ++carry) choice[carry] = 0;
  }
}

bool bounds_hold(const std::vector<ExactMatrix>& sets, const Matrix& found, const fast::Result& result,
                 Sense sense) {
  const auto above_lower = [&](const ExactMatrix& member) {
    return compare_radius(member, result.lower) >= 0;
  };
  const auto below_upper = [&](const ExactMatrix& member) {
    return std::isinf(result.upper) || compare_radius(member, result.upper) <= 0;
  };
  const ExactMatrix chosen = exact_matrix(found);
  bool hold = above_lower(chosen) && below_upper(chosen);
  for_each_member(sets, [&](const ExactMatrix& member) {
    hold = hold && (sense == Sense::max ? below_upper(member) : above_lower(member));
  });
  return hold;
}

bool bounds_hold(const Family& family, const fast::Result& result, Sense sense) {
  std::vector<ExactMatrix> sets(family.dimension());
  for (Index set = 0; set < family.dimension(); ++set) {
    for (Index row = 0; row < family.set_size(set); ++row) {
      sets[set].push_back(exact_row(family.stack(), family.first_row(set) + row));
    }
  }
  return bounds_hold(sets, fast::chosen_matrix(family, result), result, sense);
}

}  // namespace perron::testing
