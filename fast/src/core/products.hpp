// Products of non-negative rows with non-negative vectors, and bounds on their rounding errors.
// docs/error-bounds.md derives each margin.
#pragma once

#include <algorithm>
#include <span>

#include "core/extended_double.hpp"
#include "perron/model/matrix.hpp"

namespace perron::fast {

/// Long rows are summed in chunks, so that the rounding error grows far slower than the length.
inline constexpr Index product_chunk = 1024;

/// Bounds the relative error of any product below for a row of `size` entries. It covers the rounding of the
/// entries as they were read, and leaves room for four more operations on the result.
inline double product_error(Index size) {
  const Index roundings = std::min(size, product_chunk) + size / product_chunk;
  return (roundings + 6) * 0x1.01p-53 + max_relative_rounding;
}

/// products[r] = rows[r]·x in doubles, with the vector instructions that this processor has.
void multiply(std::span<const Row> rows, const double* x, double* products);

inline constexpr double least_reliable = 0x1p-960;

/// Whether product_error() holds for a product in doubles with a vector whose entries are at most 2: it has
/// not overflowed, and underflow and subnormal entries cannot matter. A zero product is in doubt.
inline bool is_reliable(double product) { return product >= least_reliable && product <= 0x1p1020; }

/// Whether some entry may differ from its double by more than max_relative_rounding of it.
bool has_rounded_subnormals(const Matrix& matrix);

/// About how many times longer a product takes in extended doubles.
inline constexpr Count extended_cost = 8;

struct Interval {
  ExtendedDouble lower;
  ExtendedDouble upper;
  ExtendedDouble estimate;
};

/// row·x, with no overflow or underflow.
ExtendedDouble extended_product(const Row& row, const ScaledVector& x);

/// Encloses row·x for the entries as written; `rounded` says whether their doubles may differ from them. Both
/// ends are zero exactly when the product is, and have room for four more operations.
Interval enclose_product(const Row& row, const ScaledVector& x, bool rounded);

}  // namespace perron::fast
