#include <atomic>

#include "oracle/support.hpp"
#include "perron/model/generate.hpp"
#include "perron/reference/applications.hpp"

namespace perron::testing {
namespace {

TEST(CertifyGraph, GivesThePapersExample) {
  const DegreeSequence graphs{{3, 2, 3, 2, 4, 1, 1}};
  for (const Certificate& certificate :
       {oracle::certify(graphs, Sense::max, fast::extremal_graph(graphs)),
        oracle::certify(graphs, Sense::max, reference::extremal_graph(graphs))}) {
    EXPECT_EQ(certificate.proves, Strength::exact_value);
    EXPECT_EQ(certificate.claim.lower.to_decimal(6, true), "3.21432");
    EXPECT_TRUE(check(graphs, certificate).accepted);
    EXPECT_TRUE(survives_json(degree_family(graphs), certificate));
  }
}

TEST(CertifyGraph, SaysOnlyWhatBruteForceConfirms) {
  for (int seed = 0; seed < with_effort(40); ++seed) {
    SCOPED_TRACE(seed);
    Seeded seeded(seed);
    DegreeSequence graphs{std::vector<Index>(1 + seed % 4), seeded.below(2) == 0};
    for (Index& degree : graphs.degrees) degree = seeded.below(1 + seed % 4 + (graphs.loops ? 1 : 0));
    for (const Sense sense : both_senses) {
      fast::Options options{.sense = sense};
      if (seed % 5 == 0) options.max_iterations = 1;
      const fast::Result result = fast::extremal_graph(graphs, options);
      const Certificate certificate = oracle::certify(graphs, sense, result, {.at_most = Strength::bounds});
      EXPECT_TRUE(is_true(degree_family(graphs), certificate));
      EXPECT_TRUE(result.status != Status::optimal || is_narrow(certificate));
    }
  }
}

TEST(CertifyGraph, SharesTheRowsOfALargeGraph) {
  for (const bool loops : {false, true}) {
    DegreeSequence graphs = random_degrees(600, 0, 20);
    graphs.loops = loops;
    for (const Sense sense : both_senses) {
      const Certificate certificate =
          oracle::certify(graphs, sense, fast::extremal_graph(graphs, {.sense = sense}));
      EXPECT_TRUE(is_narrow(certificate));
      EXPECT_LT(certificate.rows.size(), 100U);
    }
  }
}

TEST(CertifyDistance, SaysOnlyWhatBruteForceConfirms) {
  const std::array<Number, 5> targets{1, 0, Number::parse("0.3"), 2, 5};
  for (int seed = 0; seed < with_effort(45); ++seed) {
    SCOPED_TRACE(seed);
    const Matrix matrix = Seeded(seed).matrix(1 + seed % 3);
    const Number& target = targets.at(seed % 5);
    const Norm norm = seed % 2 == 0 ? Norm::infinity : Norm::one;
    for (const Certificate& certificate :
         {oracle::certify_stabilize(matrix, target, norm, fast::stabilize(matrix, {target, norm})),
          oracle::certify_destabilize(matrix, target, norm, fast::destabilize(matrix, {target, norm})),
          oracle::certify_stabilize(matrix, target, norm, reference::stabilize(matrix, {target, norm})),
          oracle::certify_destabilize(matrix, target, norm,
                                      reference::destabilize(matrix, {target, norm}))}) {
      EXPECT_TRUE(survives_json(Family::single(matrix), certificate));
      EXPECT_TRUE(is_true(Family::single(matrix), certificate));
      // Doubles cannot tell a radius that is the target from one that is next to it.
      EXPECT_TRUE(is_narrow(certificate) || certificate.claim.upper < Rational(1, -40))
          << oracle::to_json(certificate);
    }
  }
}

TEST(CertifyDistance, KeepsAnExactIntervalThatIsTooNarrowForDoubles) {
  const Matrix matrix{{1, 2, 0}, {0.5, 0.25, 1}, {3, 0, 1}};
  const reference::DistanceOptions options{.tolerance = reference::to_rational(1e-30)};
  const Certificate certificate =
      oracle::certify_stabilize(matrix, 1, Norm::infinity, reference::stabilize(matrix, options));
  EXPECT_TRUE(is_narrow(certificate, "1.1e-30"));
  EXPECT_TRUE(is_true(Family::single(matrix), certificate));
}

TEST(CertifyDistance, ProvesTheBoundsOfAStoppedRun) {
  const Matrix matrix{{1, 2, 0}, {0.5, 0.25, 1}, {3, 0, 1}};
  const Family family = Family::single(matrix);
  const std::atomic<bool> cancel = true;
  for (const Count limit : {1, 2, 3}) {
    const std::atomic<bool>* flag = limit == 3 ? &cancel : nullptr;
    const fast::Options rough{.max_iterations = limit, .cancel = flag};
    const reference::Options exact{.max_iterations = limit, .cancel = flag};
    const Norm norm = Norm::infinity;
    for (const Certificate& certificate :
         {oracle::certify_stabilize(matrix, 1, norm, fast::stabilize(matrix, {.solver = rough})),
          oracle::certify_destabilize(matrix, 9, norm, fast::destabilize(matrix, {9, norm, rough})),
          oracle::certify_stabilize(matrix, 1, norm, reference::stabilize(matrix, {.solver = exact})),
          oracle::certify_destabilize(matrix, 9, norm,
                                      reference::destabilize(matrix, {.target = 9, .solver = exact}))}) {
      EXPECT_TRUE(is_true(family, certificate));
    }
  }
}

TEST(CertifyDistance, IsNarrowOnLargerMatrices) {
  for (const Matrix& matrix : {random_positive_matrix(40), random_sparse_matrix(80)}) {
    EXPECT_TRUE(
        is_narrow(oracle::certify_stabilize(matrix, 1, Norm::one, fast::stabilize(matrix, {1, Norm::one}))));
    EXPECT_TRUE(
        is_narrow(oracle::certify_destabilize(matrix, 99, Norm::infinity, fast::destabilize(matrix, {99}))));
  }
}

TEST(CertifyDistance, RefusesAResultForAnotherTarget) {
  const Matrix matrix{{1, 2}, {3, 4}};
  EXPECT_THROW(oracle::certify_stabilize(matrix, 1, Norm::infinity, fast::stabilize(matrix, {2})),
               InputError);
  EXPECT_THROW(oracle::certify_stabilize(matrix, 1, Norm::infinity, reference::stabilize(matrix, {2})),
               InputError);
}

}  // namespace
}  // namespace perron::testing
