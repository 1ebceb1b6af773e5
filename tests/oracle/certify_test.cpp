#include <atomic>
#include <cmath>

#include "certify/rounding.hpp"
#include "oracle/support.hpp"
#include "perron/io/read.hpp"
#include "perron/model/generate.hpp"
#include "perron/reference/eigenvector.hpp"
#include "perron/reference/solve.hpp"

namespace perron::testing {
namespace {

/// To 40 digits.
Rational expected_radius(const std::string& case_name, Sense sense) {
  const std::string table = io::read_file(case_file("expected"));
  std::size_t at = table.find('"' + case_name + "\": {");
  at = table.find('"' + std::string(name(sense)) + '"', at);
  const std::string key = R"("rho": ")";
  at = table.find(key, at) + key.size();
  return Rational::parse(table.substr(at, table.find('"', at) - at));
}

void expect_to_enclose(const Certificate& certificate, const Rational& radius) {
  const Rational doubt = radius * Rational::parse("1e-35");
  EXPECT_TRUE(certificate.claim.lower <= radius + doubt) << certificate.claim.lower.to_decimal();
  EXPECT_TRUE(certificate.claim.upper >= radius - doubt) << certificate.claim.upper.to_decimal();
}

class HardCase : public ::testing::TestWithParam<const char*> {};

TEST_P(HardCase, IsCertifiedInBothSensesAtEachStrength) {
  const Family family = case_family(GetParam());
  for (const Sense sense : both_senses) {
    const fast::Result result = fast::solve(family, {.sense = sense});
    for (const Strength at_most : {Strength::bounds, Strength::optimal_choice, Strength::exact_value}) {
      SCOPED_TRACE(std::string(name(sense)) + " " + std::string(name(at_most)));
      const Certificate certificate = oracle::certify(family, sense, result, {.at_most = at_most});
      EXPECT_LE(certificate.proves, at_most);
      EXPECT_TRUE(survives_json(family, certificate));
      EXPECT_TRUE(is_narrow(certificate));
      expect_to_enclose(certificate, expected_radius(GetParam(), sense));
    }
    if (family.dimension() > 20) continue;
    const Certificate exact = oracle::certify(family, sense, reference::solve(family, {.sense = sense}));
    EXPECT_EQ(exact.proves, Strength::exact_value);
    EXPECT_TRUE(survives_json(family, exact));
    EXPECT_TRUE(is_narrow(exact, "1e-18"));
    expect_to_enclose(exact, expected_radius(GetParam(), sense));
  }
}

INSTANTIATE_TEST_SUITE_P(Cases, HardCase,
                         ::testing::Values("cycling", "cycling-tiny", "cycling-huge", "one-by-one",
                                           "hidden-block", "near-tie", "graded", "nilpotent-chain",
                                           "jordan-chain", "long-ring", "vector-underflows", "many-blocks",
                                           "convex-0", "convex-1", "convex-2", "convex-3", "convex-4",
                                           "convex-5"));

TEST(Certify, SaysOnlyWhatBruteForceConfirmsOfFiniteFamilies) {
  int boxes = 0;
  for (int seed = 0; seed < with_effort(150); ++seed) {
    SCOPED_TRACE(seed);
    const Family family = Seeded(seed).finite_family(1 + seed % 5);
    for (const Sense sense : both_senses) {
      for (const Strength at_most : {Strength::bounds, Strength::optimal_choice, Strength::exact_value}) {
        const Certificate certificate = certified(family, sense, at_most);
        ASSERT_TRUE(is_true(family, certificate));
        EXPECT_TRUE(is_narrow(certificate));
        EXPECT_TRUE(at_most == Strength::optimal_choice || certificate.proves == at_most);
        boxes += certificate.box ? 1 : 0;
      }
    }
  }
  EXPECT_GE(boxes, with_effort(150) / 10);
}

TEST(Certify, SaysOnlyWhatBruteForceConfirmsOfPolyhedralFamilies) {
  for (int seed = 0; seed < with_effort(60); ++seed) {
    SCOPED_TRACE(seed);
    const Family family = Seeded(seed).mixed_family(1 + seed % 3, 3);
    for (const Sense sense : both_senses) {
      const Certificate bounds = certified(family, sense, Strength::bounds);
      ASSERT_TRUE(is_true(family, bounds));
      EXPECT_TRUE(is_narrow(bounds));
      const Certificate exact = oracle::certify(family, sense, reference::solve(family, {.sense = sense}));
      EXPECT_EQ(exact.proves, Strength::exact_value);
      ASSERT_TRUE(is_true(family, exact));
    }
  }
}

TEST(Certify, GivesNarrowBoundsForEveryMixOfKinds) {
  for (int seed = 0; seed < with_effort(200); ++seed) {
    SCOPED_TRACE(seed);
    const Family family = Seeded(seed).mixed_family(1 + seed % 7, 4);
    for (const Sense sense : both_senses) {
      const fast::Result result = fast::solve(family, {.sense = sense});
      const Certificate certificate = oracle::certify(family, sense, result);
      EXPECT_TRUE(survives_json(family, certificate));
      EXPECT_TRUE(result.status != Status::optimal || is_narrow(certificate)) << oracle::to_json(certificate);
    }
  }
}

TEST(Certify, FindsTheDualOfAnEllipsoidThatIsCutOffAtZero) {
  const std::string set = R"({"kind":"ellipsoid","center":[3,10],"radii":[5,0.5]})";
  const Family family = family_of({set, set});
  // With equal sets the radius is the least row sum: 0 + 10 − 0.5·√(1 − 9/25).
  const Certificate certificate = certified(family, Sense::min);
  expect_to_enclose(certificate, Rational::parse("9.6"));
  EXPECT_TRUE(is_narrow(certificate));
}

TEST(Certify, ProvesTheBoundsOfAStoppedRun) {
  int stopped = 0;
  const std::atomic<bool> cancel = true;
  for (int seed = 0; seed < with_effort(40) + 10; ++seed) {
    SCOPED_TRACE(seed);
    const Family family = Seeded(seed).mixed_family(2 + seed % 2, seed % 4);
    for (const Sense sense : both_senses) {
      fast::Options options{.sense = sense, .start = Start::first, .max_iterations = 1};
      if (seed % 3 == 0) options.cancel = &cancel;
      const fast::Result result = fast::solve(family, options);
      stopped += result.status == Status::stopped ? 1 : 0;
      const Certificate certificate = oracle::certify(family, sense, result);
      ASSERT_TRUE(is_true(family, certificate));
      const Rational slack = 1 + Rational(1, -40);
      EXPECT_TRUE(certificate.claim.lower * slack >= oracle::exactly(result.lower));
      EXPECT_TRUE(std::isinf(result.upper) ||
                  certificate.claim.upper <= oracle::exactly(result.upper) * slack);

      const reference::Result exact = reference::solve(
          family, {.sense = sense, .start = Start::first, .max_iterations = 1, .cancel = options.cancel});
      ASSERT_TRUE(is_true(family, oracle::certify(family, sense, exact)));
    }
  }
  EXPECT_GT(stopped, 5);
}

TEST(Certify, GivesBoundsAloneOnceCancelled) {
  const Family family = random_sparse_family(100, 5);
  const std::atomic<bool> cancel = true;
  EXPECT_EQ(oracle::certify(family, Sense::max, fast::solve(family), {.cancel = &cancel}).proves,
            Strength::bounds);
}

TEST(Certify, ProvesARadiusOfExactlyZero) {
  const Family family = Family::stacked({{0, 5}, {1, 1}, {0, 0}, {3, 0}}, 2);
  for (const Strength at_most : {Strength::bounds, Strength::exact_value})
    EXPECT_TRUE(certified(family, Sense::min, at_most).claim.upper == 0);
}

TEST(Certify, ProvesARadiusBeyondTheRangeOfADouble) {
  const Family huge = Family::single({{0x1p1023, 0x1p1023}, {0x1p1023, 0x1p1023}});
  const Certificate certificate = certified(huge, Sense::max, Strength::bounds);
  expect_to_enclose(certificate, Rational(1, 1024));
  EXPECT_TRUE(is_narrow(certificate));
}

TEST(Certify, ProvesTheChoiceOptimalInThePapersRandomFamilies) {
  for (const Family& family : {random_sparse_family(150, 10), random_positive_family(60, 10),
                               random_thin_family(1000, 4, 5), random_thin_family(300, 3, 2)}) {
    for (const Sense sense : both_senses) {
      const Certificate certificate = certified(family, sense);
      EXPECT_GE(certificate.proves, Strength::optimal_choice) << family.dimension() << name(sense);
      EXPECT_TRUE(survives_json(family, certificate));
    }
  }
}

/// A weighted ring. In set 0, a rival row is smaller by `gap`.
Family ring_with_rival(Index dimension, const std::string& gap) {
  std::vector<std::string> sets;
  for (Index set = 0; set < dimension; ++set) {
    const std::string next = std::to_string((set + 1) % dimension);
    const auto row = [&](const std::string& weight) {
      return R"({"index":[)" + next + R"(],"value":[")" + weight + "\"]}";
    };
    const std::string rival = (2 - Rational::parse(gap)).to_fraction().get_str();
    sets.push_back(R"({"kind":"finite","rows":[)" +
                   (set == 0 ? row("2") + "," + row(rival) : row(std::to_string(1 + set * set % 3))) + "]}");
  }
  return family_of(sets);
}

