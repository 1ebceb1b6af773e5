#include "io/reading.hpp"

namespace perron::io {
namespace {

std::string stack_of_two(std::string_view first, std::string_view second, const ReadOptions& options = {}) {
  return outcome([&] {
    return text_of(parse_family(std::vector<Bytes>{{"one", first}, {"two", second}}, options).family.stack());
  });
}

TEST(Labels, ColumnsFollowTheOrderOfTheRows) {
  expect_all_give(
      "1 2; 3 4",
      {",b,a\na,2,1\nb,4,3\n", ",20,10\n10,2,1\n20,4,3\n", ",X5.9,X0.4\n0-4,2,1\n5-9,4,3\n",
       ",to a,to b\nfrom a,1,2\nfrom b,3,4\n", ",0,1\n1,1,2\n2,3,4\n", "b,a,name\n2,1,a\n4,3,b\n",
       ",a,a\na,1,2\na,3,4\n", ",a-,a+\na+,2,1\na-,4,3\n", ",hen_t,egg_t\negg_t1,2,1\nhen_t1,4,3\n",
       ",to Hen,to Egg\nfrom egg,2,1\nfrom hen,4,3\n", ",class 0,class 1\nage 1,1,2\nage 2,3,4\n"});
  EXPECT_EQ(stack_of(",b,a\na,2,1\nb,4,3\n", {.ignore_labels = true}), "2 1; 4 3");
  expect_refusals({{",b,c\na,1,2\nb,3,4\n", {"\"b\"", "--ignore-labels"}},
                   {",a,b,a\na,1,1,1\na,1,1,1\nb,1,1,1\n", {"--ignore-labels"}}});
}

TEST(Labels, FilesAreAlignedWithTheFirst) {
  const std::string first = ",a,b,c\na,1,1,1\nb,2,2,2\nc,3,3,3\n";
  for (
      const char* second :
      {",b,c,a\nb,5,6,4\nc,8,9,7\na,0.2,0.3,0.1\n", "b,c,a\n5,6,4\n8,9,7\n0.2,0.3,0.1\n",
       "b,5,6,4\nc,8,9,7\na,0.2,0.3,0.1\n", ",b,c,a\n0,5,6,4\n1,8,9,7\n2,0.2,0.3,0.1\n",
       "# b,c,a\n5,6,4\n8,9,7\n0.2,0.3,0.1\n", ",a,b,c\nc,7,8,9\na,0.1,0.2,0.3\nb,4,5,6\n",
       "0.1,0.2,0.3\n4,5,6\n7,8,9\n", "V1,V2,V3\n0.1,0.2,0.3\n4,5,6\n7,8,9\n",
       R"({"dimension": 3, "labels": ["b", "c", "a"], "sets": [{"kind": "finite", "rows": [{"index": [0, 1, 2], "value": [5, 6, 4]}]},
            {"kind": "finite", "rows": [[8, 9, 7]]}, {"kind": "finite", "rows": [[0.2, 0.3, 0.1]]}]})"}) {
    EXPECT_EQ(stack_of_two(first, second), "1 1 1; 0.1 0.2 0.3; 2 2 2; 4 5 6; 3 3 3; 7 8 9") << second;
  }
  EXPECT_EQ(stack_of_two(",0,1\n0,1,2\n1,3,4\n", ",1,0\n1,8,7\n0,6,5\n"), "1 2; 5 6; 3 4; 7 8");
  EXPECT_EQ(stack_of_two(",0,1\n0,1,2\n1,3,4\n", ",1,2\n1,5,6\n2,7,8\n"), "1 2; 5 6; 3 4; 7 8");
  EXPECT_EQ(stack_of_two(",a,b\na,1,2\nb,3,4\n", ",b,a\nb,8,7\na,6,5\n", {.columns = true}),
            "1 3; 5 7; 2 4; 6 8");
}

TEST(Labels, TheInputNamesItsSetsFilesAndChanges) {
  const FamilyInput input =
      parse_family(std::vector<Bytes>{{"one", "a,b\n1,2\n3,4\n"}, {"two", "b,a\n1,2\n3,4\n"}});
  EXPECT_EQ(input.labels, (Strings{"a", "b"}));
  EXPECT_EQ(input.files, (Strings{"one", "two"}));
  EXPECT_TRUE(says(input.notes.back(), {"two: ", "order of one"}));
  EXPECT_EQ(input.origin.describe(InputError("bad", {.set = 0, .row = 1, .column = 1})),
            "two: row 0, column 1 (counted from 0): bad");
}

TEST(Labels, FilesThatDoNotMatchAreRefusedByName) {
  const std::string first = ",a,b\na,1,2\nb,3,4\n";
  EXPECT_TRUE(
      says(stack_of_two(first, ",a,c\na,1,2\nc,3,4\n"), {"refused: two", "one", "\"c\"", "--ignore-labels"}));
  EXPECT_EQ(stack_of_two(first, ",a,c\na,5,6\nc,7,8\n", {.ignore_labels = true}), "1 2; 5 6; 3 4; 7 8");
  EXPECT_TRUE(says(stack_of_two(first, "a,a\n1,2\n3,4\n"), {"refused: two", "repeated"}));
  EXPECT_TRUE(says(stack_of_two(",p,q\na,1,2\nb,3,4\n", ",q,p\na,1,2\nb,3,4\n"),
                   {"refused: two", "different orders"}));
  EXPECT_TRUE(says(stack_of_two(first, "1"), {"refused: two", "1 x 1", "2 x 2"}));
  EXPECT_TRUE(says(stack_of_two(first, first, {.set_size = 2}), {"--set-size"}));
  const std::vector<Bytes> three{{"one", first}, {"two", "b,a\n1,2\n3,4\n"}, {"three", "1,2\n3,4\n"}};
  EXPECT_TRUE(says(outcome([&] { return parse_family(three).files[0]; }), {"refused: three", "no labels"}));
}

}  // namespace
}  // namespace perron::io
