// Theorem 5: on smooth sets the greedy method converges quadratically. One row a step is linear.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "perron/fast/solve.hpp"
#include "perron/model/generate.hpp"

namespace perron::convex_test {
namespace {

constexpr Index ball_count = 12;
/// Below this, the distance to the optimum is lost in rounding.
constexpr double noise_floor = 1e-13;

/// Euclidean balls whose best rows for a chosen vector v make a positive matrix with A·v = v. So the optimum
/// is 1, and v is its eigenvector.
Family balls_with_optimum_one(Sense sense, std::uint64_t seed) {
  const Matrix random = random_positive_matrix(ball_count, seed);
  std::vector<double> vector(random.row(0).values, random.row(0).values + ball_count);
  double squares = 0;
  for (double& entry : vector) squares += std::pow(entry = 0.05 + entry * entry, 2);
  std::vector<RowSet> sets;
  for (Index set = 0; set < ball_count; ++set) {
    std::vector<double> center(ball_count);
    double product = 0;
    for (Index at = 0; at < ball_count; ++at) {
      center[at] = vector[at] * (1 + random.row(set).values[at]);
      product += center[at] * vector[at];
    }
    const double scale = vector[set] / product;
    const double share = sense == Sense::max ? -0.99 : 3;
    for (Index at = 0; at < ball_count; ++at) center[at] = scale * (center[at] + share * vector[at]);
    sets.emplace_back(Ellipsoid{Vector::dense(center), Vector(scale * std::abs(share) * std::sqrt(squares))});
  }
  return Family::from_sets(sets);
}

/// Each iteration's distance to the optimum, while it can be measured.
std::vector<double> errors_of(const Family& family, Sense sense, Method method) {
  std::vector<double> errors;
  const auto record = [&](const fast::Iteration& iteration) {
    if (std::abs(iteration.rho - 1) > noise_floor) errors.push_back(std::abs(iteration.rho - 1));
    return true;
  };
  const fast::Result result =
      fast::solve(family, {.sense = sense, .method = method, .tolerance = 1e-13, .on_iteration = record});
  EXPECT_NEAR(result.rho, 1, 2e-13);
  return errors;
}

TEST(ConvexConvergence, TheGreedyMethodSquaresItsErrorOnEllipsoids) {
  for (const Sense sense : {Sense::max, Sense::min}) {
    for (std::uint64_t seed = 0; seed < 5; ++seed) {
      const std::vector<double> errors =
          errors_of(balls_with_optimum_one(sense, seed), sense, Method::greedy);
      SCOPED_TRACE(::testing::PrintToString(errors));
      ASSERT_GE(errors.size(), 2);
      EXPECT_LE(errors.size(), 5);
      for (std::size_t at = 1; at < errors.size(); ++at)
        EXPECT_LT(errors[at], 10 * errors[at - 1] * errors[at - 1]);
    }
  }
}

TEST(ConvexConvergence, TheSimplexMethodsTakeOffOnlyAShareOfTheErrorOnEllipsoids) {
  for (const Sense sense : {Sense::max, Sense::min}) {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
      const Method method = seed % 2 == 0 ? Method::simplex : Method::simplex_pivot;
      const std::vector<double> errors = errors_of(balls_with_optimum_one(sense, seed / 2), sense, method);
      SCOPED_TRACE(::testing::PrintToString(errors));
      // Here the greedy method leaves a thousandth or less in every step.
      std::vector<double> shares_left;
      for (std::size_t at = 1; at < errors.size(); ++at) {
        if (errors[at - 1] < 1e-4) shares_left.push_back(errors[at] / errors[at - 1]);
      }
      ASSERT_GE(shares_left.size(), ball_count / 2);
      std::ranges::sort(shares_left);
      EXPECT_GT(shares_left[shares_left.size() / 2], 0.1);
    }
  }
}

}  // namespace
}  // namespace perron::convex_test
