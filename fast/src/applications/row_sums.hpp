#pragma once

#include <optional>

#include "perron/fast/scaled_vector.hpp"
#include "perron/model/matrix.hpp"

namespace perron::fast {

/// A proof, by exact row sums within each class, that the radius is at most the target (Sense::min) or at
/// least it (Sense::max). No bound in doubles can show that of a stochastic matrix, whose radius equals the
/// target.
///
/// `own` is the matrix's own witness, whose levels are its classes; one side of it is replaced.
std::optional<Witness> prove_by_row_sums(const Matrix& matrix, const Number& target, Sense sense,
                                         Witness own);

}  // namespace perron::fast