TEST(Certify, ProvesTheChoiceOptimalOnALongCycle) {
  const Family family = ring_with_rival(500, "1e-30");
  EXPECT_EQ(certified(family, Sense::max).proves, Strength::optimal_choice);
}

TEST(Certify, RefinesTheEigenvectorUntilANearTieIsSettled) {
  // The chosen matrix has the eigenvector (√2, 1), so the rival (1, q) is worse exactly if q < 2 − √2.
  const std::string digits =
      "0.58578643762690495119831127579030192143032812462305192682332026200926752153789296";
  for (const std::size_t length : {10, 22, 40, 78}) {
    const auto family = [](const std::string& q) {
      return family_of(
          {R"({"kind":"finite","rows":[[0,2],[1,)" + q + "]]}", R"({"kind":"finite","rows":[[1,0]]})"});
    };
    const Family worse = family(digits.substr(0, length));
    const fast::Result result = fast::solve(worse, {.start = Start::first});
    ASSERT_EQ(result.choice[0], 0);
    const oracle::CertifyOptions options{.at_most = Strength::optimal_choice};
    EXPECT_EQ(oracle::certify(worse, Sense::max, result, options).proves, Strength::optimal_choice) << length;
    const Family better = family(digits.substr(0, length) + "99");
    EXPECT_EQ(oracle::certify(better, Sense::max, result).proves, Strength::bounds) << length;
  }
}

