// Tests 5 and 6 of an allocation.
#pragma once

#include <functional>

#include "perron/checker/allocation.hpp"
#include "perron/checker/products.hpp"

namespace perron::checker {

/// Takes the position of a leaf that fails its test, and the reason.
using OnFailingLeaf = std::function<void(std::size_t, const Rejection&)>;

/// Shows that no coverage has both a cost of at most `cap` and a radius of at most `beyond`, which is
/// positive. Throws a Rejection for any fault but a failing leaf.
void test_tree(const Matrix& matrix, const Groups& groups, const Allocation& allocation, const Rational& cap,
               const OnFailingLeaf& on_failing_leaf);

}  // namespace perron::checker
