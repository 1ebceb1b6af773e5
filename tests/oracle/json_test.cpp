#include "oracle/support.hpp"
#include "perron/io/read.hpp"

namespace perron::testing {
namespace {

constexpr std::string_view plain_certificate = R"({"version": 1, "proves": "bounds",
 "claim": {"sense": "max", "lower": "3", "upper": "3"},
 "choice": [0],
 "floor": {"vector": ["1"]},
 "ceiling": {"vector": ["1"], "level": [0]}}
)";

/// The message for the plain certificate with one replacement.
std::string refusal(const std::string& before, const std::string& after) {
  std::string text(plain_certificate);
  text.replace(text.find(before), before.size(), after);
  try {
    check(Family::single({{3}}), oracle::parse_certificate(text));
  } catch (const InputError& error) {
    return error.what();
  }
  return "no refusal";
}

TEST(CertificateJson, IsWrittenAsItIsRead) {
  EXPECT_EQ(oracle::to_json(oracle::parse_certificate(plain_certificate)), plain_certificate);
}

TEST(CertificateJson, NamesTheLineAndTheKeyOfAFault) {
  EXPECT_EQ(refusal(R"("lower": "3")", R"("lower": 3)"),
            "line 2, key claim.lower: expected a rational in a string");
}

TEST(CertificateJson, RefusesWhatBreaksARuleOfForm) {
  const std::string choice = R"("choice": [0])";
  const std::vector<std::array<std::string, 3>> cases{
      {R"("version": 1)", R"("new": 0, "version": 3)", "version 3"},
      {R"("version": 1)", R"("version": 2)", "version 2 goes with"},
      {R"("version": 1, )", "", R"("version" is missing)"},
      {"bounds", "all", "expected one of"},
      {"bounds", "exact-value", "root"},
      {choice, choice + R"(, "extra": 1)", "unknown key"},
      {choice, choice + ", " + choice, "repeated"},
      {choice, R"("choice": [-1])", "expected an integer"},
      {choice, R"("choice": [0.0])", "expected an integer"},
      {choice, R"("choice": [2147483648])", "expected an integer"},
      {choice, R"("choice": 0)", "expected a list"},
      {choice, R"("choice": )" + std::string(100, '['), "nested"},
      {choice, choice + R"(, "rows": [{"index": [1, 0], "value": ["1", "1"]}])", "increase strictly"},
      {choice, choice + R"(, "rows": [{"index": [0], "value": []}])", "different lengths"},
      {choice, choice + R"(, "box": {"pivot": 0, "lower": ["1"], "upper": ["1"]})", "optimal-choice"},
      {choice, choice + R"(, "root": {"polynomial": ["1/2"], "interval": ["1", "1"]})", "integer"},
      {choice, choice + R"(, "root": {"polynomial": ["1"], "interval": ["1"]})", "two rationals"},
      {choice, choice + R"(, "problem": {"kind": "graph"})", "loops"},
      {choice, choice + R"(, "problem": {"kind": "stabilize", "norm": "1"})", "beyond"},
      {R"(["1"])", R"([["1"]])", "exact-value"},
      {"}}", "}} x", "not JSON"},
      {"}}", std::string("}}\0", 3), "zero byte"}};
  for (const auto& [before, after, cause] : cases)
    EXPECT_NE(refusal(before, after).find(cause), std::string::npos)
        << after << ": " << refusal(before, after);
  for (std::size_t length = 0; length + 1 < plain_certificate.size(); ++length)
    EXPECT_THROW(oracle::parse_certificate(plain_certificate.substr(0, length)), InputError);
}

TEST(CertificateJson, RefusesWhatPassesALimit) {
  const auto repeated = [](const std::string& item, int count) {
    std::string list = item;
    while (--count > 0) list += "," + item;
    return "[" + list + "]";
  };
  for (const std::string& vector :
       {"[\"" + std::string(1'000'001, '1') + "\"]", "[\"" + std::string(8'000'000, '1') + "\"]",
        repeated("\"1e1000001\"", 1), repeated("\"1p100000001\"", 1), repeated("\"0e999999\"", 11),
        "[" + repeated("\"1\"", 4097) + "]"}) {
    EXPECT_NE(refusal(R"(["1"])", vector).find("limit"), std::string::npos) << vector.substr(0, 20);
  }
}

TEST(Checker, TakesExponentsAtTheLimitInItsStride) {
  const Certificate certificate{.claim = {Sense::max, 1, 1},
                                .choice = {0, 0},
                                .floor = {{{Rational(1, 100'000'000)}, {Rational(1, -100'000'000)}}},
                                .ceiling = {{{1}, {1}}, {1, 0}}};
  EXPECT_TRUE(check(Family::single({{1, 1}, {0, 1}}), certificate).accepted);
}

/// The JSON blocks of the specification come in pairs: a family, then its certificate.
TEST(Specification, HasExamplesThatAreAccepted) {
  const std::string page = io::read_file("docs/certificates.md");
  const std::string opening = "```json\n";
  std::vector<std::string> blocks;
  for (std::size_t at = page.find(opening); at != std::string::npos; at = page.find(opening, at)) {
    at += opening.size();
    blocks.push_back(page.substr(at, page.find("```", at) - at));
  }
  ASSERT_GE(blocks.size(), 2U);
  for (std::size_t at = 0; at < blocks.size(); at += 2) {
    const Family family = family_from(blocks[at]);
    const Certificate certificate = oracle::parse_certificate(blocks.at(at + 1));
    EXPECT_EQ(check(family, certificate).reason, "");
    EXPECT_TRUE(is_true(family, certificate));
  }
}

}  // namespace
}  // namespace perron::testing
