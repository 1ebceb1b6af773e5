// Each method alone, on matrices that suit it. The radius and the vector were planted.
#include <gtest/gtest.h>

#include <cmath>
#include <numbers>
#include <numeric>
#include <random>

#include "eigen/methods/arnoldi_method.hpp"
#include "eigen/methods/cycle.hpp"
#include "eigen/methods/gauss_seidel.hpp"
#include "eigen/methods/inverse_iteration.hpp"
#include "eigen/methods/power_iteration.hpp"
#include "eigen/methods/schur_reduction.hpp"
#include "eigen/structure/eigen_solver.hpp"
#include "fast/eigen/exact_checks.hpp"
#include "perron/fuzz/planted.hpp"

namespace perron::fast::eigen {
namespace {

using fuzz::Planting;
using fuzz::Topology;

class Method : public ::testing::Test {
 protected:
  void pose(const Planting& planting) {
    planted = fuzz::plant(planting);
    rows = rows_of(planted->family.stack());
    meter.attach(rows, false);
    goal = goal_for(rows, 0);
    best = {{std::vector<double>(rows.size(), 1)}};
    best.ratios = meter.measure(best.vector);
  }

  void expect_planted_pair(double error = 1e-9) const {
    EXPECT_LE(best.ratios.lower.nearest(), planted->radius);
    EXPECT_GE(best.ratios.upper.nearest(), planted->radius);
    EXPECT_LE(best.ratios.width(), 1e-12);
    EXPECT_LE(
        eigen_testing::error_against(best.vector, {planted->exponents.begin(), planted->exponents.end()}),
        error);
  }

  void expect_solves(EigenMethod& method, double error = 1e-9) {
    VectorProblem problem{meter, goal, best};
    // A method may hand over once it has the radius, and goes on when it is called again.
    EXPECT_TRUE(method.solve(problem, 1e5) || (problem.hint && method.solve(problem, 1e5)));
    expect_planted_pair(error);
  }

  /// With the shift 2ρ and the inflow ρx, the solution is x.
  void expect_solves_linear_system(EigenMethod& method) {
    ExtendedVector inflow;
    for (const std::int64_t exponent : planted->exponents) inflow.emplace_back(planted->radius, exponent);
    ExtendedVector x(rows.size(), 1);
    ResolventProblem problem{rows, 2 * planted->radius, inflow, goal, x};
    ASSERT_TRUE(method.solve(problem, 1e5));
    for (std::size_t at = 0; at < x.size(); ++at)
      ASSERT_NEAR(log_ratio(x[at], {1, planted->exponents[at]}), 0, 1e-12);
  }

  /// Away from the target, the times hᵢ exceed their mean over the next step by 1.
  void expect_finds_hitting_times(EigenMethod& method) {
    VectorProblem problem{meter, goal, best};
    ExtendedVector times;
    const std::optional<Index> target = method.find_hitting_times(problem, std::nullopt, times);
    ASSERT_TRUE(target);
    for (Index row = 0; row < std::ssize(rows); ++row) {
      double after_step = 0;
      for_each_entry(rows[row], [&](Index column, double value) {
        after_step += (times[column] * value / entry(best.vector, row)).nearest();
      });
      const double own = (times[row] / entry(best.vector, row)).nearest();
      ASSERT_NEAR(own, row == *target ? 0 : 1 + after_step / planted->radius, 0.26) << row;
    }
  }

  bool has_used(std::string_view name) const { return std::ranges::count(context.tally().methods, name) > 0; }

