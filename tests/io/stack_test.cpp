// Stacks of matrices and of sets, totals, and tables that lack a state.
#include "io/reading.hpp"

namespace perron::io {
namespace {

/// The family of [1 2; 3 4], [5 6; 7 8] and [9 9; 9 0].
const std::string three = "1 2; 5 6; 9 9; 3 4; 7 8; 9 0";

std::string notes_of(std::string_view contents, const ReadOptions& options = {}) {
  std::string text;
  for (const std::string& note : parse_family(Bytes{"m", contents}, options).notes) text += note + "\n";
  return text;
}

TEST(Stack, LabelsShowWholeMatrices) {
  const std::initializer_list<std::string_view> files = {
      "site,stage,a,b\nwet,a,1,2\nwet,b,3,4\ndry,a,5,6\ndry,b,7,8\nhot,a,9,9\nhot,b,9,0\n",
      "site;stage;a;b\nwet;a;1;2\n;b;3;4\ndry;b;7;8\n;a;5;6\nhot;a;9;9\n;b;9;0\n",
      "stage,year,a,b\na,2011,1,2\nb,2011,3,4\na,2012,5,6\nb,2012,7,8\na,2013,9,9\nb,2013,9,0\n",
      "Year,Age,0,1\n2011,0,1,2\n2011,1,3,4\n2012,0,5,6\n2012,1,7,8\n2013,0,9,9\n2013,1,9,0\n",
      "2011,a,1,2\n2011,b,3,4\n2012,a,5,6\n2012,b,7,8\n2013,a,9,9\n2013,b,9,0\n",
      "year,a,b\n1,1,2\n1,3,4\n2,5,6\n2,7,8\n3,9,9\n3,9,0\n",
      "a,b,site\n1,2,wet\n3,4,wet\n5,6,dry\n7,8,dry\n9,9,hot\n9,0,hot\n",
      "a 1 2\nb 3 4\na 5 6\nb 7 8\na 9 9\nb 9 0\n",
      ",0,1\n0,1,2\n1,3,4\n0,5,6\n1,7,8\n0,9,9\n1,9,0\n",
      ",a,b\na,1,2\nb,3,4\nTotal,4,6\na,5,6\nb,7,8\nTotal,12,14\na,9,9\nb,9,0\nTotal,18,9\n",
      "wet,a,b\na,1,2\nb,3,4\n\ndry,b,a\nb,8,7\na,6,5\n\nhot,a,b\na,9,9\nb,9,0\n",
      "a,b\r\n1,2\r\n3,4\r\na,b\r\n5,6\r\n7,8\r\na,b\r\n9,9\r\n9,0\r\n",
      ",0,1\n0,1,2\n1,3,4\n,0,1\n0,5,6\n1,7,8\n,0,1\n0,9,9\n1,9,0\n",
      "2011\n1,2\n3,4\n\n2012\n5,6\n7,8\n\n2013\n9,9\n9,0\n",
      "[[[1, 2], [3, 4]], [[5, 6], [7, 8]], [[9, 9], [9, 0]]]",
      "[[[1 2]\n  [3 4]]\n\n [[5 6]\n  [7 8]]\n\n [[9 9]\n  [9 0]]]\n"};
  expect_all_give(three, files);
  expect_all_give(three, files, {.matrices = 3});
  expect_all_give("1 3; 5 7; 9 9; 2 4; 6 8; 9 0", files, {.columns = true});
  for (const std::string_view file : files) {
    EXPECT_TRUE(says(stack_of(file, {.set_size = 3}), {"refused"})) << file;
    EXPECT_TRUE(says(stack_of(file, {.matrices = 2}), {"refused"})) << file;
  }
}

TEST(Stack, MatricesAreNamedByTheirLabelsOrTitles) {
  for (const char* text :
       {"site,stage,a,b\nwet,a,1,2\nwet,b,3,4\ndry,a,5,6\ndry,b,7,8\n",
        "wet\na,b\n1,2\n3,4\ndry\na,b\n5,6\n7,8\n", "wet,a,b\na,1,2\nb,3,4\ndry,a,b\na,5,6\nb,7,8\n"}) {
    const FamilyInput input = parse_family(Bytes{"m", text});
    EXPECT_EQ(input.labels, (Strings{"a", "b"}));
    EXPECT_EQ(input.row_labels, (Strings{"wet", "dry", "wet", "dry"}));
    EXPECT_EQ(input.origin.describe(InputError("bad", {.set = 0, .row = 1, .column = 1})),
              "m: dry: row 0, column 1 (counted from 0): bad");
    EXPECT_TRUE(says(outcome([&] {
                       return text_of(parse_matrix({"m", text}).matrix);
                     }),
                     {"2 matrices", "\"wet\", \"dry\"", "one matrix is needed"}));
  }
}

TEST(Stack, LabelsShowSets) {
  const FamilyInput input = parse_family(Bytes{"m", "stage,care,a,b\nb,mow,1,2\na,mow,3,4\nb,graze,5,6\n"});
  EXPECT_EQ(text_of(input.family.stack()), "3 4; 1 2; 5 6");
  EXPECT_EQ(input.row_labels, (Strings{"mow", "mow", "graze"}));
  EXPECT_EQ(input.family.set_size(1), 2);
  const std::string grouped = "stage,care,a,b\na,mow,1,2\na,graze,3,4\nb,mow,5,6\nb,graze,7,8\n";
  EXPECT_EQ(stack_of(grouped), "1 2; 3 4; 5 6; 7 8");
  EXPECT_EQ(stack_of(grouped, {.set_size = 2}), "1 2; 3 4; 5 6; 7 8");
  expect_refusals({{grouped, {"by set", "--matrices"}, {.matrices = 2}}});
}

TEST(Stack, BareNumbersNeedAnOption) {
  const std::string bare = "1,2\n3,4\n5,6\n7,8\n9,9\n9,0\n";
  EXPECT_EQ(stack_of(bare, {.matrices = 3}), three);
  EXPECT_EQ(stack_of("a,b\n" + bare, {.matrices = 3}), three);
  const std::string cube = "[[[1, 2], [3, 4]], [[5, 6], [7, 8]]]";
  EXPECT_EQ(stack_of(cube), "1 2; 3 4; 5 6; 7 8");
  EXPECT_TRUE(says(notes_of(cube), {"--matrices 2"}));
  EXPECT_EQ(stack_of(cube, {.matrices = 2}), "1 2; 5 6; 3 4; 7 8");
  expect_refusals(
      {{bare, {"6 x 2", "--matrices 3", "--set-size"}},
       {bare, {"2 matrices", "need 4 rows"}, {.matrices = 2}},
       {",a,b\nkeep,1,2\nsell,3,4\nkeep,5,6\nsell,7,8\n", {"labels do not show"}},
       {"a,b,year\n1.5,2,2011\n3,4,2011\n5,6,2012\n7,8,2012\n9,9,2013\n9,8,2013\n", {"\"year\"", "front"}},
       {"wet,a,b\na,1,2\nb,3,4\ndry,a,c\na,5,6\nc,7,8\n", {"dry", "\"c\""}},
       {"wet,a,b\na,1,2\nb,3,4\ndry,a,b\na,5,6\nb,7,-8\n", {"line 6, column 3", "negative"}}});
}

TEST(Totals, AreDroppedIfTheLabelAndTheSumsAgree) {
  for (const char* text : {",a,b,Total\na,1,2,3\nb,3,0,3\nTotal,4,2,6\n", ",a,b\na,1,2\nb,3,0\nSUM,4,2\n",
                           "a,b,Row total\n1,2,3\n3,0,3\n", "a,b,All\n1,2,3\n3,0,3\n4,2,6\n",
                           ",Total,b,a\nTotal,6,2,4\na,3,2,1\nb,3,0,3\n", "from,1,2,All\n1,1,2,3\n2,3,0,3\n",
                           ",1,2\n1,1,2\n2,3,0\nAll,4,2\n", ",b_t,a_t\na_t1,2,1\nb_t1,0,3\nSum,2,4\n",
                           "Var1,Var2,Freq\na,a,1\nb,a,3\nSum,a,4\na,b,2\nSum,b,2\n"}) {
    EXPECT_EQ(stack_of(text), "1 2; 3 0") << text;
    EXPECT_TRUE(says(notes_of(text), {"holds totals, and was dropped"}));
  }
  EXPECT_EQ(stack_of(",a,b,Total\na,0.33,0.33,0.67\nb,0.1,0.2,0.3\n", {.columns = true}),
            "0.33 0.1; 0.33 0.2");
  EXPECT_EQ(stack_of(",a,Total\na,1,1\nTotal,1,1\n", {.ignore_labels = true}), "1 1; 1 1");
}

TEST(Totals, OneSignAloneGivesANote) {
  const std::string named = ",a,b,Total\na,1,2,4\nb,3,0,3\nTotal,4,3,6\n";
  EXPECT_EQ(stack_of(named), "1 2 4; 3 0 3; 4 3 6");
  EXPECT_TRUE(says(notes_of(named), {"row \"Total\" is named as a total", "column \"Total\""}));
  const std::string summed = ",a,b,c\na,1,2,3\nb,3,0,3\nc,4,2,6\n";
  EXPECT_EQ(stack_of(summed), "1 2 3; 3 0 3; 4 2 6");
  EXPECT_TRUE(says(notes_of(summed), {"last row, \"c\", holds the sums", "last column"}));
  EXPECT_EQ(notes_of("1,2,3\n3,0,4\n4,3,6\n"), "");
  EXPECT_TRUE(says(notes_of(",a,b,n\na,1,2,9\nb,3,0,9\ndead,1,1,0\n"), {"no column has the label \"dead\""}));
  expect_refusals({{",a,b,Total\na,1,2,3\nb,3,0,3\nTotal,9,9,6\n", {"3 x 2", "dropped", "kept"}},
                   {",a,b,Total\na,1,2,3\nb,3,0,3\nTotal,4,2,6\nTotal,8,4,12\n", {"not square"}}});
}

TEST(Crosstab, MissingStatesAreZerosOnRequest) {
  const ReadOptions zeros{.empty_as_zero = true};
  const std::string no_column = "before,c,b\na,2,1\nb,4,3\nc,6,5\n";
  EXPECT_EQ(stack_of(no_column, zeros), "0 1 2; 0 3 4; 0 5 6");
  EXPECT_EQ(stack_of("before,2,3\n1,1,2\n2,3,4\n3,5,6\n", zeros), "0 1 2; 0 3 4; 0 5 6");
  EXPECT_EQ(stack_of(",a,b,dead\na,1,2,3\nb,4,5,6\n", zeros), "1 2 3; 4 5 6; 0 0 0");
  EXPECT_EQ(stack_of(",b,c\na,1,2\nb,3,4\n", zeros), "0 1 2; 0 3 4; 0 0 0");
  expect_refusals({{no_column, {"3 x 2", "\"a\" has no column", "--empty-as-zero"}}});
}

}  // namespace
}  // namespace perron::io
