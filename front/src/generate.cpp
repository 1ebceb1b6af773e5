// Problems that are made, not read.
#include "perron/model/ieee.hpp"
#include "solvers.hpp"

namespace perron {

Problem generate(const GenerateOptions& options) {
  using enum GenerateOptions::Kind;
  const Index dimension = options.dimension;
  switch (options.kind) {
    case sparse:
      return random_sparse_family(dimension, options.set_size, options.density, options.seed);
    case thin:
      return random_thin_family(dimension, options.set_size, options.entries, options.seed);
    case polytope:
      return random_polytope_family(dimension, options.set_size, options.seed);
    case degrees:
      return random_degrees(dimension, options.min_degree, options.max_degree.value_or(dimension),
                            options.seed);
    case positive_matrix:
      return random_positive_matrix(dimension, options.seed);
    case sparse_matrix:
      return random_sparse_matrix(dimension, options.density, options.seed);
    case positive:
      break;
  }
  return random_positive_family(dimension, options.set_size, options.seed);
}

Problem ball_around(const Problem& matrix, const Number& radius, std::optional<Norm> norm) {
  const IeeeMode mode;
  const Matrix center = front::upright_matrix(matrix);
  const bool by_columns = norm_of(norm, matrix.by_columns()) == Norm::one;
  return io::FamilyInput{.family = ball_family(by_columns ? center.transposed() : center, radius),
                         .labels = matrix.set_labels(),
                         .notes = matrix.notes(),
                         .continuous = matrix.is_continuous()};
}

}  // namespace perron
