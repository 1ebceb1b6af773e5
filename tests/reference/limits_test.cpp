#include <thread>

#include "examples.hpp"
#include "perron/model/generate.hpp"
#include "perron/reference/applications.hpp"
#include "perron/reference/eigenvector.hpp"

namespace perron::reference {
namespace {

/// Parts of two rows, with no path between them. Part k has the radius √(1 + k mod 7), or twice that.
Family separate_pairs(Index pairs) {
  std::vector<Count> starts{0};
  std::vector<Index> columns;
  std::vector<double> values;
  for (Index set = 0; set < 2 * pairs; ++set) {
    for (const int factor : {1, 2}) {
      columns.push_back(set ^ 1);
      values.push_back(factor * (set % 2 == 0 ? 1 : 1 + set / 2 % 7));
      starts.push_back(std::ssize(columns));
    }
  }
  return Family::stacked(Matrix::sparse(2 * pairs, starts, columns, values), 2);
}

TEST(Limits, AStoppedRunKeepsItsLastMatrixAndValidBounds) {
  const Result limited = solve(cycling_family(), {.start = Start::first, .max_iterations = 2});
  EXPECT_EQ(limited.summary(), "stopped (iteration-limit): rho = 10, optimum in [10, 12] after 2 iterations");
  EXPECT_EQ(limited.choice, (std::vector<Index>{1, 1, 1}));
  EXPECT_EQ(limited.eigenvector, integers({3, 2, 2}));
  EXPECT_EQ(solve(cycling_family(), {.start = Start::first, .max_iterations = 4}).status, Status::optimal);

  const auto stop = [](const Iteration&) { return false; };
  const Result declined = solve(cycling_family(), {.start = Start::first, .on_iteration = stop});
  EXPECT_EQ(declined.reason, StopReason::cancelled);
  EXPECT_EQ(declined.rho, 4);
}

TEST(Limits, BoundsHoldWithNoTimeAtAll) {
  for (int seed = 0; seed < with_effort(100); ++seed) {
    const Family family = Draw(seed).mixed_family(3);
    const Sense sense = both_senses[seed % 2];
    const Result result = solve(family, {.sense = sense, .start = Start::first, .time_limit = 0});
    EXPECT_EQ(result.reason, StopReason::time_limit);
    EXPECT_EQ(result.iterations, 0);
    const Result whole = solve(family, {.sense = sense, .start_matrix = chosen_matrix(family, result)});
    EXPECT_TRUE(result.lower <= whole.rho && whole.rho <= result.upper) << seed;
  }
  const Matrix matrix{{1, 2}, {3, 0}};
  const Eigenpair pair = selected_eigenvector(matrix, {.time_limit = 0});
  EXPECT_TRUE(pair.status == Status::stopped && pair.lower <= 3 && pair.upper >= 3);
  const DistanceResult stable = stabilize(matrix, {.solver = {.time_limit = 0}});
  EXPECT_TRUE(stable.status == Status::stopped && spectral_radius(to_matrix(stable.matrix)) <= 1);
  const DistanceResult unstable = destabilize(matrix, {.target = 9, .solver = {.time_limit = 0}});
  EXPECT_TRUE(unstable.status == Status::stopped && spectral_radius(to_matrix(unstable.matrix)) >= 9);
}

// The first iteration would take hours.
TEST(Limits, AnotherThreadCancelsWithinAnIteration) {
  const Family family = random_positive_family(600, 1);
  std::atomic<bool> cancel = false;
  const std::jthread canceller([&cancel] {
    std::this_thread::sleep_for(std::chrono::milliseconds(300));
    cancel = true;
  });
  const Result result =
      solve(family, {.cancel = &cancel, .work_limit = std::numeric_limits<double>::infinity()});
  EXPECT_EQ(result.reason, StopReason::cancelled);
  EXPECT_LT(result.lower, result.upper);
}

TEST(Limits, ALargePartIsRefusedWithAWayOut) {
  try {
    solve(random_sparse_family(1000, 2));
    ADD_FAILURE() << "it was not refused";
  } catch (const Unsupported& error) {
    EXPECT_NE(std::string(error.what()).find("1000 of the rows"), std::string::npos) << error.what();
    EXPECT_NE(std::string(error.what()).find("--certificate"), std::string::npos);
  }
  EXPECT_THROW(selected_eigenvector(random_positive_matrix(500)), Unsupported);
  EXPECT_THROW(stabilize(random_positive_matrix(500)), Unsupported);
  EXPECT_THROW(solve(random_polytope_family(150, 50)), Unsupported);
  EXPECT_THROW(extremal_graph(random_degrees(5000, 75, 100)), Unsupported);
  EXPECT_THROW(solve(cycling_family(), {.work_limit = 1}), Unsupported);
}

TEST(Limits, ALargeFamilyOfSmallPartsIsSolved) {
  const Family family = separate_pairs(2500);
  EXPECT_EQ(solve(family).rho.polynomial(), Polynomial({-28, 0, 1}));
  EXPECT_EQ(solve(family, {.sense = Sense::min}).rho.polynomial(), Polynomial({-7, 0, 1}));
}

}  // namespace
}  // namespace perron::reference
