// The early refusal of problems that are too large for exact arithmetic.
#pragma once

#include "perron/model/family.hpp"

namespace perron::reference {

/// Throws Unsupported if one iteration on this valid family is estimated to pass the work limit. Entries will
/// have `extra_bits` more than those of the family.
void check_size(const Family& family, double work_limit, double extra_bits = 0);

/// The same for the mere storage of that many convex sets, each with d rationals and more.
void check_dense_size(Count convex_sets, Index dimension, double work_limit);

}  // namespace perron::reference
