#include <gtest/gtest.h>

#include <bit>
#include <numeric>
#include <random>

#include "fast/brute_force.hpp"
#include "perron/fast/applications.hpp"
#include "perron/model/generate.hpp"
#include "support/shared_files.hpp"

namespace perron::fast {
namespace {

using perron::testing::ExactMatrix;

std::vector<ExactMatrix> all_adjacency_rows(const DegreeSequence& graphs) {
  const std::size_t vertices = graphs.degrees.size();
  std::vector<ExactMatrix> sets(vertices);
  for (std::size_t vertex = 0; vertex < vertices; ++vertex) {
    for (unsigned mask = 0; mask < 1U << vertices; ++mask) {
      if (std::popcount(mask) != graphs.degrees[vertex] || (!graphs.loops && (mask >> vertex & 1) != 0))
        continue;
      sets[vertex].emplace_back();
      for (std::size_t column = 0; column < vertices; ++column)
        sets[vertex].back().emplace_back(mask >> column & 1);
    }
  }
  return sets;
}

TEST(Graph, GivesThePublishedRadius) {
  const Result result = extremal_graph({{3, 2, 3, 2, 4, 1, 1}});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(result.rho, 3.21432, 5e-6);
}

TEST(Graph, AgreesWithBruteForce) {
  for (int seed = 0; seed < perron::testing::with_effort(600); ++seed) {
    std::mt19937 random(seed);
    DegreeSequence graphs{std::vector<Index>(1 + random() % 4), random() % 2 == 0};
    for (Index& degree : graphs.degrees) {
      degree = static_cast<Index>(random() % (graphs.degrees.size() + (graphs.loops ? 1 : 0)));
    }
    const std::vector<ExactMatrix> sets = all_adjacency_rows(graphs);
    const Options options{.sense = seed % 2 == 0 ? Sense::max : Sense::min,
                          .method = seed % 5 == 0 ? Method::simplex : Method::greedy,
                          .start = seed % 3 == 0 ? Start::first : Start::automatic};
    const Result result = extremal_graph(graphs, options);
    const Matrix found = chosen_matrix(graphs, result);
    ASSERT_EQ(result.status, Status::optimal) << "seed " << seed << ": " << result.summary();
    ASSERT_TRUE(perron::testing::bounds_hold(sets, found, result, options.sense)) << "seed " << seed;
    for (std::size_t vertex = 0; vertex < sets.size(); ++vertex) {
      ASSERT_EQ(
          std::ranges::count(sets[vertex], perron::testing::exact_row(found, static_cast<Count>(vertex))), 1);
    }
  }
}

TEST(Graph, AgreesWithTheGeneralSolverOnLargerGraphs) {
  for (int seed = 0; seed < perron::testing::with_effort(300); ++seed) {
    DegreeSequence graphs = random_degrees(5 + seed % 40, seed % 3, 2 + seed % 40 / (1 + seed % 4), seed);
    graphs.loops = seed % 2 == 0;
    for (const Sense sense : {Sense::max, Sense::min}) {
      const Result result =
          extremal_graph(graphs, {.sense = sense, .start = seed % 5 == 0 ? Start::first : Start::automatic});
      const Result general = solve(degree_family(graphs), {.sense = sense});
      ASSERT_EQ(result.status, Status::optimal) << "seed " << seed << ": " << result.summary();
      ASSERT_EQ(general.status, Status::optimal) << "seed " << seed << ": " << general.summary();
      ASSERT_LE(std::max(result.lower, general.lower), std::min(result.upper, general.upper))
          << "seed " << seed;
    }
  }
}

TEST(Graph, RefusesDegreesThatNoGraphHas) {
  EXPECT_THROW(extremal_graph({}), InputError);
  EXPECT_THROW(extremal_graph({{1, -1}}), InputError);
  EXPECT_THROW(extremal_graph({{2, 1}, false}), InputError);
}

}  // namespace
}  // namespace perron::fast
