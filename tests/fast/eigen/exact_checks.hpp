// What the eigenvector tests take for the truth, in GMP's arithmetic.
#pragma once

#include <utility>
#include <vector>

#include "perron/fast/eigenvector.hpp"

namespace perron::fast::eigen_testing {

/// The (column, value) pairs of each row.
using Entries = std::vector<std::vector<std::pair<Index, double>>>;

Matrix sparse_matrix(const Entries& entries);
Matrix dense_matrix(const Entries& entries);

struct Definition {
  double rho = 0;
  std::vector<double> vector;
};

/// The direction of (λI − A)⁻¹e for a λ within 2^-200 of the radius, found by bisection. The matrix must be
/// small, with moderate entries.
Definition by_definition(const Entries& entries);

/// Whether the floor and the ceiling prove the bounds, exactly.
bool witness_holds(const Entries& entries, const Eigenpair& pair);

/// The largest relative error against a positive vector given by its base-2 logarithms, after scaling both to
/// agree at the first index.
double error_against(const ScaledVector& found, const std::vector<double>& logarithms);

}  // namespace perron::fast::eigen_testing
