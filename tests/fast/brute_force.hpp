// Exact answers for tiny input, by principal minors in GMP's rationals. No eigenvector is involved.
#pragma once

#include <gmpxx.h>

#include <functional>
#include <vector>

#include "perron/fast/solve.hpp"

namespace perron::testing {

using ExactRow = std::vector<mpq_class>;
using ExactMatrix = std::vector<ExactRow>;

ExactRow exact_row(const Matrix& matrix, Count row);
ExactMatrix exact_matrix(const Matrix& matrix);

/// The sign of ρ(matrix) − value.
int compare_radius(const ExactMatrix& matrix, const mpq_class& value);

/// Calls `visit` with every matrix whose row i is one of sets[i].
void for_each_member(const std::vector<ExactMatrix>& sets,
                     const std::function<void(const ExactMatrix&)>& visit);

/// Whether `found` lies within the result's bounds, and no member beyond the outer one.
bool bounds_hold(const std::vector<ExactMatrix>& sets, const Matrix& found, const fast::Result& result,
                 Sense sense);
bool bounds_hold(const Family& family, const fast::Result& result, Sense sense);

}  // namespace perron::testing
