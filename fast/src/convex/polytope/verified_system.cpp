#include "convex/polytope/verified_system.hpp"

#include <algorithm>

#include "convex/polytope/add_multiple.hpp"

namespace perron::fast {

std::optional<VerifiedSystem> VerifiedSystem::factor(std::size_t size, std::vector<Estimate> matrix) {
  VerifiedSystem system;
  system.size_ = size;
  system.matrix_ = std::move(matrix);
  system.values_.resize(size * size);
  system.row_sizes_.resize(size);
  for (std::size_t row = 0; row < size; ++row) {
    for (std::size_t at = row * size; at < (row + 1) * size; ++at) {
      system.values_[at] = system.matrix_[at].value();
      system.row_sizes_[row] += std::abs(system.values_[at]);
    }
  }
  if (!system.invert() || !system.bound_inverse()) return std::nullopt;
  return system;
}

/// Gauss–Jordan in place, with partial pivoting.
bool VerifiedSystem::invert() {
  inverse_ = values_;
  const auto row = [&](std::size_t index) { return inverse_.data() + index * size_; };
  std::vector<std::size_t> pivots(size_);
  for (std::size_t step = 0; step < size_; ++step) {
    std::size_t& pivot = pivots[step] = step;
    for (std::size_t other = step + 1; other < size_; ++other) {
      if (std::abs(row(other)[step]) > std::abs(row(pivot)[step])) pivot = other;
    }
    double* leading = row(step);
    if (pivot != step) std::swap_ranges(leading, leading + size_, row(pivot));
    if (leading[step] == 0) return false;
    const double reciprocal = 1 / std::exchange(leading[step], 1);
    for (std::size_t column = 0; column < size_; ++column) leading[column] *= reciprocal;
    for (std::size_t other = 0; other < size_; ++other) {
      double* target = row(other);
      if (other == step || target[step] == 0) continue;
      add_multiple(target, leading, -std::exchange(target[step], 0), size_);
    }
  }
  for (std::size_t step = size_; step-- > 0;) {
    for (std::size_t index = 0; index < size_; ++index) std::swap(row(index)[step], row(index)[pivots[step]]);
  }
  return true;
}

bool VerifiedSystem::bound_inverse() {
  std::vector<double> product;
  for (std::size_t row = 0; row < size_; ++row) {
    product.assign(size_, 0);
    product[row] = -1;
    double norm = 0;
    double defect = 0;
    for (std::size_t inner = 0; inner < size_; ++inner) {
      const double entry = inverse_[row * size_ + inner];
      if (entry == 0) continue;
      norm += std::abs(entry);
      defect += dot_rounding(size_) * std::abs(entry) * row_sizes_[inner];
      add_multiple(product.data(), &values_[inner * size_], entry, size_);
    }
    for (const double entry : product) defect += std::abs(entry);
    if (!(defect < 0.25)) return false;
    inverse_bound_ = std::max(inverse_bound_, 2 * norm);
  }
  return true;
}

double VerifiedSystem::solve_roughly(const std::vector<double>& right, double right_error,
                                     std::vector<double>& z) const {
  z.assign(size_, 0);
  for (std::size_t row = 0; row < size_; ++row)
    add_multiple(z.data(), &inverse_[row * size_], right[row], size_);
  std::vector<double> residual = right;
  double total = 0;
  for (std::size_t row = 0; row < size_; ++row) {
    add_multiple(residual.data(), &values_[row * size_], -z[row], size_);
    total += dot_rounding(size_) * (std::abs(z[row]) * row_sizes_[row] + std::abs(right[row])) + right_error;
  }
  for (const double entry : residual) total += std::abs(entry);
  return inverse_bound_ * total;
}

std::vector<Estimate> VerifiedSystem::solve(const std::vector<Estimate>& right, bool transposed) const {
  const auto at = [&](std::size_t row, std::size_t column) {
    return transposed ? column * size_ + row : row * size_ + column;
  };
  constexpr int corrections = 2;
  std::vector<Estimate> solution(size_);
  std::vector<Estimate> residual = right;
  for (int round = 0; round < corrections; ++round) {
    for (std::size_t row = 0; row < size_; ++row) {
      double change = 0;
      for (std::size_t column = 0; column < size_; ++column)
        change += inverse_[at(row, column)] * residual[column].value();
      solution[row] = (solution[row] + Estimate(change)).centre();
    }
    residual = right;
    for (std::size_t row = 0; row < size_; ++row) {
      for (std::size_t column = 0; column < size_; ++column)
        residual[row] -= matrix_[at(row, column)] * solution[column];
    }
  }
  double total = 0;
  for (const Estimate& entry : residual) total += entry.largest_size();
  if (total == 0) return solution;
  const double error = inverse_bound_ * total + std::numeric_limits<double>::min();
  for (Estimate& entry : solution) entry = entry.widened(error);
  return solution;
}

}  // namespace perron::fast
