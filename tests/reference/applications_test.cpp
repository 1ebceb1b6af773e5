#include "perron/reference/applications.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "examples.hpp"
#include "perron/reference/eigenvector.hpp"

namespace perron::reference {
namespace {

using DenseMatrix = std::vector<std::vector<Rational>>;

DenseMatrix dense(const RationalMatrix& matrix) {
  DenseMatrix result(matrix.size(), std::vector<Rational>(matrix.size()));
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    for (const auto& [column, value] : matrix[i]) result[i][column] = value;
  }
  return result;
}

Rational norm_of_difference(const Matrix& input, const RationalMatrix& output, Norm norm) {
  const DenseMatrix a = dense(to_rational(input));
  const DenseMatrix b = dense(output);
  std::vector<Rational> sums(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < a.size(); ++j) sums[norm == Norm::infinity ? i : j] += abs(a[i][j] - b[i][j]);
  }
  return *std::max_element(sums.begin(), sums.end());
}

/// The least radius within a distance is reached by lowering the columns in some order, the same in all rows.
bool some_column_order_stabilizes(const Matrix& matrix, const Rational& distance, const Rational& target) {
  const DenseMatrix center = dense(to_rational(matrix));
  std::vector<Index> order(center.size());
  std::iota(order.begin(), order.end(), 0);
  do {
    RationalMatrix lowered;
    for (std::vector<Rational> row : center) {
      Rational left = distance;
      for (const Index j : order) {
        const Rational cut = std::min(left, row[j]);
        row[j] -= cut;
        left -= cut;
      }
      lowered.emplace_back();
      for (Index j = 0; j < std::ssize(row); ++j) lowered.back().push_back({j, row[j]});
    }
    if (spectral_radius(to_matrix(lowered)) <= target) return true;
  } while (std::next_permutation(order.begin(), order.end()));
  return false;
}

Family all_graphs(const DegreeSequence& graphs) {
  const auto d = static_cast<Index>(graphs.degrees.size());
  std::vector<RowSet> sets;
  for (Index i = 0; i < d; ++i) {
    std::vector<double> entries;
    for (unsigned edges = 0; edges < 1U << d; ++edges) {
      if (std::popcount(edges) != graphs.degrees[i] || (!graphs.loops && (edges >> i & 1) != 0)) continue;
      for (Index j = 0; j < d; ++j) entries.push_back(edges >> j & 1);
    }
    sets.emplace_back(Matrix::dense(std::ssize(entries) / d, d, entries));
  }
  return Family::from_sets(std::move(sets));
}

TEST(Graph, HasThePublishedRadius) {
  EXPECT_EQ(extremal_graph({{3, 2, 3, 2, 4, 1, 1}}).rho.decimal(6), "3.21432");
  EXPECT_THROW(extremal_graph({{1, 1}}, {.start_matrix = Matrix{{0.5, 0.5}, {1, 0}}}), InputError);
}

TEST(Graph, IsTheBestOfAllGraphs) {
  for (int seed = 0; seed < with_effort(60); ++seed) {
    Draw draw(seed);
    DegreeSequence graphs{std::vector<Index>(2 + seed % 3), seed % 2 == 0};
    for (Index& degree : graphs.degrees) degree = draw.between(0, 1 + seed % 3 + (graphs.loops ? 1 : 0));
    const Family family = all_graphs(graphs);
    for (const Sense sense : both_senses) {
      const Result result = extremal_graph(graphs, {.sense = sense});
      EXPECT_EQ(result.rho, brute_force(family, sense).rho) << seed;
      // Only a member is accepted as a start.
      EXPECT_EQ(solve(family, {.sense = sense, .start_matrix = chosen_matrix(graphs, result)}).iterations, 1);
    }
  }
}

