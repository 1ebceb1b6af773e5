#include "applications/peeling.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <queue>

namespace perron::fast {
namespace {

/// Each row's mass on the indices that remain.
class Masses {
 public:
  explicit Masses(const Matrix& matrix)
      : matrix_(matrix),
        remains_(matrix.columns(), 1),
        masses_(matrix.columns()),
        last_summed_(matrix.columns()) {
    for (Index index = 0; index < matrix.columns(); ++index) sum(index);
  }

  double operator[](Index index) const { return masses_[index]; }
  bool remains(Index index) const { return remains_[index] != 0; }
  void remove(Index index) { remains_[index] = 0; }

  void reduce(Index index, double entry) {
    masses_[index] -= entry;
    // Subtraction loses the small entries of a graded row, so it is summed anew once it has shrunk.
    if (masses_[index] < last_summed_[index] / 64) sum(index);
  }

 private:
  void sum(Index index) {
    const Row row = matrix_.row(index);
    double mass = 0;
    for (Index at = 0; at < row.size; ++at) mass += row.values[at] * remains_[row.column(at)];
    masses_[index] = last_summed_[index] = std::min(mass, std::numeric_limits<double>::max());
  }

  const Matrix& matrix_;
  std::vector<double> remains_;
  std::vector<double> masses_;
  std::vector<double> last_summed_;
};

template <class Leave>
void peel_dense(const Matrix& matrix, Masses& masses, const Leave& leave) {
  std::vector<Index> remaining(matrix.columns());
  std::iota(remaining.begin(), remaining.end(), 0);
  while (!remaining.empty()) {
    const auto lightest = std::ranges::min_element(remaining, {}, [&](Index index) { return masses[index]; });
    const Index column = *lightest;
    remaining.erase(lightest);
    leave(column);
    for (const Index index : remaining) masses.reduce(index, matrix.row(index).values[column]);
  }
}

template <class Leave>
void peel_sparse(const Matrix& matrix, Masses& masses, const Leave& leave) {
  const Matrix columns = matrix.transposed();
  using Entry = std::pair<double, Index>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> lightest;
  for (Index index = 0; index < matrix.columns(); ++index) lightest.emplace(masses[index], index);
  for (Index left = matrix.columns(); left > 0;) {
    const auto [mass, column] = lightest.top();
    lightest.pop();
    if (!masses.remains(column) || mass != masses[column]) continue;
    leave(column);
    --left;
    const Row users = columns.row(column);
    for (Index at = 0; at < users.size; ++at) {
      if (!masses.remains(users.columns[at])) continue;
      masses.reduce(users.columns[at], users.values[at]);
      lightest.emplace(masses[users.columns[at]], users.columns[at]);
    }
  }
}

}  // namespace

Witness peel(const Matrix& matrix) {
  const Index dimension = matrix.columns();
  Witness witness{.ceiling = {std::vector<double>(dimension, 1)}, .level = std::vector<Index>(dimension)};
  Masses masses(matrix);
  Index step = 0;
  Index heaviest_step = 0;
  double heaviest = 0;
  const auto leave = [&](Index index) {
    if (masses[index] > heaviest) {
      heaviest = masses[index];
      heaviest_step = step;
    }
    masses.remove(index);
    witness.level[index] = step++;
  };
  if (matrix.is_sparse()) {
    peel_sparse(matrix, masses, leave);
  } else {
    peel_dense(matrix, masses, leave);
  }
  for (const Index level : witness.level) witness.floor.mantissa.push_back(level >= heaviest_step ? 1 : 0);
  return witness;
}

}  // namespace perron::fast
