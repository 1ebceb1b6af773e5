// The numbers that carry their own error, which decide what is a member of a convex set and which vertex is
// the best, against exact arithmetic.
#include <cmath>

#include "checks/checks.hpp"
#include "checks/judge.hpp"
#include "perron/checker/products.hpp"
#include "sets/polytope/verified_system.hpp"

namespace perron::fuzz {
namespace {

using fast::DoubleDouble;

struct Enclosed {
  DoubleDouble estimate;
  Rational value;
};

double draw_double(Source& source) {
  return (1 + static_cast<double>(source.bits(52)) * 0x1p-52) * source.pick({1, -1});
}

void judge_enclosure(const Enclosed& number, const char* statement) {
  const DoubleDouble centre = number.estimate.centre();
  const double high = centre.value();
  const double low = (centre - DoubleDouble(high)).value();
  require(abs(number.value - Rational(high) - Rational(low)) <= Rational(number.estimate.radius()), statement,
          {high, low});
  const std::optional<int> sign = number.estimate.sign();
  require(!sign || *sign == number.value.sign(), "a sign that is claimed is true", {high, low});
}

Enclosed draw_formula(Source& source, int depth) {
  if (depth == 0 || source.one_in(4)) {
    const Rational value =
        source.one_in(4) ? Rational(source.between(1, 30)) / source.between(1, 30)
                         : Rational(draw_double(source)) * power(2, source.pick({0, 0, -30, -60, -90, -520}));
    return {DoubleDouble(number_of(value)), value};
  }
  Enclosed left = draw_formula(source, depth - 1);
  // Cancellation leaves the low part and the error as all there is.
  if (source.one_in(3)) {
    const double leading = left.estimate.value();
    left = {left.estimate - DoubleDouble(leading), left.value - Rational(leading)};
  }
  const Enclosed right = source.one_in(4) ? left : draw_formula(source, depth - 1);
  if (source.one_in(2)) return {left.estimate * right.estimate, left.value * right.value};
  return {left.estimate + right.estimate, left.value + right.value};
}

/// The x with x·M = right, for a regular matrix.
Entries solve_exactly(Rows matrix, Entries right) {
  const std::size_t size = right.size();
  for (std::size_t step = 0; step < size; ++step) {
    const auto pivot = std::find_if(matrix[step].begin() + static_cast<Count>(step), matrix[step].end(),
                                    [](const Rational& entry) { return entry != 0; });
    require(pivot != matrix[step].end(), "a system that is verified is regular");
    const auto column = static_cast<std::size_t>(pivot - matrix[step].begin());
    for (Entries& row : matrix) std::swap(row[step], row[column]);
    std::swap(right[step], right[column]);
    for (std::size_t other = 0; other < size; ++other) {
      if (other == step) continue;
      const Rational factor = matrix[step][other] / matrix[step][step];
      for (Entries& row : matrix) row[other] -= factor * row[step];
      right[other] -= factor * right[step];
    }
  }
  for (std::size_t at = 0; at < size; ++at) right[at] /= matrix[at][at];
  return right;
}

void judge_system(Trial& trial) {
  Source& source = trial.source;
  const auto size = static_cast<std::size_t>(source.between(1, 4));
  // The rows are nearly equal, or quite so.
  const double apart = source.pick({1.0, 0x1p-20, 0x1p-40, 0x1p-47, 0x1p-52, 0.0});
  Rows rows(size, Entries(size));
  std::vector<DoubleDouble> matrix;
  std::vector<double> right;
  for (std::size_t column = 0; column < size; ++column) {
    const double common = draw_double(source);
    for (std::size_t row = 0; row < size; ++row)
      rows[row][column] = Rational(common + apart * draw_double(source));
    right.push_back(draw_double(source));
  }
  if (apart == 0) {
    for (Rational& entry : rows.back()) entry *= Rational(source.between(1, 9)) / 7;
  }
  for (const Entries& row : rows) {
    for (const Rational& entry : row) matrix.emplace_back(number_of(entry));
  }
  const std::optional<fast::VerifiedSystem> system = fast::VerifiedSystem::factor(size, matrix, {});
  trial.reach("a system too close to singular", !system);
  if (!system) return;
  const Entries solution = solve_exactly(rows, {right.begin(), right.end()});
  const std::vector<DoubleDouble> enclosed =
      system->solve(std::vector<DoubleDouble>(right.begin(), right.end()), true);
  const double right_error = source.pick({0.0, 0x1p-30});
  for (double& entry : right) entry += right_error / 2;
  std::vector<double> rough;
  const double error = system->solve_roughly(right, right_error, rough);
  for (std::size_t at = 0; at < size; ++at) {
    judge_enclosure({enclosed[at], solution[at]}, "the solution of a system is enclosed");
    require(abs(Rational(rough[at]) - solution[at]) <= Rational(error),
            "a rough solution is within its error");
  }
}

/// The checker's quick path, on a product and the number that equals it.
void judge_estimate(Source& source) {
  using checker::Estimate;
  const auto draw = [&] {
    return checker::Rational(static_cast<std::int64_t>(source.bits(60)) + 1) /
           checker::Rational(source.between(1, 999));
  };
  const checker::Rational left = draw();
  const checker::Rational right = draw();
  const Estimate product = Estimate::of(left) * Estimate::of(right);
  const Estimate same = Estimate::of(left * right);
  require(!surely_less(product, same) && !surely_less(same, product),
          "the checker's estimates order no equal numbers");
}

}  // namespace

void check_enclosures(Trial& trial) {
  judge_estimate(trial.source);
  judge_enclosure(draw_formula(trial.source, 3), "a pair of doubles encloses its formula");
  judge_system(trial);
  ++trial.comparisons;
}

}  // namespace perron::fuzz
