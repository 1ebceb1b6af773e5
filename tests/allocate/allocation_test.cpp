// The expected values are closed formulas. The property "allocation" holds the solver to an exact search.
#include "perron/allocation/allocation.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "perron/model/error.hpp"

namespace perron::allocation {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

Result expect_optimum(const Problem& problem, double optimum) {
  const Result result = solve(problem);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_LE(result.lower, optimum * (1 + 1e-14));
  EXPECT_GE(result.upper, optimum * (1 - 1e-14));
  EXPECT_LE(result.upper - result.lower, 1e-6 * result.upper);
  return result;
}

std::vector<double> shares(const Result& result) {
  std::vector<double> values;
  for (const Number& share : result.coverage) values.push_back(share.value());
  return values;
}

template <class Entry>
Matrix matrix_from(Index size, const Entry& entry) {
  std::vector<double> entries;
  for (Index i = 0; i < size; ++i)
    for (Index j = 0; j < size; ++j) entries.push_back(entry(i, j));
  return Matrix::dense(size, size, std::move(entries));
}

/// Each of the groups meets all others, and not itself. With equal costs it has many optima.
Problem complete_graph(Index size, double budget) {
  return {.matrix = matrix_from(size, [](Index i, Index j) { return i != j; }),
          .cost = std::vector<Number>(size, 1),
          .budget = budget};
}

TEST(Allocation, ADiagonalMatrixIsLevelled) {
  Problem problem{.matrix = {{4, 0, 0}, {0, 2, 0}, {0, 0, 0.5}}, .cost = {4, 6, 1}, .budget = 6};
  const Result result = expect_optimum(problem, 1);
  EXPECT_THAT(shares(result), ElementsAre(0.75, 0.5, 0));
  EXPECT_NEAR(result.equal.share, 6.0 / 11, 1e-14);
  EXPECT_NEAR(result.equal.rho, 20.0 / 11, 1e-12);
  EXPECT_NEAR(result.uncovered_rho, 4, 1e-12);

  problem.budget.reset();
  problem.target = 1;
  const Result cheapest = expect_optimum(problem, 6);
  EXPECT_THAT(shares(cheapest), ElementsAre(0.75, 0.5, 0));
  EXPECT_NEAR(cheapest.equal.cost, 0.75 * 11, 1e-11);
}

// The radius is the trace, so the groups are covered in the order of eᵢaᵢᵢ/cᵢ.
TEST(Allocation, ARankOneMatrixIsAKnapsack) {
  const Result result = expect_optimum({.matrix = {{1, 2, 1}, {3, 6, 3}, {2, 4, 2}},
                                        .cost = {1, 1, 1},
                                        .efficacy = {1, 0.5, 1},
                                        .max_coverage = {1, Number::parse("2/3"), 1},
                                        .budget = 1},
                                       9 - 2 - 2.0 / 3);
  EXPECT_EQ(result.coverage[0].to_string(), "0");
  EXPECT_EQ(result.coverage[1].to_string(), "2/3");
  EXPECT_EQ(result.reciprocity, Reciprocity::reciprocal);
}

// The radius is 6√(η₀η₁), which is largest for equal shares.
TEST(Allocation, OfTwoGroupsThatOnlyMeetEachOtherOneGetsAll) {
  const Matrix matrix{{0, 4}, {9, 0}};
  EXPECT_THAT(shares(expect_optimum({.matrix = matrix, .cost = {5, 4}, .budget = 3}, 3)),
              ElementsAre(0, 0.75));
  expect_optimum({.matrix = matrix, .cost = {5, 4}, .target = 3}, 3);
  expect_optimum({.matrix = matrix, .cost = {5, 4}, .budget = 3, .r0 = 2.5}, 1.25);
  expect_optimum({.matrix = matrix, .cost = {5, 4}, .budget = 3, .reciprocal = true}, 14 / std::sqrt(20));
}

TEST(Allocation, ACycleIsCutAtItsCheapestGroup) {
  const Matrix cycle{{0, 2, 0}, {0, 0, 4}, {1, 0, 0}};
  EXPECT_EQ(expect_optimum({.matrix = cycle, .cost = {9, 8, 10}, .budget = 7}, 1).reciprocity,
            Reciprocity::none);
  EXPECT_THAT(shares(expect_optimum({.matrix = cycle, .cost = {9, 8, 10}, .budget = 8}, 0)),
              ElementsAre(0, 1, 0));
  expect_optimum({.matrix = cycle, .cost = {9, 8, 10}, .target = 0}, 8);
  expect_optimum({.matrix = cycle, .cost = {9, 8, 10}, .efficacy = {1, 0.5, 1}, .target = 0}, 9);
}

TEST(Allocation, TheEndsOfTheQuestionsAreOrdinary) {
  const Matrix matrix{{1, 2}, {3, 2}};  // Its radius is 4.
  expect_optimum({.matrix = matrix, .cost = {1, 1}, .budget = 0}, 4);
  expect_optimum({.matrix = matrix, .cost = {0, 1}, .budget = 0}, 2);
  expect_optimum({.matrix = matrix, .cost = {1, 1}, .efficacy = {0, 0}, .budget = 1}, 4);
  expect_optimum({.matrix = matrix, .cost = {1, 1}, .efficacy = {0.5, 0.5}, .budget = 1e300}, 2);
  expect_optimum({.matrix = matrix, .cost = {1, 1}, .target = 4}, 0);
  expect_optimum({.matrix = matrix, .cost = {1, 1}, .efficacy = {0.5, 0.5}, .target = 2}, 2);
  expect_optimum({.matrix = matrix, .cost = {1, 1}, .efficacy = {0.5, 0.5}, .target = 1, .r0 = 2}, 2);
  expect_optimum({.matrix = matrix, .cost = {1, 1}, .budget = 1, .r0 = 0}, 0);
  expect_optimum({.matrix = {{2}}, .cost = {3}, .budget = 1}, 4.0 / 3);
  expect_optimum({.matrix = {{0, 1}, {0, 0}}, .cost = {1, 1}, .target = 0}, 0);
}

// The first class has the radius 57 where η₀(57 + 12a₀₁/57) = 57. The second has it already.
TEST(Allocation, AClassAtTheTargetStaysUncovered) {
  const Result result = solve({.matrix = {{57, 0, 0}, {24, 0, 0}, {0, 0, 57}},
                               .cost = {26, 67, 90},
                               .efficacy = {Number::parse("0.9"), 1, 1},
                               .target = 57,
                               .reciprocal = true},
                              {.tolerance = 1e-8});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(result.cost, 26 / 0.9 * (1 - 57 / (57 + 12 * (67.0 * 12 / 26) / 57)), 1e-7);
  EXPECT_EQ(result.coverage[2].value(), 0);
}

TEST(Allocation, ATargetOutOfReachGivesTheLeastRadius) {
  const Problem problem{.matrix = {{1, 2}, {3, 2}}, .cost = {1, 2}, .efficacy = {0.5, 0.5}, .target = 1};
  const Result result = expect_optimum(problem, 2);
  EXPECT_EQ(result.reach, Reach::out_of_reach);
  EXPECT_EQ(result.certificate.problem->budget, checker::Rational(3));
}

TEST(Allocation, ATieWithAnIrrationalScaleIsUndecided) {
  const Result result =
      solve({.matrix = {{1, 1}, {1, 0}}, .cost = {1, 1}, .efficacy = {0.5, 0.5}, .target = 1, .r0 = 2});
  EXPECT_EQ(result.reach, Reach::undecided);
  EXPECT_EQ(result.reason, StopReason::precision);
}

TEST(Allocation, ScalesDoNotMatter) {
  expect_optimum({.matrix = {{0, 4e300}, {9e-100, 0}}, .cost = {5e-200, 4e-200}, .budget = 3e-200}, 3e100);
  expect_optimum({.matrix = {{1e12, 0}, {1, 2}}, .cost = {1e-9, 1e9}, .target = 1}, 0.5e9);
}

// Three groups go and a fourth is halved, so the radius solves r² = 3r + 2.
TEST(Allocation, BoundsHoldAtEveryLimit) {
  const Problem problem = complete_graph(8, 3.5);
  const double optimum = (3 + std::sqrt(17)) / 2;
  Count reports = 0;
  const std::atomic<bool> cancel = true;
  const auto count = [&](const Progress& progress) {
    EXPECT_LE(progress.lower, optimum);
    EXPECT_GE(progress.upper, optimum * (1 - 1e-12));
    return ++reports < 7;
  };
  const std::pair<Options, StopReason> limits[] = {{{.max_iterations = 5}, StopReason::iteration_limit},
                                                   {{.time_limit = 0}, StopReason::time_limit},
                                                   {{.cancel = &cancel}, StopReason::cancelled},
                                                   {{.on_progress = count}, StopReason::cancelled},
                                                   {{.tolerance = 0}, StopReason::precision}};
  for (const auto& [options, reason] : limits) {
    const Result result = solve(problem, options);
    EXPECT_EQ(result.reason, reason);
    EXPECT_LE(result.lower, optimum);
    EXPECT_GE(result.upper, optimum);
  }
  EXPECT_EQ(reports, 7);
  expect_optimum(problem, optimum);
}

// A star's radius is the root of η at its hub times the sum of the others, so all goes to the hub.
TEST(Allocation, ALargeMatrixGetsAGoodCoverageAndValidBounds) {
  constexpr Index size = 401;
  Problem problem{.matrix = matrix_from(size, [](Index i, Index j) { return (i == 0) != (j == 0); }),
                  .cost = std::vector<Number>(size, 1),
                  .budget = 0.75};
  const Result result = solve(problem);
  EXPECT_NEAR(result.rho, 10, 1e-4);
  EXPECT_LE(result.lower, 10);
  EXPECT_GT(result.lower, 5);
  problem.budget = 0;
  expect_optimum(problem, 20);
}

TEST(Allocation, NearlyReciprocalMatricesAreNamed) {
  const Problem problem{.matrix = {{1, 2, 3}, {2, 1, 1}, {3, 1.125, 1}}, .cost = {1, 1, 1}, .budget = 1};
  EXPECT_EQ(solve(problem).reciprocity, Reciprocity::nearly);
}

TEST(Allocation, BadInputIsRefused) {
  const auto expect_refused = [](const Problem& problem, const char* words, const Options& options = {}) {
    EXPECT_THAT([&] { solve(problem, options); }, ThrowsMessage<InputError>(HasSubstr(words)));
  };
  const Matrix matrix{{0, 1}, {0, 0}};
  expect_refused({.matrix = matrix, .cost = {1, -1}, .budget = 1}, "cost");
  expect_refused({.matrix = matrix, .cost = {1}, .budget = 1}, "cost");
  expect_refused({.matrix = matrix, .cost = {1, 0}, .budget = 1, .reciprocal = true}, "cost");
  expect_refused({.matrix = matrix, .cost = {1, 1}, .efficacy = {1, 2}, .budget = 1}, "efficacy");
  expect_refused({.matrix = matrix, .cost = {1, 1}}, "either a budget or a target");
  expect_refused({.matrix = matrix, .cost = {1, 1}, .budget = 1, .target = 1}, "not both");
  expect_refused({.matrix = matrix, .cost = {1, 1}, .budget = -1}, "the budget");
  expect_refused({.matrix = matrix, .cost = {1, 1}, .target = std::nan("")}, "the target");
  expect_refused({.matrix = matrix, .cost = {1, 1}, .budget = 1, .r0 = 2}, "radius 0");
  expect_refused({.matrix = {{-1}}, .cost = {1}, .budget = 1}, "negative");
  expect_refused({.matrix = matrix, .cost = {1, 1}, .budget = 1}, "tolerance", {.tolerance = 1});
}

}  // namespace
}  // namespace perron::allocation
