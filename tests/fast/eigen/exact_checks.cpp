#include "fast/eigen/exact_checks.hpp"

#include <gmpxx.h>

#include <algorithm>
#include <cmath>
#include <optional>

namespace perron::fast::eigen_testing {
namespace {

constexpr int definition_bits = 512;

/// (shift·I − A)⁻¹e, or nothing unless the shift is above the radius.
std::optional<std::vector<mpf_class>> resolvent_of_ones(const Entries& entries, const mpf_class& shift) {
  const std::size_t size = entries.size();
  std::vector<std::vector<mpf_class>> system(size,
                                             std::vector<mpf_class>(size + 1, mpf_class(0, definition_bits)));
  for (std::size_t row = 0; row < size; ++row) {
    system[row][row] = shift;
    system[row][size] = 1;
    for (const auto& [column, value] : entries[row]) system[row][column] -= value;
  }
  for (std::size_t pivot = 0; pivot < size; ++pivot) {
    if (system[pivot][pivot] <= 0) return {};
    for (std::size_t row = 0; row < size; ++row) {
      if (row == pivot || system[row][pivot] == 0) continue;
      const mpf_class factor(system[row][pivot] / system[pivot][pivot], definition_bits);
      for (std::size_t column = pivot + 1; column <= size; ++column)
        system[row][column] -= factor * system[pivot][column];
    }
  }
  std::vector<mpf_class> solution;
  for (std::size_t row = 0; row < size; ++row)
    solution.emplace_back(system[row][size] / system[row][row], definition_bits);
  return solution;
}

std::int64_t exponent_at(const ScaledVector& vector, std::size_t index) {
  return vector.exponent.empty() ? 0 : vector.exponent[index];
}

/// The entry at `index`, divided by the power of two of the entry at `unit`.
mpq_class relative_entry(const ScaledVector& vector, std::size_t index, std::size_t unit) {
  const mpq_class mantissa = vector.mantissa[index];
  const std::int64_t shift = exponent_at(vector, index) - exponent_at(vector, unit);
  return shift >= 0 ? mpq_class(mantissa << shift) : mpq_class(mantissa >> -shift);
}

}  // namespace

Matrix sparse_matrix(const Entries& entries) {
  std::vector<Count> starts{0};
  std::vector<Index> columns;
  std::vector<double> values;
  for (const auto& row : entries) {
    for (const auto& [column, value] : row) {
      columns.push_back(column);
      values.push_back(value);
    }
    starts.push_back(std::ssize(values));
  }
  return Matrix::sparse(static_cast<Index>(entries.size()), std::move(starts), std::move(columns),
                        std::move(values));
}

Matrix dense_matrix(const Entries& entries) {
  const std::size_t size = entries.size();
  std::vector<double> values(size * size);
  for (std::size_t row = 0; row < size; ++row) {
    for (const auto& [column, value] : entries[row]) values[row * size + column] += value;
  }
  return Matrix::dense(static_cast<Count>(size), static_cast<Index>(size), std::move(values));
}

Definition by_definition(const Entries& entries) {
  mpf_class shift(1024, definition_bits);
  mpf_class step = shift;
  for (int halving = 0; halving < 210; ++halving) {
    step /= 2;
    if (resolvent_of_ones(entries, mpf_class(shift - step, definition_bits))) shift -= step;
  }
  shift += step;  // In case rounding has let the shift fall on the radius itself.
  const std::vector<mpf_class> solution = *resolvent_of_ones(entries, shift);
  const mpf_class largest = *std::max_element(solution.begin(), solution.end());
  const auto limit = [](const mpf_class& value) { return value < 0x1p-120 ? 0 : value.get_d(); };
  Definition definition{limit(shift)};
  for (const mpf_class& value : solution) definition.vector.push_back(limit(value / largest));
  return definition;
}

bool witness_holds(const Entries& entries, const Eigenpair& pair) {
  const auto& [floor, ceiling, level] = pair.witness;
  if (*std::ranges::max_element(floor.mantissa) <= 0 || *std::ranges::min_element(floor.mantissa) < 0)
    return false;
  for (std::size_t row = 0; row < entries.size(); ++row) {
    mpq_class floor_sum;
    mpq_class ceiling_sum;
    for (const auto& [column, value] : entries[row]) {
      if (value > 0 && level[column] > level[row]) return false;
      if (floor.mantissa[row] > 0) floor_sum += value * relative_entry(floor, column, row);
      if (level[column] == level[row]) ceiling_sum += value * relative_entry(ceiling, column, row);
    }
    if (ceiling.mantissa[row] <= 0 || floor_sum < pair.lower * mpq_class(floor.mantissa[row])) return false;
    if (std::isfinite(pair.upper) && ceiling_sum > pair.upper * mpq_class(ceiling.mantissa[row]))
      return false;
  }
  return true;
}

double error_against(const ScaledVector& found, const std::vector<double>& logarithms) {
  double worst = 0;
  for (std::size_t index = 0; index < logarithms.size(); ++index) {
    const double twos = static_cast<double>(exponent_at(found, index) - exponent_at(found, 0)) -
                        (logarithms[index] - logarithms[0]);
    const double error = std::abs(std::exp2(std::log2(found.mantissa[index] / found.mantissa[0]) + twos) - 1);
    if (std::isnan(error)) return HUGE_VAL;
    worst = std::max(worst, error);
  }
  return worst;
}

}  // namespace perron::fast::eigen_testing
