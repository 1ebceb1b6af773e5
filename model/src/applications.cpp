#include "perron/model/applications.hpp"

#include <string>

namespace perron::inline model {
namespace {

Family convex_family(std::vector<ConvexSet> sets) {
  const auto dimension = static_cast<Index>(sets.size());
  return {Matrix::dense(0, dimension, {}), std::vector<Count>(dimension + 1), std::move(sets)};
}

}  // namespace

void validate(const DegreeSequence& graphs) {
  const auto vertices = static_cast<Index>(graphs.degrees.size());
  if (vertices == 0) throw InputError("a graph needs at least one vertex");
  const Index most = graphs.loops ? vertices : vertices - 1;
  for (Index vertex = 0; vertex < vertices; ++vertex) {
    const Index degree = graphs.degrees[vertex];
    if (degree < 0 || degree > most) {
      throw InputError("the degree is " + std::to_string(degree) + ", but " + std::to_string(vertices) +
                           " vertices" + (graphs.loops ? "" : " without loops") + " allow 0 to " +
                           std::to_string(most),
                       {.row = vertex});
    }
  }
}

Family degree_family(const DegreeSequence& graphs) {
  validate(graphs);
  const Numbers zero{0};
  std::vector<ConvexSet> sets;
  sets.reserve(graphs.degrees.size());
  for (const Index degree : graphs.degrees) {
    const auto vertex = static_cast<Index>(sets.size());
    const Vector upper = graphs.loops ? Vector(1) : Vector::sparse({vertex}, zero, 1);
    sets.emplace_back(Box{.upper = upper, .min_sum = degree, .max_sum = degree});
  }
  return convex_family(std::move(sets));
}

Family ball_family(const Matrix& center, const Number& radius) {
  const Index dimension = Family::single(center).dimension();
  std::vector<ConvexSet> sets;
  sets.reserve(dimension);
  for (Index row = 0; row < dimension; ++row)
    sets.emplace_back(L1Ball{Vector::from_row(center, row), radius});
  return convex_family(std::move(sets));
}

}  // namespace perron::inline model
