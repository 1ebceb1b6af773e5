#include "perron/fast/solve.hpp"

#include <gtest/gtest.h>

#include <cfenv>
#include <cmath>
#include <random>
#include <thread>

#include "fast/brute_force.hpp"
#include "perron/model/generate.hpp"
#include "support/shared_files.hpp"

namespace perron::fast {
namespace {

using perron::testing::bounds_hold;
using perron::testing::with_effort;

constexpr std::array both_senses{Sense::max, Sense::min};
constexpr std::array all_methods{Method::greedy, Method::simplex, Method::simplex_pivot};

Family section_3_family() {
  return Family::from_sets({Matrix{{1, 1, 1}, {0, 5, 10}, {0, 10, 5}, {12, 0, 0}},
                            Matrix{{1, 1, 1}, {0, 10, 0}}, Matrix{{1, 1, 3}, {0, 0, 10}}});
}

/// Mostly zeros and a few small integers, so that ties and reducible members are the rule.
Family tie_heavy_family(std::mt19937& random, double scale = 1) {
  const auto dimension = static_cast<Index>(1 + random() % 5);
  const auto zeros = 4 + random() % 4;
  const bool sparse = random() % 2 == 0;
  std::vector<Count> sets{0};
  std::vector<Count> starts{0};
  std::vector<Index> columns;
  std::vector<double> entries;
  for (Index set = 0; set < dimension; ++set) {
    sets.push_back(sets.back() + 1 + static_cast<Count>(random() % 3));
    while (std::ssize(starts) <= sets.back()) {
      for (Index column = 0; column < dimension; ++column) {
        const double entry = random() % 8 < zeros ? 0 : scale * static_cast<double>(1 + random() % 2);
        if (sparse && entry == 0) continue;
        columns.push_back(column);
        entries.push_back(entry);
      }
      starts.push_back(std::ssize(entries));
    }
  }
  return {sparse ? Matrix::sparse(dimension, starts, columns, entries)
                 : Matrix::dense(sets.back(), dimension, entries),
          sets};
}

void expect_same_bits(const Result& result, const Result& expected) {
  EXPECT_EQ(result.summary(), expected.summary());
  EXPECT_EQ(result.choice, expected.choice);
  EXPECT_EQ(result.eigenvector, expected.eigenvector);
}

TEST(Solve, PassesThroughTheVectorsOfExample1) {
  std::vector<std::vector<double>> vectors;
  const Result result =
      solve(section_3_family(), {.start = Start::first, .on_iteration = [&](const Iteration& step) {
                                   vectors.emplace_back(step.eigenvector.begin(), step.eigenvector.end());
                                   return true;
                                 }});
  const std::vector<std::vector<double>> published{{1, 1, 2}, {3, 2, 2}, {1, 0, 0}, {49, 5, 6}};
  ASSERT_EQ(vectors.size(), published.size());
  for (std::size_t step = 0; step < published.size(); ++step) {
    for (std::size_t at = 0; at < 3; ++at) {
      EXPECT_NEAR(vectors[step][at], published[step][at] / std::ranges::max(published[step]), 1e-13);
    }
  }
  EXPECT_EQ(result.iterations, 4);
  EXPECT_EQ(result.choice, (std::vector<Index>{3, 0, 0}));
  EXPECT_DOUBLE_EQ(result.rho, 12);
}

TEST(Solve, AgreesWithBruteForceOnTieHeavyFamilies) {
  constexpr std::array scales{1.0, 1.0, 1e-200, 1e200, 0.1};
  constexpr std::array shortcuts{Shortcuts::automatic, Shortcuts::always};
  for (int seed = 0; seed < with_effort(4000); ++seed) {
    std::mt19937 random(seed);
    const Family family = tie_heavy_family(random, scales.at(seed % 5));
    for (const Sense sense : both_senses) {
      const Result result = solve(family, {.sense = sense,
                                           .method = all_methods.at(seed % 3),
                                           .start = seed % 7 < 3 ? Start::first : Start::automatic,
                                           .threads = 1,
                                           .shortcuts = shortcuts.at(seed % 2)});
      ASSERT_EQ(result.status, Status::optimal) << "seed " << seed << ": " << result.summary();
      ASSERT_TRUE(bounds_hold(family, result, sense)) << "seed " << seed << ": " << result.summary();
    }
  }
}

TEST(Solve, KeepsFiniteBoundsAtEveryEarlyStop) {
  int stopped = 0;
  for (int seed = 0; seed < with_effort(600); ++seed) {
    std::mt19937 random(seed);
    const Family family = tie_heavy_family(random);
    for (const Sense sense : both_senses) {
      Options options{.sense = sense, .method = all_methods.at(seed % 3), .start = Start::first};
      if (seed % 4 == 0) options.time_limit = 0;
      if (seed % 4 != 0) options.max_iterations = 1 + seed % 2;
      const Result result = solve(family, options);
      stopped += result.status == Status::stopped ? 1 : 0;
      ASSERT_TRUE(std::isfinite(result.upper)) << "seed " << seed;
      ASSERT_TRUE(bounds_hold(family, result, sense)) << "seed " << seed << ": " << result.summary();
    }
  }
  EXPECT_GT(stopped, 0);
}

TEST(Solve, NamesTheReasonForAStop) {
  const auto reason = [](Options options) {
    options.start = Start::first;
    const Result result = solve(section_3_family(), options);
    EXPECT_EQ(result.status, Status::stopped);
    return result.reason;
  };
  const std::atomic<bool> cancel = true;
  EXPECT_EQ(reason({.max_iterations = 2}), StopReason::iteration_limit);
  EXPECT_EQ(reason({.time_limit = 0}), StopReason::time_limit);
  EXPECT_EQ(reason({.cancel = &cancel}), StopReason::cancelled);
  EXPECT_EQ(reason({.on_iteration = [](const Iteration&) { return false; }}), StopReason::cancelled);
  EXPECT_EQ(reason({.tolerance = 0}), StopReason::precision);
}

/// Rows that sum to about 1, with entries far below the rounding of that sum: their classes' radii nearly
/// tie.
Family nearly_reducible_family(std::mt19937& random) {
  const auto dimension = static_cast<Index>(2 + random() % 4);
  constexpr std::array faint{1e-16, 4e-17, 1e-30, 1e-12};
  std::vector<double> entries(std::size_t{3} * dimension * dimension);
  for (Index row = 0; row < 3 * dimension; ++row) {
    const std::span own = std::span(entries).subspan(static_cast<std::size_t>(row) * dimension, dimension);
    own[random() % 2 == 0 ? row / 3 : random() % dimension] = random() % 6 == 0 ? 0.5 : 1;
    if (random() % 4 != 0) own[random() % dimension] += faint.at(random() % 4);
    if (random() % 8 == 0) own[random() % dimension] += 0.5;
  }
  return Family::stacked(Matrix::dense(Count{3} * dimension, dimension, entries), 3);
}

TEST(Solve, MeetsItsBoundsWhereDoublesCannotTellClassesApart) {
  for (int seed = 0; seed < with_effort(20'000); ++seed) {
    std::mt19937 random(seed);
    const Family family = nearly_reducible_family(random);
    for (const Sense sense : both_senses) {
      const Result result = solve(family, {.sense = sense, .method = all_methods.at(seed % 3)});
      ASSERT_EQ(result.status, Status::optimal) << "seed " << seed << ": " << result.summary();
      ASSERT_TRUE(seed % 100 != 0 || bounds_hold(family, result, sense)) << "seed " << seed;
    }
  }
}

TEST(Solve, ReportsARadiusOfZeroExactly) {
  const Family family = Family::from_sets({Matrix{{0, 1e300}, {1, 1}}, Matrix{{1, 0}, {0, 0}}});
  const Result result = solve(family, {.sense = Sense::min, .tolerance = 0});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.upper, 0);
}

TEST(Solve, EnclosesDecimalsAsWritten) {
  const Family family = Family::single(Matrix{{Number::parse("0.1")}});
  for (const Sense sense : both_senses)
    EXPECT_TRUE(bounds_hold(family, solve(family, {.sense = sense}), sense));
}

TEST(Solve, StartsFromAGivenChoice) {
  const Result result = solve(section_3_family(), {.start_choice = {3, 0, 0}});
  EXPECT_EQ(result.iterations, 1);
  EXPECT_THROW(solve(section_3_family(), {.start_choice = {4, 0, 0}}), InputError);
  EXPECT_THROW(solve(section_3_family(), {.start_choice = {0}}), InputError);
}

TEST(Solve, StartsFromTheBestSumEvenIfSumsOverflow) {
  const Matrix rows{{1e308, 1e308}, {1.5e308, 1.5e308}, {1e308, 0.9e308}};
  const Family family = Family::from_sets({rows, rows});
  EXPECT_EQ(solve(family, {.sense = Sense::max, .max_iterations = 1}).choice, (std::vector<Index>{1, 1}));
  EXPECT_EQ(solve(family, {.sense = Sense::min, .max_iterations = 1}).choice, (std::vector<Index>{2, 2}));
}

TEST(Solve, RefusesOptionsOutOfRange) {
  for (const Options& options : std::vector<Options>{{.tolerance = -1},
                                                     {.tolerance = std::nan("")},
                                                     {.max_iterations = 0},
                                                     {.time_limit = -1},
                                                     {.threads = -1}}) {
    EXPECT_THROW(solve(section_3_family(), options), InputError);
  }
}

TEST(Solve, NamesABadEntryWhereverItLies) {
  for (const Index dimension : {3, 19, 70}) {
    for (const double bad : {-1e-320, std::nan(""), HUGE_VAL}) {
      for (Index column = 0; column < dimension; ++column) {
        std::vector<double> entries(std::size_t{2} * dimension * dimension, 1);
        entries[5 * dimension + column] = bad;
        try {
          solve(Family::stacked(Matrix::dense(Count{2} * dimension, dimension, entries), 2));
          FAIL() << bad << " passed in column " << column;
        } catch (const InputError& error) {
          EXPECT_EQ(error.place().set, 2);
          EXPECT_EQ(error.place().row, 1);
          EXPECT_EQ(error.place().column, column);
        }
      }
    }
  }
}

TEST(Solve, RefusesAColumnOutsideTheMatrix) {
  for (const Index column : {-1, 2}) {
    const Family family(Matrix::sparse(2, {0, 1, 2, 3}, {0, column, 1}, {1, 1, 1}), {0, 2, 3});
    EXPECT_THROW(solve(family), InputError);
    EXPECT_THROW(solve(family, {.shortcuts = Shortcuts::always}), InputError);
  }
}

TEST(Solve, GivesTheSameBitsOnAnyNumberOfThreads) {
  for (const Family& family : {random_positive_family(400, 4), random_sparse_family(500, 20),
                               random_thin_family(30'000, 3, 5), random_thin_family(20'000, 3, 1)}) {
    for (const Sense sense : both_senses) {
      const Result alone = solve(family, {.sense = sense, .threads = 1});
      EXPECT_EQ(alone.status, Status::optimal);
      for (const int threads : {2, 3})
        expect_same_bits(solve(family, {.sense = sense, .threads = threads}), alone);
    }
  }
}

TEST(Solve, ChoosesTheSameRowsWithAndWithoutShortcuts) {
  for (int seed = 0; seed < with_effort(10); ++seed) {
    for (const Family& family :
         {random_positive_family(60, 40, seed), random_sparse_family(150, 40, {}, seed)}) {
      for (const Sense sense : both_senses) {
        const Result plain = solve(family, {.sense = sense, .shortcuts = Shortcuts::never});
        const Result quick = solve(family, {.sense = sense, .threads = 1, .shortcuts = Shortcuts::always});
        EXPECT_EQ(quick.choice, plain.choice) << "seed " << seed;
        EXPECT_EQ(quick.status, Status::optimal) << "seed " << seed;
      }
    }
  }
}

TEST(Solve, FindsTheSameEigenvectorWithRoughIterations) {
  for (const Index entries : {1, 2, 5}) {
    const Family family = random_thin_family(40'000 / entries, 3, entries);
    for (const Sense sense : both_senses) {
      const Result precise = solve(family, {.sense = sense, .precise_iterations = true});
      const Result rough = solve(family, {.sense = sense});
      ASSERT_EQ(rough.status, Status::optimal);
      ASSERT_EQ(rough.choice, precise.choice);
      for (Index at = 0; at < family.dimension(); ++at) {
        ASSERT_NEAR(rough.eigenvector[at], precise.eigenvector[at], 1e-8 * precise.eigenvector[at]);
      }
    }
  }
}

TEST(Solve, MayBeCalledFromManyThreadsAtOnce) {
  const Family family = random_sparse_family(200, 30);
  const Result expected = solve(family);
  std::vector<Result> results(4);
  {
    std::vector<std::jthread> callers;
    callers.reserve(results.size());
    for (Result& result : results) callers.emplace_back([&] { result = solve(family); });
  }
  for (const Result& result : results) expect_same_bits(result, expected);
}

TEST(Solve, IgnoresAndRestoresTheCallersRoundingMode) {
  const Family family = random_positive_family(30, 5);
  const Result expected = solve(family);
  std::fesetround(FE_UPWARD);
  const Result result = solve(family);
  EXPECT_EQ(std::fegetround(), FE_UPWARD);
  std::fesetround(FE_TONEAREST);
  expect_same_bits(result, expected);
}

}  // namespace
}  // namespace perron::fast