  const Context context{{.threads = 2}};
  BoundsMeter meter{context};
  std::optional<fuzz::Planted> planted;
  std::vector<Row> rows;
  Goal goal;
  Iterate best;
};

TEST_F(Method, TheCycleFormulaSolvesACycleAndNothingElse) {
  const Matrix cycle{{0, 2, 0}, {0, 0, 8}, {4, 0, 0}};
  rows = rows_of(cycle);
  meter.attach(rows, false);
  goal = goal_for(rows, 0);
  best = {{{1, 1, 1}}};
  best.ratios = meter.measure(best.vector);
  VectorProblem problem{meter, goal, best};
  CycleFormula formula;
  ASSERT_TRUE(formula.solve(problem, 0));
  EXPECT_NEAR(best.ratios.mean.nearest(), 4, 1e-14);
  EXPECT_LE(eigen_testing::error_against(best.vector, {0, 1, 0}), 1e-14);
  pose({.topology = Topology::path, .dimension = 5, .slope = 1});
  EXPECT_FALSE(formula.solve(problem, 0));
}

TEST_F(Method, PowersSolveAnExpanderAndSoonGiveUpOnALattice) {
  PowerIteration powers(context);
  pose({.topology = Topology::expander, .dimension = 60, .slope = 1, .seed = 1});
  expect_solves(powers);
  pose({.topology = Topology::lattice, .dimension = 10'000, .slope = 1, .seed = 1});
  const Count before = context.tally().multiplied_rows;
  VectorProblem problem{meter, goal, best};
  EXPECT_FALSE(powers.solve(problem, 100));
  EXPECT_LT(context.tally().multiplied_rows - before, 100 * 10'000);
}

TEST_F(Method, ArnoldiFindsEveryEntryAndTheHittingTimes) {
  for (const bool is_symmetric : {true, false}) {
    ArnoldiMethod arnoldi(context);
    pose({.topology = Topology::lattice,
          .dimension = 2500,
          .slope = 1,
          .is_symmetric = is_symmetric,
          .seed = 1});
    expect_solves(arnoldi);
    if (is_symmetric) expect_finds_hitting_times(arnoldi);
  }
}

TEST_F(Method, ArnoldiFindsWitnessesWithoutTheTailOfALocalisedVector) {
  ArnoldiMethod arnoldi(context);
  pose({.topology = Topology::lattice, .dimension = 90'000, .slope = 3, .is_shuffled = true, .seed = 1});
  std::vector<double> vector(rows.size(), 1);
  NormProblem problem{meter, {Quality::witnessed, 1e-10}, vector};
  ASSERT_TRUE(arnoldi.solve(problem, 1e4));
  EXPECT_LE(problem.lower.nearest(), planted->radius);
  EXPECT_GE(problem.upper.nearest(), planted->radius);
  EXPECT_LE((problem.upper / problem.lower).nearest(), 1 + 1e-10);
  EXPECT_GT(std::ranges::count(problem.floor, 0.0), 89'000);
  for (std::size_t at = 0; at < vector.size(); ++at)
    ASSERT_NEAR(vector[at], ExtendedDouble(1, planted->exponents[at]).nearest(), 1e-9);
  EXPECT_TRUE(has_used("bicgstab"));
}

TEST_F(Method, ArnoldiLeavesAWarmStartOnAPartWithASmallerRadius) {
  // Two long paths with no link between them, each with a loop at its end. A loop a > 1 gives the radius a +
  // 1/a.
  constexpr Index length = 3000;
  eigen_testing::Entries entries(2 * length);
  std::vector<double> vector(2 * length);
  for (Index at = 0; at + 1 < 2 * length; ++at) {
    if (at + 1 == length) continue;
    entries[at].emplace_back(at + 1, 1);
    entries[at + 1].emplace_back(at, 1);
    if (at < 100) vector[at] = std::ldexp(1, -at);
  }
  entries.front().emplace_back(0, 2);
  entries.back().emplace_back(2 * length - 1, 4);
  const Matrix matrix = eigen_testing::sparse_matrix(entries);
  rows = rows_of(matrix);
  meter.attach(rows, false);
  NormProblem problem{meter, {Quality::witnessed, 1e-10}, vector};
  ASSERT_TRUE(ArnoldiMethod(context).solve(problem, 1e4));
  EXPECT_NEAR(problem.lower.nearest(), 4.25, 1e-9);
  EXPECT_NEAR(problem.upper.nearest(), 4.25, 1e-9);
}

TEST_F(Method, AnActiveRegionSavesProductsOnALocalisedVector) {
  // A long path with a loop a > 1 at its end has the radius a + 1/a, and a vector that falls by a at each
  // step.
  constexpr double loop = 1.125;
  eigen_testing::Entries entries(100'000);
  entries.front().emplace_back(0, loop);
  for (Index at = 1; at < std::ssize(entries); ++at) {
    entries[at - 1].emplace_back(at, 1);
    entries[at].emplace_back(at - 1, 1);
  }
  const Matrix matrix = eigen_testing::sparse_matrix(entries);
  rows = rows_of(matrix);
  meter.attach(rows, false);
  WorkVectors work(context);
  Arnoldi plain(context, work);
  ActiveRegion active(context, work);
  std::vector<double> vector(rows.size(), 1);
  EXPECT_NEAR(plain.improve({meter.matrix(), {}, 1e-12, 1e4}, vector).value, loop + 1 / loop, 1e-10);
  vector.assign(rows.size(), 1);
  const RitzPair pair = active.improve(rows, {meter.matrix(), {}, 1e-12, 1e4}, vector);
  EXPECT_NEAR(pair.value, loop + 1 / loop, 1e-10);
  EXPECT_LE(pair.residual, 1e-12);
  EXPECT_LT(active.products(), plain.products());
}

/// Groups of equal size on a ring, with faint links between them. Each has 16 links at every index.
eigen_testing::Entries faintly_linked_groups(Index groups, Index size, bool is_symmetric) {
  std::minstd_rand random(1);
  eigen_testing::Entries entries(Count{groups} * size);
  const auto link = [&](Index from, Index to, double weight) {
    entries[from].emplace_back(to, weight);
    if (is_symmetric) entries[to].emplace_back(from, weight);
  };
  std::vector<Index> shuffled(size);
  for (Index group = 0; group < groups; ++group) {
    std::iota(shuffled.begin(), shuffled.end(), group * size);
    for (int round = 0; round < (is_symmetric ? 8 : 16); ++round) {
      for (Index at = 1; at < size; ++at) std::swap(shuffled[at], shuffled[random() % (at + 1)]);
      for (Index at = 0; at < size; ++at) link(group * size + at, shuffled[at], 1);
    }
    for (Index at = 0; at < size; ++at) link(group * size + at, (group + 1) % groups * size + at, 0x1p-4);
  }
  return entries;
}

// Every row has the same sum, so that is the radius and the vector is flat. The other values of the cluster
// are those of a ring of groups, and the rest are below half of it.
TEST_F(Method, ArnoldiLeavesAClusterToItsBasis) {
  for (const bool is_symmetric : {true, false}) {
    const Matrix matrix = eigen_testing::sparse_matrix(faintly_linked_groups(8, 500, is_symmetric));
    rows = rows_of(matrix);
    meter.attach(rows, false);
    std::vector<double> vector;
    for (Index at = 0; at < std::ssize(rows); ++at) vector.push_back(1 + at / 500 % 3 + at % 7);
    WorkVectors work(context);
    Arnoldi arnoldi(context, work);
    const RitzPair pair = arnoldi.improve({meter.matrix(), {}, 1e-12, 1e4}, vector);
    EXPECT_TRUE(arnoldi.has_cluster());
    EXPECT_NEAR(pair.value, is_symmetric ? 16.125 : 16.0625, 1e-10);
    EXPECT_NEAR(std::ranges::min(vector), 1, 1e-8);
  }
}

// Lanczos's steps lose orthogonality as the vector converges, and thick restarts carry that on.
TEST_F(Method, ArnoldiFindsTheSineOfAPathByLanczosSteps) {
  constexpr Index size = 2000;
  eigen_testing::Entries entries(size);
  for (Index at = 1; at < size; ++at) {
    entries[at - 1].emplace_back(at, 1);
    entries[at].emplace_back(at - 1, 1);
  }
  const Matrix matrix = eigen_testing::sparse_matrix(entries);
  rows = rows_of(matrix);
  meter.attach(rows, false);
  std::vector<double> vector(size, 1);
  WorkVectors work(context);
  const double angle = std::numbers::pi / (size + 1);
  EXPECT_NEAR(Arnoldi(context, work).improve({meter.matrix(), {}, 1e-12, 1e5}, vector).value,
              2 * std::cos(angle), 1e-12);
  for (Index at = 0; at < size; ++at) ASSERT_NEAR(vector[at], std::sin(angle * (at + 1)), 1e-5);
}

TEST_F(Method, TheFilterIsAChebyshevPolynomial) {
  const Matrix diagonal{{0, 0, 0}, {0, 2.5, 0}, {0, 0, 3}};
  rows = rows_of(diagonal);
  meter.attach(rows, false);
  const std::array<double, 3> ones{1, 1, 1};
  std::array<double, 3> image{};
  std::array<double, 3> spare{};
  for (int degree = 1; degree <= 6; ++degree) {
    ChebyshevFilter{degree, 1, 3, 0.5}.apply(meter.matrix(), ones.data(), image.data(), spare.data());
    const auto expected = [&](double t) {
      return std::cos(degree * std::acos(t * std::cosh(0.5))) / std::cosh(degree * 0.5);
    };
    EXPECT_NEAR(image[0], expected(-0.5), 1e-14);
    EXPECT_NEAR(image[1], expected(0.75), 1e-14);
    EXPECT_NEAR(image[2], 1, 1e-14);
  }
}

TEST_F(Method, ScaledArnoldiSolvesWeaklyLinkedCommunities) {
  ScaledArnoldi arnoldi(context);
  pose({.topology = Topology::communities, .dimension = 400, .slope = 1, .is_symmetric = false, .seed = 1});
  expect_solves(arnoldi, 1e-7);
  expect_solves_linear_system(arnoldi);
}

TEST_F(Method, GaussSeidelSolvesALongRingWithFaintLinks) {
  GaussSeidel sweeps(context);
  for (const std::uint32_t seed : {1, 2, 3}) {
    pose({.topology = Topology::ring, .dimension = 5000, .slope = 2, .is_shuffled = true, .seed = seed});
    expect_solves(sweeps);
  }
}

TEST_F(Method, InverseIterationSolvesInAnyOrderAndKeepsItsPlan) {
  InverseIteration inverse(context);
  for (const Ordering ordering : {Ordering::dense, Ordering::low_degree_first, Ordering::minimum_degree}) {
    // The second matrix has the pattern of the first, and the third has not.
    for (const std::uint32_t seed : {1, 2, 3}) {
      const Index dimension = ordering == Ordering::minimum_degree ? 4900 : 100;
      pose({.topology = Topology::lattice,
            .dimension = dimension,
            .slope = 3,
            .is_shuffled = seed == 3,
            .seed = seed});
      inverse.prepare(rows, ordering);
      expect_solves(inverse);
      expect_finds_hitting_times(inverse);
      inverse.prepare(rows, ordering);
      expect_solves_linear_system(inverse);
    }
  }
}

TEST_F(Method, InverseIterationNeedsOneFactorisationWithAHint) {
  pose({.topology = Topology::lattice, .dimension = 4900, .slope = 1, .seed = 1});
  InverseIteration inverse(context);
  inverse.prepare(rows, Ordering::minimum_degree);
  const auto peak =
      static_cast<Index>(std::ranges::max_element(planted->exponents) - planted->exponents.begin());
  VectorProblem problem{meter, goal, best, Hint{planted->radius, 1e-13, peak}};
  ASSERT_TRUE(inverse.solve(problem, 0));
  expect_planted_pair();
  EXPECT_EQ(context.tally().factorisations, 1);
}

TEST_F(Method, InverseIterationGivesARoughCeiling) {
  pose({.topology = Topology::band, .dimension = 2000, .slope = 1, .peaks = 5, .seed = 1});
  InverseIteration inverse(context);
  inverse.prepare(rows, Ordering::minimum_degree);
  std::vector<double> vector(rows.size(), 1);
  NormProblem problem{meter, {Quality::rough, 1e-6}, vector};
  ASSERT_TRUE(inverse.solve(problem, 0));
  EXPECT_NEAR(meter.measure({vector}).upper.nearest() / planted->radius, 1, 1e-2);
  EXPECT_NEAR(problem.found.rho / planted->radius, 1, 1e-2);
}

TEST_F(Method, SchurReductionSolvesATreeAndAnExpander) {
  SchurReduction reduction(context);
  for (const Topology topology : {Topology::tree, Topology::expander}) {
    pose({.topology = topology, .dimension = 500, .slope = 1, .is_symmetric = false, .seed = 1});
    expect_solves(reduction);
    expect_solves_linear_system(reduction);
  }
}

}  // namespace
}  // namespace perron::fast::eigen
