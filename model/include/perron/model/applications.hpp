// The families behind the paper's applications (section 7).
#pragma once

#include <vector>

#include "perron/model/family.hpp"

namespace perron::inline model {

/// The digraphs whose adjacency matrix has degrees[i] ones in row i.
struct DegreeSequence {
  std::vector<Index> degrees;
  bool loops = true;
};

/// Throws InputError unless some digraph has these degrees.
void validate(const DegreeSequence& graphs);

/// The convex hull of those adjacency matrices: set i is a box with a fixed sum.
Family degree_family(const DegreeSequence& graphs);

/// The non-negative matrices within `radius` of a square matrix in the ∞-norm. For the 1-norm, transpose
/// first.
Family ball_family(const Matrix& center, const Number& radius);

}  // namespace perron::inline model
