#include "perron/oracle/compare.hpp"

#include <cmath>

#include "oracle/support.hpp"

namespace perron::testing {
namespace {

using Kind = oracle::Difference::Kind;
using Kinds = std::vector<Kind>;

/// The members have the radii 1, 2, 3 and 3.
Kinds differences_from(const oracle::ClaimedResult& claimed) {
  const oracle::Comparison comparison =
      oracle::compare(Family::stacked({{1, 0}, {2, 0}, {1, 0}, {1, 3}}, 2), claimed);
  EXPECT_EQ(comparison.optimum, claimed.sense == Sense::max ? "3" : "1");
  EXPECT_EQ(comparison.summary() == "agrees", comparison.agrees());
  Kinds kinds;
  for (const oracle::Difference& difference : comparison.differences) kinds.push_back(difference.kind);
  return kinds;
}

TEST(Compare, AgreesWithATrueResult) {
  EXPECT_EQ(differences_from({}), Kinds{});
  EXPECT_EQ(differences_from({.tolerance = 0, .rho = 3, .lower = 3, .upper = 3, .choice = {0, 1}}), Kinds{});
  EXPECT_EQ(differences_from({.rho = 3 + 1e-12, .choice = {1, 1}}), Kinds{});
  EXPECT_EQ(differences_from({.sense = Sense::min, .rho = 1, .choice = {0, 0}}), Kinds{});
  EXPECT_EQ(differences_from({.optimal = false, .rho = 2, .lower = 2, .upper = HUGE_VAL, .choice = {1, 0}}),
            Kinds{});
}

TEST(Compare, JudgesBoundsToTheLastPlace) {
  EXPECT_EQ(differences_from({.lower = std::nextafter(3.0, 4.0)}), Kinds{Kind::lower_bound});
  EXPECT_EQ(differences_from({.upper = std::nextafter(3.0, 0.0)}), Kinds{Kind::upper_bound});
  EXPECT_EQ(differences_from({.lower = std::nan("")}), Kinds{Kind::lower_bound});
  EXPECT_EQ(differences_from({.upper = std::nan("")}), Kinds{Kind::upper_bound});
  EXPECT_EQ(differences_from({.lower = 2.9, .upper = 3}), Kinds{Kind::wide_bounds});
  EXPECT_EQ(differences_from({.lower = 3, .upper = HUGE_VAL}), Kinds{Kind::wide_bounds});
}

TEST(Compare, JudgesTheRadiusAndTheChoice) {
  for (const double rho : {3.001, 2.999, -3.0, HUGE_VAL, std::nan("")})
    EXPECT_EQ(differences_from({.rho = rho}), Kinds{Kind::radius}) << rho;
  EXPECT_EQ(differences_from({.optimal = false, .rho = 3, .choice = {1, 0}}), Kinds{Kind::radius});
  EXPECT_EQ(differences_from({.choice = {1, 0}}), Kinds{Kind::poor_choice});
  EXPECT_EQ(differences_from({.optimal = false, .lower = 2.5, .choice = {1, 0}}), Kinds{Kind::poor_choice});
  EXPECT_EQ(differences_from({.sense = Sense::min, .optimal = false, .upper = 1.5, .choice = {1, 0}}),
            Kinds{Kind::poor_choice});
  EXPECT_EQ(differences_from({.choice = {0, 2}}), Kinds{Kind::invalid_choice});
  EXPECT_EQ(differences_from({.choice = {0}}), Kinds{Kind::invalid_choice});
  EXPECT_THROW(differences_from({.tolerance = -1}), InputError);
}

TEST(Compare, AgreesWithTheFastSolver) {
  for (int seed = 0; seed < with_effort(100); ++seed) {
    const Family family = Seeded(seed).mixed_family(1 + seed % 5, seed % 4);
    for (const Sense sense : both_senses) {
      fast::Options options{.sense = sense};
      if (seed % 3 == 0) options.max_iterations = 1;
      EXPECT_EQ(oracle::compare(family, options, fast::solve(family, options)).summary(), "agrees") << seed;
    }
  }
}

}  // namespace
}  // namespace perron::testing
