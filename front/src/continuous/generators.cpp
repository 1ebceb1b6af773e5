#include "continuous/generators.hpp"

#include <algorithm>

#include "perron/checker/running_sum.hpp"
#include "perron/checker/shift.hpp"

namespace perron::front {
namespace {

using checker::Rational;
using checker::RunningSum;

int sign_of_sum(const Matrix& matrix, Count row) {
  RunningSum sum;
  sum.add_row(matrix, row);
  return sum.sign();
}

/// Whether a convex set's own numbers keep its rows' sums from beating 0.
struct SumsHeldToZero {
  Index dimension;
  Sense sense;

  int side() const { return sense == Sense::max ? 1 : -1; }
  bool holds(const Rational& sum) const { return sum.sign() != side(); }
  Rational sum_of(const Vector& vector) const {
    RunningSum sum;
    for (Index at = 0; at < vector.listed().size; ++at) sum.add(vector.entries().exact(at));
    return sum.value() + Rational::of(vector.fill()) * (dimension - vector.listed().size);
  }

  bool operator()(const Box& box) const {
    const std::optional<Number>& limit = sense == Sense::max ? box.max_sum : box.min_sum;
    return (limit && holds(Rational::of(*limit))) ||
           holds(sum_of(sense == Sense::max ? box.upper : box.lower));
  }
  bool operator()(const Polytope& polytope) const {
    for (Count row = 0; row < polytope.a.rows(); ++row) {
      if (polytope.b.values()[row] > 0 || polytope.a.row(row).size < dimension) continue;
      const Rational weight = checker::entry_of(polytope.a, row, 0);
      Index equal = 1;
      while (equal < dimension && checker::entry_of(polytope.a, row, equal) == weight) ++equal;
      if (equal == dimension && weight.sign() == side()) return true;
    }
    return sense == Sense::min ? holds(sum_of(polytope.lower))
                               : polytope.upper && holds(sum_of(*polytope.upper));
  }
  bool operator()(const L1Ball& ball) const {
    return holds(sum_of(ball.center) + Rational::of(ball.radius) * side());
  }
  bool operator()(const Ellipsoid& ellipsoid) const {
    return holds(sum_of(ellipsoid.center) + sum_of(ellipsoid.radii) * side());
  }
  bool operator()(const std::shared_ptr<const CustomSet>& custom) const {
    RunningSum sum;
    for (const double entry : custom->best_row(std::vector<double>(dimension, 1), sense).values)
      sum.add(ExactValue::of(entry));
    return holds(sum.value());
  }
};

}  // namespace

bool rows_sum_to_zero(const Matrix& square) {
  for (Count row = 0; row < square.rows(); ++row) {
    if (sign_of_sum(square, row) != 0) return false;
  }
  return true;
}

bool columns_sum_to_zero(const Matrix& square) {
  std::vector<RunningSum> sums(square.columns());
  for (Count index = 0; index < square.rows(); ++index) {
    const Row row = square.row(index);
    for (Index at = 0; at < row.size; ++at)
      sums[row.column(at)].add(square.entries().exact(square.start(index) + at));
  }
  return std::ranges::all_of(sums, [](const RunningSum& sum) { return sum.sign() == 0; });
}

bool no_row_sum_beats_zero(const Family& family, Sense sense) {
  const SumsHeldToZero is_held{family.dimension(), sense};
  for (Count row = 0; row < family.stack().rows(); ++row) {
    if (sign_of_sum(family.stack(), row) == is_held.side()) return false;
  }
  for (Index set = 0; set < family.dimension(); ++set) {
    if (family.convex(set) != nullptr && !std::visit(is_held, *family.convex(set))) return false;
  }
  return true;
}

}  // namespace perron::front
