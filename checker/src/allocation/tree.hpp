// Tests 5 and 6 of an allocation.
#pragma once

#include "perron/checker/allocation.hpp"

namespace perron::checker {

/// Shows that no coverage has both a cost of at most `cap` and a radius of at most `beyond`, which is
/// positive. Throws a Rejection that names the node.
void test_tree(const Matrix& matrix, const Groups& groups, const Allocation& allocation, const Rational& cap);

}  // namespace perron::checker
