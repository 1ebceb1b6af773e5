// Each property is one of the checks in fuzz/src/checks, which the fuzzers run too. A property that no input
// put to the test would say nothing, so each also names the places that its inputs must reach.
#include <gtest/gtest.h>

#include "perron/fuzz/generators.hpp"
#include "properties/property.hpp"

namespace perron::testing {
namespace {

using Places = std::initializer_list<std::string_view>;

void expect_holds(const fuzz::Check& check, int cases, Places places) {
  const PropertyOutcome outcome = try_property(check, cases);
  ASSERT_TRUE(outcome.failure.empty()) << outcome.failure;
  // At a reduced effort a rare place may be missed.
  if (outcome.census.inputs < cases) return;
  for (const std::string_view place : places) EXPECT_GT(outcome.census.share(place), 0) << place;
}

void expect_holds(std::string_view target, int cases, Places places) {
  expect_holds(fuzz::target_named(target).check, cases, places);
}

TEST(Property, FastBoundsEncloseTheExactOptimumAtEveryIterationAndNoChoiceRepeats) {
  expect_holds("finite", 600,
               {"exact tie",
                "tie within 1e-9",
                "equal radii in different classes",
                "Jordan chain",
                "periodic class",
                "nilpotent part",
                "radius zero",
                "reducible family",
                "zero row",
                "duplicate row",
                "graded by over 1e16",
                "entry beyond 1e±150",
                "subnormal entry",
                "unsorted or repeated columns",
                "every shortcut taken",
                "several threads",
                "stopped by a limit",
                "greedy",
                "simplex",
                "simplex-pivot"});
}

TEST(Property, EveryToleranceEndsAndOptimalMeansThatTheBoundsMeet) {
  const auto every_option = [](fuzz::Trial& trial) {
    fuzz::check_every_option(trial, fuzz::family_of(fuzz::draw_sketch(trial.source)));
  };
  expect_holds(every_option, 60, {"tolerance 1e-2", "tolerance 0"});
}

TEST(Property, TheReferenceAgreesWithTheVerifiedSolver) {
  if (may_skip_verified()) GTEST_SKIP() << "run reference/proofs/build";
  expect_holds(
      "verified", 1000,
      {"optimum zero", "optimum beyond 1e±150", "the two choices differ", "three iterations or more"});
}

TEST(Property, BothSolversMakeTheSameChoicesUnlessADecisionIsClose) {
  expect_holds("mirror", 600, {"the same path, of three steps or more"});
}

TEST(Property, ContinuousTimeAgreesWithBruteForceAndShowsNoShift) {
  expect_holds("continuous", 500,
               {"stiff", "generators", "eigenvalue zero", "eigenvalue below a millionth of the shift",
                "custom set with a negative diagonal", "negative target"});
}

TEST(Property, TheOptimumIsInvariantAndALargerSetNeverWorsensIt) {
  expect_holds("invariance", 300, {"several threads"});
}

TEST(Property, ALargeFamilyHasTheOptimumOfTheSmallOneThatItWasLiftedFrom) {
  expect_holds("large", 100, {"d above 16", "d above 64"});
}

TEST(Property, AStructuredFamilyHasTheOptimumThatWasPlantedInIt) {
  expect_holds("structured", 400,
               {"localised beyond 1e-16", "two parts of nearly the same radius", "tie within 1e-9",
                "the exact vector", "called sensitive, and not the exact vector", "accuracy norm", "powers",
                "arnoldi", "active-region", "bicgstab", "scaled-arnoldi", "gauss-seidel", "inverse-iteration",
                "schur-reduction", "value-iteration"});
}

TEST(Property, TheStartByCycleMeansLeadsToTheExactOptimum) {
  expect_holds("single-entries", 300, {"cycle-mean", "reducible family", "zero row", "exact tie"});
}

TEST(Property, FastBoundsEncloseTheOptimumOverEveryKindOfSet) {
  expect_holds("convex", 400,
               {"box", "polytope", "l1_ball", "ellipsoid", "custom set", "degenerate vertex",
                "finite and convex sets mixed"});
}

TEST(Property, NoMemberOfAConvexSetBeatsTheBoundOfItsBestRow) {
  expect_holds("best-rows", 500, {"polytope", "ellipsoid"});
}

TEST(Property, EachErrorBoundHoldsWhenAllRoundingsFallOneWay) {
  expect_holds("rounding", 300, {"a row of several chunks"});
}

TEST(Property, NumbersThatCarryTheirErrorEncloseTheExactOnes) {
  expect_holds("enclosures", 2000, {"a system too close to singular"});
}

TEST(Property, TheFastSelectedEigenvectorIsTheExactOneOrIsCalledSensitive) {
  expect_holds("eigenvector", 600,
               {"the exact vector", "called sensitive, and not the exact vector", "Jordan chain",
                "periodic class", "radius zero", "several Perron vectors"});
}

TEST(Property, ThePapersTheoremsHoldAndOnlyThePlainGreedyMethodCycles) {
  expect_holds("theorems", 1000,
               {"Theorem 1", "Theorem 3", "Theorem 4", "brute force", "the plain greedy method cycles"});
}

TEST(Property, ExtremalGraphsAreTheExactOnes) { expect_holds("graph", 150, {"three iterations or more"}); }

TEST(Property, DistanceBoundsEncloseTheLeastDistance) {
  expect_holds("distance", 250,
               {"stabilize", "destabilize", "distance zero", "optimal", "refined beyond doubles"});
}

TEST(Property, AlgebraicNumbersAgreeWithClosedForms) {
  expect_holds("algebraic", 100, {"equal roots of different polynomials"});
}

TEST(Property, WhateverTheCheckerAcceptsIsTrue) {
  expect_holds(
      "checker", 300,
      {"bounds", "optimal-choice", "exact-value", "distance", "a change accepted", "a change rejected"});
}

TEST(Property, AnAnalysisEnclosesTheExactVectorsAndDerivatives) {
  expect_holds("analysis", 600,
               {"closed in doubles", "not closed in doubles", "a multiple root closed in doubles",
                "a vector beyond the doubles", "a negative eigenvalue", "long numbers",
                "a large matrix closed in doubles"});
}

TEST(Property, StationaryLawsAreEnclosedHoweverStiffTheChain) {
  expect_holds(
      "chains", 600,
      {"transient states beside several closed classes", "a law by the trap", "a law beyond the doubles"});
}

TEST(Property, R0IsTheRadiusOfTheNextGenerationMatrix) {
  expect_holds("reproduction", 400, {"R0 infinite", "R0 zero", "R0 in long numbers"});
}

TEST(Property, TheVerdictOnAnAnalysisIsThatOfTheSpecification) {
  expect_holds("analysis-checker", 300,
               {"continuous", "discrete", "vectors", "stationary", "finite r0", "infinite r0",
                "a change accepted", "a change rejected", "refused"});
}

TEST(Property, AnAllocationKeepsToItsLimitAndNoExactSearchBeatsItsBound) {
  expect_holds("allocation", 400,
               {"budget", "target", "out of reach", "radius zero", "free group", "r0", "floor", "vectors",
                "flow", "ten boxes or more", "stopped by a limit", "the search comes within 1e-4"});
}

TEST(Property, EachReaderRefusesAFileOrReadsItFaithfully) {
  for (const std::string_view reader : {"read-text", "read-mtx", "read-npy", "read-npz", "read-json"}) {
    SCOPED_TRACE(reader);
    expect_holds(reader, 300, {"round trip", "refused"});
  }
  for (const std::string_view reader :
       {"read-list", "read-stack", "read-graph", "read-pasted", "read-xlsx", "read-mat"}) {
    SCOPED_TRACE(reader);
    expect_holds(reader, 1000, {"saved by another program", "read", "refused"});
  }
  expect_holds("read-vector", 1000, {"read", "refused"});
  expect_holds("read-number", 1000, {"refused"});
  expect_holds("read-certificate", 200, {"read", "refused"});
}

}  // namespace
}  // namespace perron::testing