TEST(Stabilize, AgreesWithBruteForceOverTheColumnOrders) {
  for (int seed = 0; seed < with_effort(60) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Draw draw(seed);
    const Index d = 1 + seed % 6;
    const Matrix matrix = Matrix::dense(d, d, draw.numbers(d * d, 1, 6, draw.between(1, 3)));
    const DistanceOptions options{.target = draw.between(0, 4) / 2.0,
                                  .norm = draw.one_in(2) ? Norm::one : Norm::infinity,
                                  .solver = {.method = all_methods[draw.between(0, 2)]}};
    const Rational target = to_rational(options.target);
    const DistanceResult result = stabilize(matrix, options);
    ASSERT_EQ(result.status, Status::optimal);
    EXPECT_LE(result.upper - result.lower, options.tolerance * result.upper);
    EXPECT_EQ(norm_of_difference(matrix, result.matrix, options.norm), result.upper);
    EXPECT_EQ(spectral_radius(to_matrix(result.matrix)), result.rho);
    EXPECT_LE(result.rho, target);
    expect_leading_eigenvector(result.matrix, result.rho, result.eigenvector);
    if (result.upper == 0) continue;
    const Matrix by_rows = options.norm == Norm::one ? matrix.transposed() : matrix;
    EXPECT_FALSE(some_column_order_stabilizes(by_rows, result.lower, target));
    EXPECT_TRUE(some_column_order_stabilizes(by_rows, result.upper, target));
  }
}

TEST(Stabilize, ReachesAnyWidthAndDistrustsItsBracket) {
  // Lowering both entries by r leaves the radius √((3 − r)(2 − r)), which is 1 where r² − 5r + 5 = 0.
  const Algebraic distance = real_roots(Polynomial({5, -5, 1})).back();
  for (const Interval& bracket : {Interval{0, 1}, Interval{1, 2}, Interval{2, 9}, Interval{2, -1}}) {
    const DistanceResult result =
        stabilize(Matrix{{0, 3}, {2, 0}}, {.tolerance = rational("1e-100"), .bracket = bracket});
    EXPECT_TRUE(result.lower < distance && distance < result.upper);
    EXPECT_LT(result.upper - result.lower, rational("2e-100"));
  }
}

TEST(Stabilize, KeepsValidBoundsWhenStopped) {
  const Matrix matrix{{1, 5, 2}, {4, 0, 3}, {2, 2, 6}};
  const DistanceResult whole = stabilize(matrix);
  for (Count limit = 1; limit < whole.iterations; ++limit) {
    const DistanceResult result = stabilize(matrix, {.solver = {.max_iterations = limit}});
    EXPECT_EQ(result.reason, StopReason::iteration_limit);
    EXPECT_EQ(result.iterations, limit);
    EXPECT_TRUE(result.lower <= whole.upper && whole.lower <= result.upper);
    EXPECT_LE(spectral_radius(to_matrix(result.matrix)), 1);
  }
  EXPECT_THROW(stabilize(matrix, {.target = -1}), InputError);
  EXPECT_THROW(stabilize(matrix, {.tolerance = 0}), InputError);
}

TEST(Destabilize, IsWhereTheLargestRadiusOfTheBallReachesTheTarget) {
  for (int seed = 0; seed < with_effort(100) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Draw draw(seed);
    const Matrix matrix = draw.rows(1 + seed % 3, 1 + seed % 3);
    const int target = draw.between(0, 6);
    const Norm norm = seed % 2 == 0 ? Norm::one : Norm::infinity;
    const DistanceResult result = destabilize(matrix, {.target = target, .norm = norm});
    ASSERT_EQ(result.status, Status::optimal);
    EXPECT_EQ(result.lower, result.upper);
    EXPECT_EQ(norm_of_difference(matrix, result.matrix, norm), result.distance);
    EXPECT_EQ(spectral_radius(to_matrix(result.matrix)),
              std::max(spectral_radius(matrix), Algebraic(target)));
    expect_leading_eigenvector(result.matrix, result.rho, result.eigenvector);
    const Family ball =
        ball_family(norm == Norm::one ? matrix.transposed() : matrix, to_number(result.distance));
    EXPECT_EQ(brute_force(ball, Sense::max).rho, result.rho);
  }
}

}  // namespace
}  // namespace perron::reference
