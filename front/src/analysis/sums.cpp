#include "analysis/sums.hpp"

#include <algorithm>
#include <cmath>

#include "perron/checker/running_sum.hpp"

namespace perron::front {
namespace {

/// Of the sizes of the terms. It is far above rounding, and far below any leak that a model means.
constexpr double sum_tolerance = 1e-13;

struct RoughSum {
  long double sum = 0;  // Its range is beyond that of any sum of doubles.
  long double size = 0;

  void add(double term) {
    sum += term;
    size += std::abs(term);
  }
  bool is_near(const RoughSum& other) const {
    return std::abs(sum - other.sum) <= sum_tolerance * (size + other.size);
  }
};

RoughSum rough_sum(const Row& row) {
  RoughSum sum;
  for (const double value : std::span(row.values, row.size)) sum.add(value);
  return sum;
}

bool rows_sum_near(const Matrix& matrix, const RoughSum& wanted) {
  for (Count row = 0; row < matrix.rows(); ++row) {
    if (!rough_sum(matrix.row(row)).is_near(wanted)) return false;
  }
  return true;
}

/// Of the first few columns, or of all. A pass that writes to few places is several times quicker.
std::vector<RoughSum> column_sums(const Matrix& matrix, Index count) {
  std::vector<RoughSum> sums(std::min(count, matrix.columns()));
  for (Count index = 0; index < matrix.rows(); ++index) {
    const Row row = matrix.row(index);
    for (Index at = 0; at < row.size && row.column(at) < count; ++at)
      sums[row.column(at)].add(row.values[at]);
  }
  return sums;
}

bool columns_sum_near(const Matrix& matrix, std::optional<RoughSum> wanted) {
  constexpr Index sample = 64;
  for (const Index count : {sample, matrix.columns()}) {
    const std::vector<RoughSum> sums = column_sums(matrix, count);
    if (!wanted) wanted = sums.front();
    if (!std::ranges::all_of(sums, [&](const RoughSum& sum) { return sum.is_near(*wanted); })) return false;
  }
  return true;
}

std::optional<CommonSum> exact_row_sum(const Matrix& matrix, bool by_columns) {
  checker::RunningSum first;
  first.add_row(matrix, 0);
  for (Count row = 1; row < matrix.rows(); ++row) {
    checker::RunningSum difference = -first;
    difference.add_row(matrix, row);
    if (difference.sign() != 0) return std::nullopt;
  }
  return CommonSum{first.value(), by_columns};
}

}  // namespace

std::optional<CommonSum> common_sum(const Matrix& square) {
  if (!square.entries().has_exact()) return std::nullopt;
  if (rows_sum_near(square, rough_sum(square.row(0)))) {
    if (auto sum = exact_row_sum(square, false)) return sum;
  }
  return columns_sum_near(square, std::nullopt) ? exact_row_sum(square.transposed(), true) : std::nullopt;
}

std::optional<CommonSum> nearly_common_sum(const Matrix& square, int value) {
  const RoughSum wanted{static_cast<long double>(value)};
  if (rows_sum_near(square, wanted)) return CommonSum{value, false};
  return columns_sum_near(square, wanted) ? std::optional(CommonSum{value, true}) : std::nullopt;
}

}  // namespace perron::front
