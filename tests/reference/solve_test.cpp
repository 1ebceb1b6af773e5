#include "examples.hpp"
#include "perron/reference/brute_force.hpp"
#include "perron/reference/eigenvector.hpp"
#include "perron/reference/plain_greedy.hpp"

namespace perron::reference {
namespace {

std::vector<Iteration> trace_of(const Family& family, Options options, Result& result) {
  std::vector<Iteration> trace;
  options.on_iteration = [&trace](const Iteration& iteration) {
    trace.push_back(iteration);
    return true;
  };
  result = solve(family, options);
  return trace;
}

/// Every method reaches the optimum, with a monotone radius, no repeated matrix, and bounds that hold.
void expect_agreement_with_brute_force(const Family& family) {
  for (const Sense sense : both_senses) {
    const Algebraic optimum = brute_force(family, sense).rho;
    for (const Method method : all_methods) {
      Result result;
      const auto trace = trace_of(family, {.sense = sense, .method = method, .start = Start::first}, result);
      ASSERT_EQ(result.status, Status::optimal);
      ASSERT_EQ(result.rho, optimum);
      ASSERT_EQ(result.iterations, std::ssize(trace));
      EXPECT_TRUE(result.upper - result.lower <= result.upper * rational("1e-18"));
      expect_leading_eigenvector(result.matrix, result.rho, result.eigenvector);
      for (std::size_t k = 0; k < trace.size(); ++k) {
        EXPECT_TRUE(trace[k].lower <= optimum && optimum <= trace[k].upper);
        EXPECT_TRUE(method == Method::greedy || trace[k].changed_rows <= 1);
        for (std::size_t earlier = 0; earlier < k; ++earlier) {
          EXPECT_FALSE(trace[earlier].matrix == trace[k].matrix);
          EXPECT_TRUE(sense == Sense::max ? trace[earlier].rho <= trace[k].rho
                                          : trace[earlier].rho >= trace[k].rho);
        }
      }
    }
  }
}

TEST(Solve, PassesThroughTheEigenvectorsOfExample1) {
  Result result;
  const std::vector<Iteration> trace = trace_of(cycling_family(), {.start = Start::first}, result);
  const std::vector vectors{integers({1, 1, 2}), integers({3, 2, 2}), integers({1, 0, 0}),
                            integers({49, 5, 6})};
  const std::vector<int> radii{4, 10, 12, 12};
  ASSERT_EQ(trace.size(), 4);
  for (int k = 0; k < 4; ++k) {
    EXPECT_EQ(trace[k].parts.at(0).eigenvector, vectors[k]);
    EXPECT_EQ(trace[k].rho, radii[k]);
  }
  EXPECT_EQ(trace[0].parts[0].bound.constant(), 25);
  EXPECT_TRUE(trace[2].parts[0].bound.is_infinite());
  EXPECT_EQ(result.choice, (std::vector<Index>{3, 0, 0}));
  EXPECT_EQ(result.summary(), "optimal: rho = 12, optimum in [12, 12] after 4 iterations");
  EXPECT_EQ(solve(cycling_family(), {.sense = Sense::min}).rho, 4);
}

TEST(Solve, AgreesWithBruteForceOnSparseFamiliesFullOfTies) {
  for (int seed = 0; seed < with_effort(1000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    expect_agreement_with_brute_force(Draw(seed).finite_family(1 + seed % 5, 3));
  }
}

TEST(Solve, AgreesWithTheVerticesOfMixedConvexFamilies) {
  for (int seed = 0; seed < with_effort(300) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    expect_agreement_with_brute_force(Draw(seed).mixed_family(1 + seed % 3));
  }
}

TEST(Solve, SimplexRulesTakeTheSmallestIndexOrTheLargestGain) {
  const Family family = Family::from_sets({Matrix{{1, 1}, {2, 2}}, Matrix{{1, 1}, {5, 5}}});
  Result result;
  Options options{.method = Method::simplex, .start = Start::first};
  EXPECT_EQ(trace_of(family, options, result).at(1).choice, (std::vector<Index>{1, 0}));
  options.method = Method::simplex_pivot;
  EXPECT_EQ(trace_of(family, options, result).at(1).choice, (std::vector<Index>{0, 1}));
}

TEST(Solve, NeedsOneIterationFromAnOptimalStart) {
  const Family family = cycling_family();
  EXPECT_EQ(solve(family, {.start_choice = {3, 0, 0}}).iterations, 1);
  EXPECT_EQ(solve(family, {.start_vector = {49, 5, 6}}).iterations, 1);
  const Result result = solve(family, {.start_matrix = Matrix{{12, 0, 0}, {1, 1, 1}, {1, 1, 3}}});
  EXPECT_EQ(result.iterations, 1);
  EXPECT_EQ(result.choice, (std::vector<Index>{3, 0, 0}));
}

TEST(Solve, RefusesStartsAndLimitsThatMakeNoSense) {
  const std::vector<Options> wrong{{.start_choice = {0, 0}},
                                   {.start_choice = {4, 0, 0}},
                                   {.start_choice = {-2, 0, 0}},
                                   {.start_matrix = Matrix{{1, 1, 1}, {1, 1, 1}, {1, 1, 1}}},
                                   {.start_matrix = Matrix{{1}}},
                                   {.start_vector = {1, 1, std::nan("")}},
                                   {.max_iterations = 0},
                                   {.time_limit = -1},
                                   {.work_limit = 0}};
  for (const Options& options : wrong) EXPECT_THROW(solve(cycling_family(), options), InputError);
  EXPECT_THROW(solve(Family::single(Matrix{{1, -1}, {0, 1}})), InputError);
  EXPECT_THROW(solve(Family::from_sets({Ellipsoid{2, 1}})), Unsupported);
}

TEST(PlainGreedy, CyclesAsInSection3) {
  const RationalMatrix a2 = to_rational(Matrix{{0, 5, 10}, {0, 10, 0}, {0, 0, 10}});
  const RationalMatrix a3 = to_rational(Matrix{{0, 10, 5}, {0, 10, 0}, {0, 0, 10}});
  const auto as_the_paper = [&](const RationalMatrix& matrix, const LeadingEigenvectors& leading) {
    return matrix == a2 ? integers({2, 2, 1}) : matrix == a3 ? integers({2, 1, 2}) : leading.basis.at(0);
  };
  const PlainResult result = plain_greedy(cycling_family(), as_the_paper, {.start = Start::first});
  EXPECT_EQ(result.outcome, PlainResult::Outcome::cycled);
  EXPECT_EQ(result.cycle_start, 1);
  ASSERT_EQ(result.trace.size(), 3);
  EXPECT_TRUE(result.trace[1].matrix == a2 && result.trace[2].matrix == a3);
  for (const int k : {1, 2}) {
    EXPECT_EQ(result.trace[k].rho, 10);
    EXPECT_EQ(result.trace[k].parts.at(0).bound.decimal(), "12.5");
    EXPECT_EQ(result.trace[k].upper, rational("12.5"));
  }
}

TEST(PlainGreedy, SaysWhetherItsEndIsOptimal) {
  const auto first = [](const RationalMatrix&, const LeadingEigenvectors& leading) {
    return leading.basis.at(0);
  };
  const Family hidden = Family::from_sets({Matrix{{2, 0}}, Matrix{{0, 1}, {0, 3}}});
  EXPECT_EQ(plain_greedy(hidden, first, {.start = Start::first}).outcome, PlainResult::Outcome::stuck);
  const PlainResult limited =
      plain_greedy(cycling_family(), first, {.start = Start::first, .max_iterations = 1});
  EXPECT_EQ(limited.reason, StopReason::iteration_limit);

  int optimal = 0;
  for (int seed = 0; seed < with_effort(300); ++seed) {
    const Family family = Draw(seed).finite_family(4, 3);
    const Sense sense = both_senses[seed % 2];
    const PlainResult result = plain_greedy(family, first, {.sense = sense, .start = Start::first});
    const Algebraic optimum = brute_force(family, sense).rho;
    for (const Iteration& step : result.trace) EXPECT_TRUE(step.lower <= optimum && optimum <= step.upper);
    if (result.outcome != PlainResult::Outcome::optimal) continue;
    EXPECT_EQ(result.trace.back().rho, optimum) << seed;
    ++optimal;
  }
  EXPECT_GT(optimal, 0);
}

TEST(PlainGreedy, RefusesAVectorThatIsNotLeading) {
  const auto ones = [](const RationalMatrix&, const LeadingEigenvectors&) { return integers({1, 1, 1}); };
  EXPECT_THROW(plain_greedy(cycling_family(), ones, {.start = Start::first}), InputError);
  EXPECT_THROW(plain_greedy(cycling_family(), nullptr), InputError);
}

}  // namespace
}  // namespace perron::reference
