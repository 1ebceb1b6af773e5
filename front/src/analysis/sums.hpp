// Matrices whose rows or columns all have one sum, which is then the leading eigenvalue. The columns of each
// row must increase.
#pragma once

#include "analysis/conversions.hpp"

namespace perron::front {

struct CommonSum {
  Rational value;
  bool by_columns = false;
};

/// Exactly. The rows are tried first.
std::optional<CommonSum> common_sum(const Matrix& square);

/// Whether the rows, or else the columns, sum to the value but for the rounding of doubles.
std::optional<CommonSum> nearly_common_sum(const Matrix& square, int value);

}  // namespace perron::front
