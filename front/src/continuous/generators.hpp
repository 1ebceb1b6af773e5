// The rows of a generator sum to 0, or its columns do, and so its leading eigenvalue is 0. Doubles cannot
// show that, but exact sums can, at any size.
#pragma once

#include "perron/model/family.hpp"

namespace perron::front {

bool rows_sum_to_zero(const Matrix& square);
bool columns_sum_to_zero(const Matrix& square);

/// True only if no row of any set has a sum that is better than 0. Then no member's leading eigenvalue is.
bool no_row_sum_beats_zero(const Family& family, Sense sense);

}  // namespace perron::front