TEST(Certify, RefinesRoughWitnesses) {
  const Family family = random_sparse_family(100, 3, {0.3, 0.3});
  for (const Sense sense : both_senses) {
    fast::Result result = fast::solve(family, {.sense = sense});
    for (Index j = 0; j < family.dimension(); j += 2) {
      result.witness.floor.mantissa[j] *= 1.01;
      result.witness.ceiling.mantissa[j] *= 0.99;
    }
    EXPECT_TRUE(is_narrow(oracle::certify(family, sense, result, {.at_most = Strength::bounds}), "1e-14"));
  }
}

TEST(Certify, GivesTheExactValueOfALargeFamilyThatIsAllTies) {
  constexpr Index dimension = 200;
  std::vector<std::string> sets;
  for (Index set = 0; set < dimension; ++set) {
    const auto row = [&](Index step, const std::string& values) {
      return R"({"index":[)" + std::to_string((set + 1) % dimension) + "," +
             std::to_string((set + step) % dimension) + R"(],"value":[)" + values + "]}";
    };
    sets.push_back(R"({"kind":"finite","rows":[)" + row(7, "0.3,0.6") + "," + row(31, "0.8,0.1") + "]}");
  }
  for (const Sense sense : both_senses) {
    const Certificate certificate = certified(family_of(sets), sense);
    EXPECT_EQ(certificate.proves, Strength::exact_value);
    EXPECT_TRUE(certificate.claim.upper == Rational::parse("0.9"));
  }
}

TEST(Certify, ProvesTheRadiusOfOneMatrix) {
  for (int seed = 0; seed < with_effort(40); ++seed) {
    const Matrix matrix = Seeded(seed).matrix(1 + seed % 6);
    const Family family = Family::single(matrix);
    const fast::Eigenpair pair = fast::selected_eigenvector(matrix);
    EXPECT_TRUE(is_true(family, oracle::certify(matrix, pair, {.at_most = Strength::bounds})));
    for (const Certificate& certificate :
         {oracle::certify(matrix, pair), oracle::certify(matrix, reference::selected_eigenvector(matrix))}) {
      EXPECT_EQ(certificate.proves, Strength::exact_value);
      EXPECT_TRUE(is_true(family, certificate));
    }
  }
}

TEST(Certify, RefusesAResultOfAnotherFamily) {
  const Family family = Family::stacked({{1, 1}, {2, 1}, {1, 2}, {3, 0.5}}, 2);
  const Family triangle = Family::single({{1, 0}, {1, 2}});
  EXPECT_THROW(oracle::certify(family, Sense::max, fast::Result{}), InputError);
  EXPECT_THROW(oracle::certify(family, Sense::max, fast::Result{.choice = {0, 0}}), InputError);
  EXPECT_THROW(oracle::certify(family, Sense::max, fast::solve(triangle)), InputError);
  EXPECT_THROW(oracle::certify(triangle, Sense::max, fast::solve(family)), InputError);
  EXPECT_THROW(oracle::certify(family, Sense::max, reference::solve(triangle)), InputError);
  EXPECT_THROW(oracle::certify(family, Sense::min, reference::solve(family)), InputError);
}

TEST(Certify, RefusesACustomSet) {
  struct One : CustomSet {
    SparseRow best_row(std::span<const double> /*vector*/, Sense /*sense*/) const override {
      return {{0}, {1}};
    }
  };
  const Family family = Family::from_sets({std::make_shared<const One>()});
  EXPECT_THROW(oracle::certify(family, Sense::max, fast::solve(family)), Unsupported);
}

}  // namespace
}  // namespace perron::testing
