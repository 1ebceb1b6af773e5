// The hard families of tests/cases, and public matrices with known answers.
#include <rapidjson/document.h>

#include "examples.hpp"
#include "perron/fast/solve.hpp"
#include "perron/io/read.hpp"
#include "perron/model/generate.hpp"
#include "perron/reference/applications.hpp"

namespace perron::reference {
namespace {

using perron::testing::case_file;
using perron::testing::public_file;

void expect_listed_optimum(const Algebraic& rho, const rapidjson::Value& expected) {
  const Rational listed = rational(expected["rho"].GetString());
  EXPECT_TRUE(listed * (1 - rational("1e-36")) <= rho && rho <= listed * (1 + rational("1e-36")))
      << rho.decimal();
  if (!expected.HasMember("minimal_polynomial")) return;
  std::vector<Integer> minimal;
  for (const auto& text : expected["minimal_polynomial"].GetArray()) minimal.emplace_back(text.GetString());
  EXPECT_EQ(FieldElement(rho, Polynomial(minimal)).sign(), 0);
  EXPECT_EQ(rho.to_rational().has_value(), minimal.size() == 2);
}

TEST(Cases, HaveTheirListedOptima) {
  rapidjson::Document table;
  table.Parse(io::read_file(case_file("expected")).c_str());
  int solved = 0;
  for (const auto& entry : table.GetObject()) {
    const std::string title = entry.name.GetString();
    SCOPED_TRACE(title);
    // These two are single parts of 400 and 500 rows, which take seconds.
    if ((title == "long-ring" || title == "vector-underflows") && with_effort(1) == 1) continue;
    const Family family = io::read_family(case_file(title)).family;
    for (const Sense sense : both_senses) {
      for (const Method method : all_methods) {
        if (method != Method::greedy && family.dimension() > 50) continue;
        const Result result = solve(family, {.sense = sense, .method = method, .start = Start::first});
        EXPECT_EQ(result.status, Status::optimal);
        expect_listed_optimum(result.rho, entry.value[name(sense).data()]);
      }
    }
    ++solved;
  }
  EXPECT_GE(solved, 16);
}

TEST(Cases, ANearTieGoesToTheRightRowFromEitherStart) {
  const Family family = io::read_family(case_file("near-tie")).family;
  for (const Index start : {0, 1}) {
    EXPECT_EQ(solve(family, {.sense = Sense::max, .start_choice = {start, 0}}).choice[0], 1);
    EXPECT_EQ(solve(family, {.sense = Sense::min, .start_choice = {start, 0}}).choice[0], 0);
  }
}

TEST(Cases, TheFastChoiceLeavesOneExactIteration) {
  const Family family = random_sparse_family(20, 10, {0.3, 0.4});
  for (const Sense sense : both_senses) {
    const fast::Result start = fast::solve(family, {.sense = sense});
    EXPECT_EQ(solve(family, {.sense = sense, .start_choice = start.choice}).iterations, 1);
  }
}

TEST(Cases, PublicMatricesHaveTheirKnownDistances) {
  if (!perron::testing::has_public_files()) GTEST_SKIP() << "the public matrices are absent";
  const Matrix whale = io::read_matrix(public_file("whale.csv")).matrix;
  EXPECT_EQ(decimal(stabilize(whale, {.tolerance = rational("1e-20")}).distance, 12), "0.0188947396751");
  const Matrix brazil = io::read_matrix(public_file("io_brazil_12.csv")).matrix;
  EXPECT_EQ(decimal(destabilize(brazil).distance, 12), "0.294792469963");
}

}  // namespace
}  // namespace perron::reference
