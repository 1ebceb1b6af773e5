#include <cmath>
#include <fstream>

#include "oracle/support.hpp"

namespace perron::testing {
namespace {

struct RejectionCase {
  std::string reason;
  std::string family;
  std::string certificate;
  std::string before;
  std::string after;
};

std::vector<RejectionCase> rejection_cases() {
  std::ifstream file("tests/oracle/rejections.txt");
  std::vector<RejectionCase> cases;
  for (std::string line; std::getline(file, line);) {
    const std::string key = line.substr(0, line.find(' '));
    const std::string rest = line.substr(std::min(key.size() + 1, line.size()));
    if (key == "reason" || key == "implied") cases.push_back({.reason = rest});
    if (key == "family") cases.back().family = rest;
    if (key == "certificate") cases.back().certificate = rest;
    if (key == "replace") {
      cases.back().before = rest.substr(0, rest.find(' '));
      cases.back().after = rest.substr(rest.find(' ') + 1);
    }
  }
  return cases;
}

checker::Verdict verdict_on(const RejectionCase& item) {
  return check(family_from(item.family), oracle::parse_certificate(item.certificate));
}

TEST(Checker, HasForEachTestACertificateThatOnlyItRejects) {
  std::vector<RejectionCase> cases = rejection_cases();
  ASSERT_GE(cases.size(), 70U);
  for (RejectionCase& item : cases) {
    SCOPED_TRACE(item.reason);
    EXPECT_EQ(verdict_on(item).reason, "");
    EXPECT_TRUE(verdict_on(item).accepted);
    std::string& text = item.family.find(item.before) != std::string::npos ? item.family : item.certificate;
    text.replace(text.find(item.before), item.before.size(), item.after);
    const checker::Verdict verdict = verdict_on(item);
    EXPECT_FALSE(verdict.accepted);
    EXPECT_NE(verdict.reason.find(item.reason), std::string::npos) << verdict.reason;
  }
}

TEST(Checker, NamesTheSetTheRowAndTheInequality) {
  const Family family = Family::stacked({{1, 1}, {2, 1}, {1, 2}, {3, 0.5}}, 2);
  const Certificate certificate{
      .claim = {Sense::max, 3, 3}, .choice = {1, 0}, .floor = {{{1}, {1}}}, .ceiling = {{{1}, {1}}, {0, 0}}};
  const checker::Verdict verdict = check(family, certificate);
  EXPECT_EQ(verdict.reason,
            "set 1, row 1: ceiling: row . y <= U * y[set] fails: its sides are about 3.5 and 3");
  EXPECT_EQ(verdict.place.set, 1);
  EXPECT_EQ(verdict.place.row, 1);
}

TEST(Checker, RejectsAGraphCertificateForOtherGraphs) {
  const DegreeSequence graphs{{1, 1}, true};
  Certificate certificate{.claim = {Sense::max, 1, 1},
                          .choice = {0, 1},
                          .rows = {{{1}, {1}}, {{0}, {1}}},
                          .floor = {{{1}, {1}}},
                          .ceiling = {{{1}, {1}}, {0, 0}, {{{1}}, {{1}}}},
                          .problem = checker::Problem{}};
  EXPECT_TRUE(check(graphs, certificate).accepted);
  EXPECT_FALSE(check(DegreeSequence{{1, 2}, true}, certificate).accepted);
  certificate.problem->loops = false;
  EXPECT_EQ(check(graphs, certificate).reason, "graph: the certificate and the input differ on loops");
  certificate.problem.reset();
  EXPECT_EQ(check(graphs, certificate).reason, "graph: the certificate is not about graphs");
}

TEST(Checker, AddsUpARepeatedColumn) {
  const auto family = [](double second) {
    return Family::single(Matrix::sparse(1, {0, 2}, {0, 0}, std::vector{1.0, second}));
  };
  const Certificate three{
      .claim = {Sense::max, 3, 3}, .choice = {0}, .floor = {{{1}}}, .ceiling = {{{1}}, {0}}};
  EXPECT_TRUE(check(family(2), three).accepted);
  EXPECT_FALSE(check(family(3), three).accepted);
}

TEST(Checker, RefusesABadFamily) {
  const Certificate one{
      .claim = {Sense::max, -1, 1}, .choice = {0}, .floor = {{{1}}}, .ceiling = {{{1}}, {0}}};
  for (const double entry : {-1.0, std::nan(""), HUGE_VAL})
    EXPECT_THROW(check(Family::single({{entry}}), one), InputError);
  EXPECT_THROW(check(Family::single(Matrix::sparse(1, {0, 1}, {1}, {1.0})), one), InputError);
}

}  // namespace
}  // namespace perron::testing
