// Each long phase notices a stop. How soon it does so is for `fast/bench/run limits` to show.
#include <gtest/gtest.h>

#include <numeric>

#include "eigen/elimination/elimination_tree.hpp"
#include "eigen/elimination/ordering.hpp"
#include "eigen/methods/chebyshev_filter.hpp"
#include "eigen/structure/classes.hpp"
#include "eigen/structure/eigen_solver.hpp"
#include "eigen/structure/renumbering.hpp"
#include "perron/fast/eigenvector.hpp"
#include "perron/fast/solve.hpp"
#include "perron/fuzz/planted.hpp"
#include "perron/model/generate.hpp"
#include "sets/polytope/dense_tableau.hpp"
#include "sets/polytope/exact_simplex.hpp"
#include "sets/polytope/proposer.hpp"
#include "sets/polytope/verified_system.hpp"

namespace perron::fast {
namespace {

class Cancelled : public ::testing::Test {
 protected:
  std::atomic<bool> cancel{true};
  Context context{{.cancel = &cancel}};
  Limits limits{context};
};

fuzz::Planted large_lattice(Index set_size, Sense sense = Sense::max) {
  return fuzz::plant({.topology = fuzz::Topology::lattice,
                      .dimension = 160'000,
                      .set_size = set_size,
                      .sense = sense,
                      .slope = 1,
                      .seed = 1});
}

TEST_F(Cancelled, EndsOrderingsAndSearchesForClasses) {
  const Matrix matrix = large_lattice(1).family.stack();
  const std::vector<Row> rows = rows_of(matrix);
  EXPECT_THROW(eigen::minimum_degree_order(rows, limits), Interrupted);
  std::vector<Index> order(rows.size());
  std::iota(order.begin(), order.end(), 0);
  EXPECT_THROW(eigen::EliminationTree(rows, order, limits), Interrupted);
  EXPECT_THROW(eigen::Classes(context).split(rows), Interrupted);
}

TEST_F(Cancelled, LeavesAScatteredMatrixInItsOwnOrder) {
  const Matrix matrix =
      fuzz::plant({.topology = fuzz::Topology::lattice, .dimension = 160'000, .is_shuffled = true, .seed = 1})
          .family.stack();
  EXPECT_TRUE(eigen::Renumbering(context, matrix).origins().empty());
}

TEST_F(Cancelled, EndsAFilterOfHighDegree) {
  const Matrix matrix = large_lattice(1).family.stack();
  const std::vector<Row> rows = rows_of(matrix);
  SlicedMatrix sliced(context);
  sliced.assign(rows);
  const std::vector<double> ones(rows.size(), 1);
  std::vector<double> image(rows.size());
  std::vector<double> spare(rows.size());
  const eigen::ChebyshevFilter filter{511, 0, 1};
  EXPECT_THROW(filter.apply(sliced, ones.data(), image.data(), spare.data()), Interrupted);
}

TEST_F(Cancelled, LeavesBoundsThatHoldWithoutClassesOrParts) {
  for (const Accuracy accuracy : {Accuracy::entries, Accuracy::norm}) {
    const fuzz::Planted single = large_lattice(1);
    const Eigenpair pair =
        selected_eigenvector(single.family.stack(), {.cancel = &cancel, .accuracy = accuracy});
    EXPECT_EQ(pair.reason, StopReason::cancelled);
    EXPECT_TRUE(pair.lower <= single.radius && single.radius <= pair.upper && std::isfinite(pair.upper));
    const Sense sense = accuracy == Accuracy::norm ? Sense::min : Sense::max;
    const fuzz::Planted planted = large_lattice(2, sense);
    const Result result = solve(planted.family, {.sense = sense, .cancel = &cancel, .accuracy = accuracy});
    EXPECT_EQ(result.reason, StopReason::cancelled);
    EXPECT_TRUE(result.lower <= planted.radius && planted.radius <= result.upper &&
                std::isfinite(result.upper));
  }
}

// The blocks have the radii 4 and 5, and their first bounds overlap.
TEST_F(Cancelled, DoesNotWeighClassesThatOnlySeemToTie) {
  const Eigenpair pair =
      selected_eigenvector({{1, 2, 0, 0}, {3, 2, 0, 0}, {0, 0, 1, 1}, {0, 0, 12, 2}}, {.cancel = &cancel});
  EXPECT_EQ(pair.reason, StopReason::cancelled);
  EXPECT_TRUE(pair.lower <= 5 && 5 <= pair.upper && std::isfinite(pair.upper));
  EXPECT_EQ(std::ranges::count(pair.eigenvector, 0.0), 2);
}

TEST_F(Cancelled, EndsEachStepOnAPolytope) {
  const Polytope polytope{
      .a = random_positive_matrix(700), .b = std::vector<double>(700, 1), .upper = Vector(1)};
  const Program program(polytope, {.dimension = 700});
  const std::vector<double> ones(700, 1);
  EXPECT_THROW(pivot_densely(program, ones, ones, program.slack_basis(), limits), Interrupted);
  EXPECT_THROW(make_proposer(program)->maximise(ones, ones, program.slack_basis(), limits), Interrupted);
  EXPECT_THROW(ExactSimplex(program, program.slack_basis(), limits), Interrupted);
  EXPECT_THROW(
      IntegerSystem::factor({{{0, BigInt(1)}, {1, BigInt(2)}}, {{0, BigInt(3)}, {1, BigInt(4)}}}, limits),
      Interrupted);
  const std::span<const double> entries = polytope.a.entries().values();
  EXPECT_THROW(VerifiedSystem::factor(700, std::vector<DoubleDouble>(entries.begin(), entries.end()), limits),
               Interrupted);
}

// Its exact vertex has numbers of thousands of digits, and takes minutes.
TEST_F(Cancelled, GivesNoMatrixIfAPolytopeHasNoRowYet) {
  constexpr Index size = 400;
  const Matrix normals = random_positive_matrix(size);
  std::vector<double> entries(normals.entries().values().begin(), normals.entries().values().end());
  std::vector<double> limits_of_rows;
  for (Index row = 0; row < size; ++row) {
    // An entry this small is beyond what floating point verifies.
    entries[row * size + row] = row == 0 ? 1e-200 : 1000;
    limits_of_rows.push_back(1);
  }
  std::vector<RowSet> sets(size, Box{.upper = 1, .max_sum = 1});
  sets[0] = Polytope{.a = Matrix::dense(size, size, entries), .b = limits_of_rows};
  const Family family = Family::from_sets(sets);
  const Result result = solve(family, {.cancel = &cancel});
  EXPECT_EQ(result.reason, StopReason::cancelled);
  EXPECT_EQ(result.lower, 0);
  EXPECT_EQ(result.upper, HUGE_VAL);
  EXPECT_TRUE(result.choice.empty());
  EXPECT_THROW(chosen_matrix(family, result), InputError);
}

}  // namespace
}  // namespace perron::fast
