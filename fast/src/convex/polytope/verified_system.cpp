#include "convex/polytope/verified_system.hpp"

#include <algorithm>

namespace perron::fast {

std::optional<VerifiedSystem> VerifiedSystem::factor(std::size_t size, std::vector<Estimate> matrix) {
  VerifiedSystem system;
  system.size_ = size;
  system.matrix_ = std::move(matrix);
  if (!system.invert() || !system.bound_inverse()) return std::nullopt;
  return system;
}

/// Gauss–Jordan in place, with partial pivoting.
bool VerifiedSystem::invert() {
  for (const Estimate& entry : matrix_) inverse_.push_back(entry.value());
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
      const double multiple = std::exchange(target[step], 0);
      for (std::size_t column = 0; column < size_; ++column) target[column] -= multiple * leading[column];
    }
  }
  for (std::size_t step = size_; step-- > 0;) {
    for (std::size_t index = 0; index < size_; ++index) std::swap(row(index)[step], row(index)[pivots[step]]);
  }
  return true;
}

bool VerifiedSystem::bound_inverse() {
  std::vector<double> values(matrix_.size());
  std::vector<double> row_sizes(size_);
  for (std::size_t at = 0; at < matrix_.size(); ++at) {
    values[at] = matrix_[at].value();
    row_sizes[at / size_] += std::abs(values[at]);
  }
  // The rounding of the product, and of the entries, which are known to far more than a double's precision.
  const double rounding = static_cast<double>(size_ + 8) * 0x1p-52;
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
      defect += rounding * std::abs(entry) * row_sizes[inner];
      for (std::size_t column = 0; column < size_; ++column)
        product[column] += entry * values[inner * size_ + column];
    }
    for (const double entry : product) defect += std::abs(entry);
    if (!(defect < 0.25)) return false;
    inverse_bound_ = std::max(inverse_bound_, 2 * norm);
  }
  return true;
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
