#include <cmath>
#include <fstream>

#include "oracle/support.hpp"
#include "perron/io/read.hpp"

namespace perron::testing {
namespace {

struct RejectionCase {
  std::string reason;
  std::string family;
  std::string births;
  std::string certificate;
  std::vector<std::string> replacements;

  checker::Verdict verdict() const {
    const Certificate parsed = oracle::parse_certificate(certificate);
    const Family input =
        io::parse_family(io::Bytes{"family.json", family}, {.continuous = parsed.shift.has_value()}).family;
    return births.empty() ? check(input, parsed) : check(input.stack(), family_from(births).stack(), parsed);
  }
  void spoil() {
    for (const std::string& replacement : replacements) {
      const std::string before = replacement.substr(0, replacement.find(' '));
      const auto holds = [&before](const std::string& text) {
        return text.find(before) != std::string::npos;
      };
      std::string& text = holds(family) ? family : holds(births) ? births : certificate;
      text.replace(text.find(before), before.size(), replacement.substr(before.size() + 1));
    }
  }
};

std::vector<RejectionCase> rejection_cases(const char* path) {
  std::ifstream file(path);
  std::vector<RejectionCase> cases;
  for (std::string line; std::getline(file, line);) {
    const std::string key = line.substr(0, line.find(' '));
    const std::string rest = line.substr(std::min(key.size() + 1, line.size()));
    if (key == "reason" || key == "implied") cases.push_back({.reason = rest});
    if (key == "family") cases.back().family = rest;
    if (key == "births") cases.back().births = rest;
    if (key == "certificate") cases.back().certificate = rest;
    if (key == "replace") cases.back().replacements.push_back(rest);
  }
  return cases;
}

TEST(Checker, HasForEachTestACertificateThatOnlyItRejects) {
  for (const char* path : {"tests/oracle/rejections.txt", "tests/oracle/rejections-2.txt"}) {
    std::vector<RejectionCase> cases = rejection_cases(path);
    ASSERT_GE(cases.size(), 60U);
    for (RejectionCase& item : cases) {
      SCOPED_TRACE(item.reason);
      EXPECT_EQ(item.verdict().reason, "");
      EXPECT_TRUE(item.verdict().accepted);
      item.spoil();
      const checker::Verdict verdict = item.verdict();
      EXPECT_FALSE(verdict.accepted);
      EXPECT_NE(verdict.reason.find(item.reason), std::string::npos) << verdict.reason;
    }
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
