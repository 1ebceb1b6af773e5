// The loops over consecutive rows of a stack. Their sums and products obey product_error().
#pragma once

#include "perron/model/matrix.hpp"

namespace perron::fast {

/// The first read of `count` rows: their sums and, unless `squares` is null, sums of squares that are no
/// smaller than their squared lengths. Returns false if an entry or column may be invalid, or a sum has
/// overflowed.
bool survey_rows(const Matrix& stack, Count first, Index count, double* sums, double* squares);

/// The products of `count` rows with x, bit for bit as multiply() gives them.
void score_rows(const Matrix& stack, Count first, Index count, const double* x, double* products);

}  // namespace perron::fast
