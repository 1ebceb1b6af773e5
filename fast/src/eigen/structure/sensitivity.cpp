#include "eigen/structure/sensitivity.hpp"

#include <optional>
#include <string>

#include "core/products.hpp"
#include "eigen/tuning.hpp"

namespace perron::fast::eigen {
namespace {

/// Asks which radii lie clearly below that of the matrix.
class GapTest {
 public:
  GapTest(ClassSolver& solver, ExtendedDouble rho, double gap)
      : solver_(solver), threshold_(rho * (1 - gap)), accuracy_(gap / 8) {}

  bool is_below(ExtendedDouble radius) const { return radius < threshold_; }

  /// For an irreducible matrix. The estimate's vector is the start, and is improved.
  bool is_below(Rows rows, Iterate& estimate) {
    solver_.attach(rows, false);
    solver_.find_perron_vector(goal_for(rows, accuracy_, threshold_), estimate);
    return is_below(estimate.ratios.upper);
  }

  /// A class that is nearly two has a part that keeps the radius up, whichever row is weakened.
  bool holds_together(Rows rows, const ScaledVector& right) {
    ExtendedVector weights;
    load(right, weights);
    if (falls_with_heaviest_row_halved(rows, right, weights)) return true;
    if (solver_.was_interrupted()) return false;
    // A row counts as much as the product of the left and right vectors there.
    PackedRows transposed;
    transposed.assign_transposed(rows);
    Iterate left{{std::vector<double>(rows.size(), 1)}};
    solver_.attach(transposed.rows(), false);
    solver_.find_perron_vector(goal_for(transposed.rows(), accuracy_), left);
    for (std::size_t at = 0; at < weights.size(); ++at) weights[at] *= entry(left.vector, at);
    return falls_with_heaviest_row_halved(rows, right, weights);
  }

 private:
  bool falls_with_heaviest_row_halved(Rows rows, const ScaledVector& start, const ExtendedVector& weights) {
    std::vector<Row> weakened(rows.begin(), rows.end());
    Row& row = weakened[std::max_element(weights.begin(), weights.end()) - weights.begin()];
    std::vector<double> halves(row.values, row.values + row.size);
    // No entry may vanish, since the class must stay one.
    for (double& value : halves) value -= value / 2;
    row.values = halves.data();
    Iterate estimate{start};
    return is_below(weakened, estimate);
  }

  ClassSolver& solver_;
  ExtendedDouble threshold_;
  double accuracy_;
};

struct Diagonal {
  ExtendedDouble sum;
  std::optional<Count> position;  ///< In the matrix's entries, if it is a single one.
};

Diagonal diagonal_at(const Matrix& matrix, Index index) {
  const Row row = matrix.row(index);
  Diagonal diagonal;
  for (Index at = 0; at < row.size; ++at) {
    if (row.column(at) != index || row.values[at] == 0) continue;
    diagonal.position = diagonal.sum.is_zero() ? std::optional(matrix.start(index) + at) : std::nullopt;
    diagonal.sum += row.values[at];
  }
  return diagonal;
}

bool are_written_alike(const Numbers& numbers, std::optional<Count> first, std::optional<Count> second) {
  if (!first || !second || numbers.values()[*first] != numbers.values()[*second]) return false;
  if (!numbers.is_rounded()) return true;
  return numbers.has_exact() && numbers[*first].to_string() == numbers[*second].to_string();
}

}  // namespace

bool is_sensitive(const SolvedMatrix& solved, ClassSolver& solver) {
  const auto& [matrix, origins, rows, solution, known_classes, facts] = solved;
  if (has_rounded_subnormals(matrix)) return true;
  // A nilpotent matrix's vector is made of sums and products alone.
  if (solution.upper.is_zero()) return false;
  const double error = relative_spread(solution.lower, solution.upper, solution.rho) + solution.spread;
  const double gap = tuning::sensitivity::gap_over_error * std::max(error, 0x1p-50);
  if (gap >= 0.5) return true;

  GapTest test(solver, solution.rho, gap);
  const auto has_gap = [known = facts, gap](Index number) {
    return !known.empty() && known[number].gap > gap;
  };
  if (known_classes == nullptr) return !has_gap(0) && !test.holds_together(rows, solution.selected);
  Classes& classes = *known_classes;

  // Of the ties between classes, doubles can confirm only those between equal diagonal entries.
  Index leading_classes = 0;
  std::optional<Count> leading_entry;
  ExtendedVector start;
  Iterate estimate;
  for (Index number = 0; number < classes.count(); ++number) {
    if (!facts.empty() && test.is_below(facts[number].upper)) continue;
    const std::span<const Index> members = classes.members(number);
    if (members.size() == 1) {
      const Diagonal diagonal =
          diagonal_at(matrix, origins.empty() ? members.front() : origins[members.front()]);
      if (test.is_below(diagonal.sum)) continue;
      if (++leading_classes > 1 && !are_written_alike(matrix.entries(), leading_entry, diagonal.position))
        return true;
      leading_entry = diagonal.position;
      continue;
    }
    if (has_gap(number)) {
      if (++leading_classes > 1) return true;
      continue;
    }
    start.clear();
    for (const Index index : members) start.push_back(entry(solution.witness.ceiling, index));
    store_normalised(start, estimate.vector);
    const Rows block = classes.block(number);
    if (test.is_below(block, estimate)) continue;
    if (++leading_classes > 1 || !test.holds_together(block, estimate.vector)) return true;
  }
  return false;
}

}  // namespace perron::fast::eigen
