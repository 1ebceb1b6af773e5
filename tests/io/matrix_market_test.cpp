#include "io/reading.hpp"

namespace perron::io {
namespace {

std::string market(const std::string& rest) { return "%%MatrixMarket matrix " + rest; }

TEST(MatrixMarket, EveryRealForm) {
  expect_all_give("0.1 2; 3 0",
                  {market("coordinate real general\n% note\n\n2 2 3\n2 1 3\n1 2 2e0\n1 1 0.1\n"),
                   market("array real general\n2 2\n0.1\n3\n2\n0\n"),
                   "\ufeff%%matrixmarket MATRIX Coordinate Double General\r\n 2\t2 3 \r\n 1 1 1.0D-1 \r\n% "
                   "note\r\n1 2 +2\r\n2.0 1 3"});
  expect_all_give("1 2; 2 0", {market("coordinate integer symmetric\n2 2 2\n1 1 1\n2 1 2\n"),
                               market("coordinate real hermitian\n2 2 2\n1 2 2\n1 1 1\n"),
                               market("array integer symmetric\n2 2\n1\n2\n0\n"),
                               market("coordinate unsigned-integer symmetric\r2 2 2\r1 1 1\r2 1 2\r")});
  expect_all_give("0 1; 1 0", {market("coordinate pattern symmetric\n2 2 1\n2 1\n"),
                               market("coordinate pattern general\n2 2 2\n2 1\n1 2\n")});
  expect_all_give("0 0; 0 0", {market("coordinate real general\n2 2 0\n"),
                               market("array real skew-symmetric\n2 2\n0\n")});
  expect_all_give(
      "1 2; 3 4; 5 6; 7 0",
      {market("coordinate real general\n2 4 7\n1 1 1\n2 1 2\n1 2 3\n2 2 4\n1 3 5\n2 3 6\n1 4 7\n"),
       market("array real general\n2 4\n1\n2\n3\n4\n5\n6\n7\n0\n")},
      {.columns = true, .set_size = 2});
}

TEST(MatrixMarket, RepeatsAddUpExactly) {
  const std::string text =
      market("coordinate real general\n2 2 6\n1 2 0.1\n2 2 1e20\n1 1 7\n1 2 0.2\n2 2 1\n2 1 0.7\n");
  EXPECT_EQ(stack_of(text), "7 0.3; 0.7 100000000000000000001");
  EXPECT_EQ(parse_matrix({"m", text}, {.keep_exact = false}).matrix.row(0).values[1], 0.3);
}

TEST(MatrixMarket, LargeTextInColumnOrder) {
  constexpr int size = 200;
  std::string text = market("coordinate real general\n200 200 40000\n");
  for (int at = 0; at < size * size; ++at)
    text += std::to_string(at % size + 1) + " " + std::to_string(at / size + 1) + " " + std::to_string(at) +
            ".1\r\n";
  const Matrix matrix = parse_matrix({"m", text}, {.threads = 3}).matrix;
  for (int at = 0; at < size * size; ++at)
    ASSERT_EQ(matrix.entries()[at % size * size + at / size].to_string(), std::to_string(at) + ".1");
}

TEST(MatrixMarket, FaultsAreRefused) {
  const std::string general = market("coordinate real general\n");
  expect_refusals({
      {general + "2 2 1\n3 1 1\n", {"line 3", "row", "1 to 2"}},
      {general + "2 2 1\n1 0 1\n", {"line 3", "column", "1 to 2"}},
      {general + "2 2 1\n1 1\n", {"line 3", "value is missing"}},
      {general + "2 2 1\n1 1 1 1\n", {"line 3", "follows the entry"}},
      {general + "2 2 1\n1 1 -1\n", {"line 3", "negative"}},
      {general + "2 2 1\n1 1 nan\n", {"NaN"}},
      {general + "2 2 2\n1 1 1\n", {"promises 2", "holds 1"}},
      {general + "2 2 1\n1 1 1\n2 2 1\n", {"promises 1", "holds 2"}},
      {general + "2 2 2\n1 1 1e308\n1 1 1e308\n", {"add up"}},
      {general + "2 2 999999999999\n1 1 1\n", {"promises"}},
      {general + "2000000000 2000000000 1\n1 1 1\n", {"limit"}},
      {general + "90000000 90000000 1\n1 1 1\n", {"limit", "empty rows"}},
      {general + "2 3 0\n", {"2 x 3"}},
      {general + "0 0 0\n", {"empty"}},
      {general + "2 -2 0\n", {"line 2", "not a size"}},
      {general, {"size is missing"}},
      {market("array real general\n99999 99999\n1\n"), {"promises"}},
      {market("array real general\n2 2\n1\n2\n3\n"), {"promises 4", "holds 3"}},
      {market("coordinate complex general\n1 1 1\n1 1 1 1\n"), {"complex"}},
      {market("coordinate real symetric\n1 1 0\n"), {"did you mean \"symmetric\""}},
      {market("coordinate real symmetric\n2 3 0\n"), {"cannot be symmetric"}},
      {market("coordinate real symmetric\n2 2 2\n1 2 1\n2 1 1\n"), {"line 4", "mirror image"}},
      {market("coordinate real skew-symmetric\n2 2 1\n2 1 1\n"), {"line 3", "negative"}},
  });
}

}  // namespace
}  // namespace perron::io
