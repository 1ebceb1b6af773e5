// The fast solver behind C functions, so that Python can time it on the very arrays that the baseline reads.
// Each call does all that a caller would: it makes the family from the memory, then solves with the defaults.
#include <chrono>

#include "perron/fast/applications.hpp"
#include "perron/fast/eigenvector.hpp"

namespace perron::bench {

struct Outcome {
  double value;
  bool optimal;
  double seconds;  ///< Of the call, as C++ sees it.
};

/// A dense stack has no starts and no columns.
struct Stack {
  const double* values;
  const Index* columns;
  const Index* starts;
  Index rows;
  Index dimension;
};

namespace {

template <class T>
Array<T> view(const T* items, Count count) {
  return Array<T>::view({items, static_cast<std::size_t>(count)});
}

Matrix view(const Stack& stack) {
  if (stack.starts == nullptr) {
    return Matrix::dense(stack.rows, stack.dimension,
                         view(stack.values, Count{stack.rows} * stack.dimension));
  }
  const Count entries = stack.starts[stack.rows];
  return Matrix::sparse32(stack.dimension, view(stack.starts, stack.rows + 1), view(stack.columns, entries),
                          view(stack.values, entries));
}

fast::Options options(bool maximum) { return {.sense = maximum ? Sense::max : Sense::min}; }

template <class Solve>
Outcome outcome(const Solve& solve) {
  const auto begun = std::chrono::steady_clock::now();
  Outcome found{};
  {
    const auto result = solve();
    found = {.value = result.rho, .optimal = result.status == Status::optimal};
    if constexpr (requires { result.distance; }) found.value = result.distance;
  }
  found.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - begun).count();
  return found;
}

}  // namespace

extern "C" Outcome solve_stack(const Stack* stack, bool maximum) {
  return outcome([&] {
    return fast::solve(Family::stacked(view(*stack), stack->rows / stack->dimension), options(maximum));
  });
}

extern "C" Outcome solve_matrix(const Stack* matrix) {
  return outcome([&] { return fast::selected_eigenvector(view(*matrix)); });
}

/// The stack holds the left sides of each set's inequalities a·x ≤ 1, within the unit cube.
extern "C" Outcome solve_polytopes(const Stack* stack, bool maximum) {
  const Index count = stack->rows / stack->dimension;
  const Count entries = Count{count} * stack->dimension;
  const Numbers ones(std::vector<double>(count, 1));
  std::vector<RowSet> sets;
  sets.reserve(stack->dimension);
  for (Index set = 0; set < stack->dimension; ++set) {
    const Matrix sides = Matrix::dense(count, stack->dimension, view(stack->values + set * entries, entries));
    sets.emplace_back(Polytope{.a = sides, .b = ones, .upper = 1});
  }
  return outcome([&] { return fast::solve(Family::from_sets(std::move(sets)), options(maximum)); });
}

extern "C" Outcome solve_degrees(const Index* degrees, Index vertices, bool maximum) {
  return outcome([&] { return fast::extremal_graph({{degrees, degrees + vertices}}, options(maximum)); });
}

extern "C" Outcome stabilize_matrix(const Stack* matrix) {
  return outcome([&] { return fast::stabilize(view(*matrix)); });
}

}  // namespace perron::bench
