#include "io/reading.hpp"

namespace perron::io {
namespace {

std::string with_set(const std::string& set) {
  return R"({"dimension": 2, "sets": [{"kind": "finite", "rows": [[1, 2]]}, )" + set + "]}";
}
std::string with_rows(const std::string& rows) {
  return with_set(R"({"kind": "finite", "rows": )" + rows + "}");
}
Family family_of(const std::string& text) { return parse_family(Bytes{"f.json", text}).family; }

TEST(Json, RowsKeepTheirWrittenValues) {
  EXPECT_EQ(
      stack_of(with_rows(
          R"([[0.1, "1/3"], {"index": [1, 0], "value": ["1e-30", 9007199254740993]}, [0, 1E2], {"index": [], "value": []}])")),
      "1 2; 0.1 1/3; 9007199254740993 1e-30; 0 100; 0 0");
  EXPECT_EQ(stack_of(with_rows("[[1" + std::string(400, '0') + "e-400, 1e-400]]")), "1 2; 1 1e-400");
}

TEST(Json, EveryKindIsReadAndWrittenBack) {
  const std::string text =
      R"({"version": 1, "dimension": 5, "labels": ["a\"\\", "\u000a", "é", "1", ""], "sets": [
  {"kind": "finite", "rows": [{"index": [0, 4], "value": [0.1, "1/3"]}]},
  {"kind": "box", "lower": 0, "upper": {"index": [1], "value": [0], "fill": 0.7}, "min_sum": 1, "max_sum": "7/3"},
  {"kind": "polytope", "a": [[1, -0.1, 0, 0, "-1/3"]], "b": [-2], "lower": 0.1, "upper": [1, 2, 3, 4, 5]},
  {"kind": "l1_ball", "center": {"index": [2], "value": [3]}, "radius": 0.5},
  {"kind": "ellipsoid", "center": [1, 1, 1, 1, 1], "radii": 0.3}
]}
)";
  const FamilyInput input = parse_family(Bytes{"f", text});
  EXPECT_EQ(json_of(input.family, input.labels), text);
  const Box& box = std::get<Box>(*input.family.convex(1));
  EXPECT_EQ(box.upper[0].to_string(), "0.7");
  EXPECT_EQ(box.upper[1].to_string(), "0");
  EXPECT_EQ(text_of(std::get<Polytope>(*input.family.convex(2)).a), "1 -0.1 0 0 -1/3");
}

TEST(Json, OtherProgramsSpellings) {
  const std::string expected = json_of(family_of(with_set(R"({"kind": "box", "upper": 1, "max_sum": 2})")));
  for (
      const char* text :
      {R"({"sets": [{"rows": [[1.0, 2e0]], "kind": "finite"}, {"max_sum": 2, "min_sum": null, "upper": "1", "kind": "box"}], "dimension": 2.0})",
       // MATLAB's jsonencode flattens one row, and R's toJSON puts every scalar in a list.
       R"({"dimension":2,"sets":[{"kind":"finite","rows":[1,2]},{"kind":"box","upper":1,"max_sum":2}]})",
       R"({"version":[1],"dimension":[2],"sets":[{"kind":["finite"],"rows":[[1,2]]},{"kind":["box"],"upper":[1],"max_sum":[2]}]})",
       "\ufeff\r\n{\"dim\\u0065nsion\"\t:2,\r\n\"sets\":[{\"kind\":\"finite\",\"rows\":[[1,2]]},{\"kind\":"
       "\"box\",\"upper\":1,\"max_sum\":2}]}\r\n"}) {
    EXPECT_EQ(outcome([&] { return json_of(family_of(text)); }), expected);
  }
  EXPECT_EQ(stack_of(with_rows(R"({"index": 1, "value": 5})")), "1 2; 0 5");
  EXPECT_EQ(stack_of(R"({"dimension": 1, "sets": {"kind": "finite", "rows": [3, 4]}})"), "3; 4");
  EXPECT_EQ(stack_of("[[1, 2], [3, 4]]", {.columns = true}), "1 3; 2 4");
  EXPECT_EQ(family_of("[[[1, 2], [3, 4]], [[5, 6]]]").set_size(0), 2);
  EXPECT_EQ(
      parse_family(
          Bytes{
              "f",
              R"({"dimension": 1, "labels": ["\ud83d\ude00"], "sets": [{"kind": "finite", "rows": [[1]]}]})"})
          .labels[0],
      "\U0001F600");
}

TEST(Json, FaultsAreRefusedWithTheirPlace) {
  expect_refusals({
      {with_rows("[[1, 1],\n [1, -2]]"), {"line 2, character 6 (set 1, row 1)", "negative"}},
      {with_rows("[[1, NaN]]"), {"NaN"}},
      {with_rows("[[1, Infinity]]"), {"infinite"}},
      {with_rows("[[1, null]]"), {"missing"}},
      {with_rows("[[1, true]]"), {"not a number"}},
      {with_rows("[[1, 1e400]]"), {"limit"}},
      {with_rows("[[1, 2, 3]]"), {"3 entries", "dimension is 2"}},
      {with_rows("[]"), {"set 1", "empty"}},
      {with_rows("[[1, 2],]"), {"expected a list"}},
      {with_rows(R"([{"index": [2], "value": [1]}])"), {"index", "0 to 1"}},
      {with_rows(R"([{"index": [0.5], "value": [1]}])"), {"whole number"}},
      {with_rows(R"([{"index": [1, 1], "value": [1, 2]}])"), {"index 1 is repeated"}},
      {with_rows(R"([{"index": [0, 1], "value": [1]}])"), {"2 entries", "1"}},
      {with_rows(R"([{"index": [0], "values": [1]}])"), {"did you mean \"value\""}},
      {with_rows(R"([{"index": [0], "value": [1], "fill": 1}])"), {"unknown key \"fill\""}},
      {with_set(R"({"kind": "box", "uper": 1})"), {"unknown key \"uper\"", "did you mean \"upper\""}},
      {with_set(R"({"kind": "box", "upper": 1, "upper": 2})"), {"\"upper\" is repeated"}},
      {with_set(R"({"kind": "box", "upper": [1]})"), {"1 entry", "dimension is 2"}},
      {with_set(R"({"kind": "box", "upper": 1, "rows": [[1, 1]]})"), {"no key \"rows\""}},
      {with_set(R"({"kind": "box"})"), {"\"upper\" is missing"}},
      {with_set(R"({"kind": "L1ball"})"), {"did you mean \"l1_ball\""}},
      {with_set(R"({"kind": "l1_ball", "center": [1, 1], "radii": 1})"), {"did you mean \"radius\""}},
      {with_set(R"({"kind": "polytope", "a": [[1, 1]], "b": [1, 2]})"), {"1 row", "2 entries"}},
      {with_set(R"({"rows": [[1, 1]]})"), {"\"kind\" is missing"}},
      {with_rows("[[1, 1]]") + "{}", {"end of the file"}},
      {with_rows("[[1, 1]]"), {"--columns"}, {.columns = true}},
      {R"({"dimension": 99999999, "sets": []})", {"0 sets"}},
      {R"({"dimension": 1e12, "sets": []})", {"100000000"}},
      {R"({"dim": 1})", {"did you mean \"dimension\""}},
      {R"({"dimension": 1, "novelty": {"a": []}, "version": 2})", {"version 2"}},
      {R"({"dimension": 1, "sets": [)", {"the file ends"}},
      {R"({"sets": )" + std::string(100'000, '['), {"nesting"}},
      {std::string(100'000, '['), {"nesting"}},
  });
}

}  // namespace
}  // namespace perron::io
