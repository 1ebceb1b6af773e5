#include <algorithm>
#include <bit>

#include "io/reading.hpp"

namespace perron::io {
namespace {

const std::string plain_table = "0.5 2; 3 4.25";

TEST(Table, DelimitersPaddingAndLineEnds) {
  expect_all_give(
      plain_table,
      {"0.5,2\n3,4.25\n", "0.5,2\r\n3,4.25", "0.5,2\r3,4.25\r", "0.5,2\r\r\n3,4.25\r\r\n",
       "0.5\t2\n3\t4.25\n", "0.5;2\n3;4.25\n", "0.5|2\n3|4.25\n", "  0.5   2 \n 3 \t4.25\n",
       "0.5, 2\n3, 4.25\n", "0.5 ,\t2 \n3 ,\t4.25 \n", "0.5,2,\n3,4.25,\n", "0.5,2,\n3,4.25\n",
       "0.5\t2\t\n3\t4.25\t\n", "\"0.5\",\"2\"\n\"3\",\" 4.25 \"\n", "sep=;\n0.5;2\n3;4.25\n",
       "\n\n0.5,2\n\n,\n3,4.25\n,\n \n\x1a", ",,,\n,0.5,2,\n,3,4.25,\n", "\u00a00.5,2\u00a0\n3,4.25\n",
       "   5.0000000e-01   2.0000000e+00\n   3.0000000e+00   4.2500000e+00\n"});
  expect_all_give("7", {"7", "7\n", "a\n7\n", ",a\na,7\n", "0\n7\n", ",0\n0,7\n", "\"V1\"\n\"1\" 7\n"});
}

TEST(Table, DecimalCommas) {
  expect_all_give(plain_table, {"0,5;2\n3;4,25\n", "0,5\t2\n3\t4,25\n", "0,5 2\n3 4,25\n",
                                "\"0,5\",2\n3,\"4,25\"\n", "0,500;2,000\n3,000;4,250\n",
                                "\"\";\"a\";\"b\"\n\"a\";0,5;2\n\"b\";3;4,25\n", "5,0E-01;2\n3;4,25E+00\n"});
  expect_all_give("1234.5 1000; 2 1234567",
                  {"1.234,5;1.000\n2;1.234.567\n", "\"1,234.5\",\"1,000\"\n2,\"1,234,567\"\n",
                   "1 234,5;1\u00a0000\n2;1\u202f234\u202f567\n", "1'234.5;1'000\n2;1'234'567\n"});
  EXPECT_EQ(stack_of("1,234;1\n2;3\n", {.decimal_mark = ','}), "1.234 1; 2 3");
  EXPECT_EQ(stack_of("1,234;1\n2;3\n", {.decimal_mark = '.'}), "1234 1; 2 3");
  EXPECT_EQ(stack_of("1,5\n", {.decimal_mark = ','}), "1.5");
  EXPECT_EQ(stack_of("1.234,1\n2,3\n"), "1.234 1; 2 3");
}

TEST(Table, SpreadsheetNumbers) {
  expect_all_give(plain_table, {"0.5,2    \n3    ,4 1/4\n", "50%,200%\n300%,425.0%\n", "50 %;2\n3;4,25\n",
                                "$0.50,$2\n$3,$4.25\n", "0,50 \u20ac;2 \u20ac\n3 \u20ac;4,25 \u20ac\n",
                                "5.0D-01 +2.\n3d0 .425E1\n", "=\"0.5\",2\n'3,4.25\n"});
  expect_all_give("1/2 2; 3 17/4", {" 1/2,2\n3,17/4\n", "1//2 2//1\n3//1 17//4\n"});
  expect_all_give("1 0; 0 1",
                  {"TRUE,FALSE\nFALSE,TRUE\n", "a,b\nTrue,False\nFalse,True\n", "1,-0\n-0.0,1\n"});
  EXPECT_EQ(stack_of("0.1,1/3\n1e-400,0.12345678901234567890123\n"),
            "0.1 1/3; 1e-400 0.12345678901234567890123");
}

TEST(Table, TitlesCommentsAndFootnotes) {
  expect_all_give(plain_table,
                  {"# made today\n0.5,2\n% more\n3,4.25\n// end\n", "0.5 2 # first\n#1 1\n3 4.25\n",
                   "Contacts\n0.5,2\n3,4.25\n", "Table 1: contacts in 2020\n\n0.5 2\n3 4.25\n",
                   "Contacts,,\n,,\n,a,b\na,0.5,2\nb,3,4.25\n,,\n\"Source: a survey, 2020\",,\n",
                   "Contacts, by age, 2020, all\na,b\n0.5,2\n3,4.25\nSource: survey\n",
                   "Year,2020\n,a,b\na,0.5,2\nb,3,4.25\n", "2\n0.5 2\n3 4.25\n",
                   "0.5 2\n3 4.25\nMade in 2020\n", "A 5\" disk\n0.5,2\n3,4.25\n"});
  EXPECT_EQ(stack_of("9,9\n0.5,2\n3,4.25\n", {.skip_lines = 1}), plain_table);
}

TEST(Table, HeadersAndRowLabels) {
  expect_all_give(
      plain_table,
      {"a,b\n0.5,2\n3,4.25\n", "a,0.5,2\nb,3,4.25\n", ",a,b\na,0.5,2\nb,3,4.25\n",
       "a,b,name\n0.5,2,a\n3,4.25,b\n", "a;0,5;2;seen\nb;3;4,25;seen\n", "from/to,a,b\na,0.5,2\nb,3,4.25\n",
       // R: write.csv, write.table and print.
       "\"\",\"V1\",\"V2\"\n\"1\",0.5,2\n\"2\",3,4.25\n", "\"V1\" \"V2\"\n\"1\" 0.5 2\n\"2\" 3 4.25\n",
       "V1\tV2\n1\t0.5\t2\n2\t3\t4.25\n", "\"1985\",\"1990\"\n0.5,2\n3,4.25\n",
       "     [,1] [,2]\n[1,]  0.5 2.00\n[2,]  3.0 4.25\n", "\"[0,5)\",\"[5,9)\"\n0.5,2\n3,4.25\n",
       "\"a \\\"x\\\"\" \"b\"\n0.5 2\n3 4.25\n", "a,b,\na,0.5,2\nb,3,4.25\n",
       // pandas, with and without its index and header, and with levels.
       ",0,1\n0,0.5,2\n1,3,4.25\n", "0,1\n0.5,2\n3,4.25\n", "0,0.5,2\n1,3,4.25\n",
       ",a,b\n0,0.5,2\n1,3,4.25\n", "     0     1\n0  0.5  2.00\n1  3.0  4.25\n",
       ",,g,g\n,,x,y\ng,x,0.5,2\ng,y,3,4.25\n", "g,,a,a\nk,,1,2\ng,k,,\na,1,0.5,2\na,2,3,4.25\n",
       ",,0,0\n,,1,2\n0,1,0.5,2\n0,2,3,4.25\n", "g,k,a,b\nA,1,0.5,2\nA,2,3,4.25\n",
       "to,a,b\nfrom,,\na,0.5,2\nb,3,4.25\n",
       // Labels that are numbers, or look like something else.
       ",10,20\n10,0.5,2\n20,3,4.25\n", "age,0.5,1.5\n0.5,0.5,2\n1.5,3,4.25\n", ",0,1+\n0,0.5,2\n1+,3,4.25\n",
       ",<1,1\n<1,0.5,2\n1,3,4.25\n", "id,a,b\n1,0.5,2\n2,3,4.25\n", "1,2\n0.5,2\n3,4.25\n",
       ",NA,EU\nNA,0.5,2\nEU,3,4.25\n", ",#1,#2\n#1,0.5,2\n#2,3,4.25\n", "#,1,2\n1,0.5,2\n2,3,4.25\n",
       ",a,% b\na,0.5,2\n% b,3,4.25\n", "\tage 1\tage 2\nage 1\t0.5\t2\nage 2\t3\t4.25\n",
       ",\"a,\nx\",\"b;\"\"\"\n\"a,\nx\",0.5,2\n\"b;\"\"\",3,4.25\n",
       ",,To,\n,,a,b\nFrom,a,0.5,2\n,b,3,4.25\n"});
  EXPECT_EQ(stack_of("x,7,5\n9,0.5,2\n8,3,4.25\n", {.header_rows = 1, .label_columns = 1}), plain_table);
  EXPECT_EQ(stack_of("x,7,5\n9,0.5,2\n8,3,4.25\n", {.header_rows = 1}), plain_table);
  EXPECT_EQ(stack_of("7,5\n0.5,2\n3,4.25\n", {.header_rows = 1}), plain_table);
  EXPECT_EQ(stack_of("9,0.5,2\n8,3,4.25\n", {.label_columns = 1}), plain_table);
  // A square of numbers is a matrix, however much its edges look like labels.
  EXPECT_EQ(stack_of("0,1,2\n1,0,1\n2,1,0\n"), "0 1 2; 1 0 1; 2 1 0");
}

TEST(Table, TheNotesSayWhatWasTakenAsLabels) {
  const MatrixInput input = parse_matrix({"m.csv", "Title\n,,g,h\n,,x,y\ng,x,1,2\nh,y,3,4\n"});
  EXPECT_EQ(input.labels.rows, (Strings{"g / x", "h / y"}));
  EXPECT_EQ(input.labels.columns, input.labels.rows);
  ASSERT_EQ(input.notes.size(), 3U);
  EXPECT_TRUE(says(input.notes[0], {"m.csv", "Title"}));
  EXPECT_TRUE(says(input.notes[1], {"2 rows", "column labels", "g / x"}));
  EXPECT_TRUE(parse_matrix({"m.csv", "1,2\n3,4\n"}).notes.empty());
}

TEST(Table, Encodings) {
  const std::u16string wide = u"\ufeff\t\u00e9\t\u4e2d\r\n\u00e9\t0.5\t2\r\n\u4e2d\t3\t4.25\r\n";
  for (const int first_shift : {0, 8}) {
    std::string bytes;
    for (const char16_t unit : wide)
      bytes += {static_cast<char>(unit >> first_shift), static_cast<char>(unit >> (8 - first_shift))};
    EXPECT_EQ(stack_of(bytes), plain_table);
    EXPECT_EQ(parse_matrix({"m", bytes.substr(2)}).labels.rows, (Strings{"\u00e9", "\u4e2d"}));
    EXPECT_TRUE(says(stack_of(bytes + "x"), {"not valid UTF-16"}));
  }
  EXPECT_EQ(stack_of("\ufeff0.5,2\n3,4.25\n"), plain_table);
  EXPECT_EQ(parse_matrix({"m", "\xe9,\x80\n1,2\n3,4\n"}).labels.columns, (Strings{"\u00e9", "\u20ac"}));
  EXPECT_EQ(parse_matrix({"m", "\xe0,b\n1,2\n3,4\n"}, {.encoding = "cp1251"}).labels.columns,
            (Strings{"\u0430", "b"}));
}

TEST(Table, EmptyCellsOnRequest) {
  const ReadOptions zero{.empty_as_zero = true};
  expect_all_give("1 0; 0 4",
                  {"1,\n,4\n", "1\n,4\n", ",a,b\na,1,\nb,-,4\n", "1,\n,\n,4\n", "1,,\n,,\n,4,\n,,\n",
                   ",0,1\n0,1,\n1,,4\n"},
                  zero);
  expect_all_give("0 0 0; 1 0 0; 2 3 0",
                  {",,\n1,,\n2,3,\n", ",a,b,c\na,,,\nb,1,,\nc,2,3,\n", "\t\t\n1\t\t\n2\t3\t\n"}, zero);
  expect_all_give("0 1 2; 0 0 3; 0 0 0", {",1,2\n,,3\n,,\n", ",a,b,c\na,,1,2\nb,,,3\nc,,,\n"}, zero);
  EXPECT_EQ(stack_of(",1,2\n1,,3\n2,3,\n", {.header_rows = 0, .empty_as_zero = true}), "0 1 2; 1 0 3; 2 3 0");
}

TEST(Table, ColumnsAndStacks) {
  EXPECT_EQ(stack_of("0.1,0.2\n0.3,1/3\n", {.columns = true}), "0.1 0.3; 0.2 1/3");
  expect_all_give(
      "1 2; 3 4; 5 6; 7 8",
      {"1,2\n3,4\n5,6\n7,8\n", ",0,1\n0,1,2\n1,3,4\n2,5,6\n3,7,8\n", ",a,b\na,1,2\na,3,4\nb,5,6\nb,7,8\n"},
      {.set_size = 2});
  EXPECT_EQ(stack_of("1,3,5,7\n2,4,6,8\n", {.columns = true, .set_size = 2}), "1 2; 3 4; 5 6; 7 8");
  const FamilyInput input = parse_family(Bytes{"m", ",a,b\np,1,2\nq,3,4\nr,5,6\ns,7,8\n"}, {.set_size = 2});
  EXPECT_EQ(input.labels, (Strings{"a", "b"}));
  EXPECT_EQ(input.row_labels, (Strings{"p", "q", "r", "s"}));
}

TEST(Table, FaultsAndDoubtsAreRefused) {
  expect_refusals({
      {"", {"empty"}},
      {"# nothing\n", {"no table"}},
      {"a,b\nc,d\n", {"no table"}},
      {"1,2\n3,-4\n", {"line 2, column 2", "negative"}},
      {"1,2\n\u22123,4\n", {"line 2, column 1", "negative"}},
      {"nan,2\n3,4\n", {"line 1, column 1", "NaN"}},
      {"1,2\n3,Inf\n", {"infinite"}},
      {"NA,NA\n3,4\n", {"line 1", "missing"}},
      {"1,2\n#N/A,4\n", {"line 2", "missing"}},
      {"1,2\n3,1e999\n", {"line 2", "limit"}},
      {"1,2\n3,1e-99999\n", {"exponent", "limit"}},
      {"1,2\n3,1/0\n", {"zero"}},
      {"1,x\n3,4\n", {"line 1, column 2", "\"x\" is not a number"}},
      {"1,2\nx,4\n", {"line 2, column 1", "not a number"}},
      {"1,2\n3,4x\n", {"line 2, column 2", "not a number"}},
      {"x,2,3\n4,5,6\n7,8,9\n", {"line 1, column 1", "--header 1 --labels 1"}},
      {",2,3\n4,5,6\n7,8,9\n", {"empty", "--empty-as-zero", "--header 1 --labels 1"}},
      {",1,2\n1,,3\n2,3,\n", {"labels or entries", "--header"}, {.empty_as_zero = true}},
      {"a,b\n,2\n", {"empty"}},
      {"1,2\n,4\n", {"line 2, column 1", "--empty-as-zero"}},
      {"1,\n3,4\n", {"line 1, column 2", "--empty-as-zero"}},
      {",a,b\na,,2\nb,3,\n", {"line 2, column 2", "--empty-as-zero"}},
      {"1,2,3\n4,5\n6,7,8\n", {"line 2", "2 cells", "3"}},
      {"1,2\n3,4,5\n6,7,8\n", {"line 1", "2 cells"}},
      {"1,2,3\n4,5,6,7\n6,7,8\n", {"line 2", "4 cells"}},
      {"1,2,3\n4,5,6\n", {"2 x 3", "not square", "--labels 1"}},
      {"1,2\n3,4\n5,6\n", {"3 x 2", "--header 1"}},
      {"1,2\n3,4\n5,6\n7,8\n", {"4 x 2", "--matrices 2", "--set-size"}},
      {"1,2\n3,4\n5,6\n7,8\n", {"4 x 2", "6 rows"}, {.set_size = 3}},
      {"a,b,c\n1,2,3\n4,5,6\n", {"2 x 3"}},
      {"a,1,2\nb,3,4\nc,5,6\n", {"3 x 2"}},
      {",a,b\n1,2,3\n4,5,6\n7,8,9\n", {"3 x 2"}},
      {"id,a,b\n1,2,3\n2,5,6\n3,8,9\n", {"3 x 2"}},
      {",a,b,sum\na,0,1,5\nb,1,0,1\n", {"2 x 3"}},
      {"1,234;1\n2;3\n", {"line 1, column 1", "--decimal"}},
      {"1.234;1\n2;3\n", {"--decimal"}},
      {"0,5;1\n2;0.5\n", {"line 2, column 2", "--decimal"}},
      {",a,b\na,1,2\nb,3,4\na,5,6\nb,7,8\n", {"row 2", "go by the labels"}, {.set_size = 2}},
      {"a\n0", {"--labels leaves no"}, {.label_columns = 2}},
      {"a\n0", {"--header leaves no"}, {.header_rows = 2}},
      {"MATLAB 5.0 MAT-file", {"MAT-file", "cut short"}},
  });
}

TEST(Table, DamageToACellNeverGoesUnnoticed) {
  for (const std::string layout : {"@,@,@\n@,@,@\n@,@,@\n", "@,@\n@,@\n", "a,b\n@,@\n@,@\n", "a,@,@\nb,@,@\n",
                                   ",a,b\na,@,@\nb,@,@\n", ",0,1\n0,@,@\n1,@,@\n", "a b\na @ @\nb @ @\n"}) {
    const int cells = static_cast<int>(std::ranges::count(layout, '@'));
    for (const char* damage : {"", "x", "NA"}) {
      for (int damaged = 1; damaged < 1 << cells; ++damaged) {
        if (std::popcount(static_cast<unsigned>(damaged)) > std::min(2, cells / 2 - 1)) continue;
        std::string text;
        int at = 0;
        for (const char c : layout)
          text += c != '@'                     ? std::string(1, c)
                  : (damaged >> at++ & 1) != 0 ? damage
                                               : std::to_string(at + 2) + ".5";
        EXPECT_TRUE(says(stack_of(text), {"refused"})) << text;
      }
    }
  }
}

TEST(Table, OctaveVariables) {
  const std::string head = "# Created by Octave 7.3.0\n# name: A\n# type: ";
  EXPECT_EQ(stack_of(head + "matrix\n# rows: 2\n# columns: 2\n 0.5 2\n 3 4.25\n\n\n"), plain_table);
  EXPECT_EQ(stack_of(head + "matrix\n# rows: 2\n# columns: 2\n 0.5 3\n 2 4.25\n", {.columns = true}),
            plain_table);
  EXPECT_EQ(stack_of(head + "sparse matrix\n# nnz: 3\n# rows: 2\n# columns: 2\n1 1 5\n2 1 6\n2 2 7\n"),
            "5 0; 6 7");
  EXPECT_EQ(stack_of(head + "int32 matrix\n# ndims: 2\n 2 2\n  1\n  3\n  2\n  4\n"), "1 2; 3 4");
  EXPECT_EQ(stack_of(head + "diagonal matrix\n# rows: 2\n# columns: 2\n5\n6\n"), "5 0; 0 6");
  EXPECT_EQ(stack_of(head + "permutation matrix\n# size: 3\n# orient: c\n2\n3\n1\n"), "0 0 1; 1 0 0; 0 1 0");
  const std::string two = head + "scalar\n5\n\n\n# name: B\n# type: scalar\n6\n";
  EXPECT_EQ(stack_of(two, {.variable = "B"}), "6");
  expect_refusals({{two, {"\"A\", \"B\"", "--variable"}},
                   {head + "complex scalar\n(1,2)\n", {"not a real matrix"}},
                   {head + "matrix\n 1\n", {"size is missing"}}});
}

TEST(Table, LargeTextIsTheSameOnAnyNumberOfThreads) {
  constexpr int size = 300;
  std::string text;
  std::string expected;
  for (int at = 0; at < size * size; ++at) {
    const std::string cell = std::to_string(at) + ".1";
    text += cell + ((at + 1) % size == 0 ? "\n" : ",");
    expected += cell + (at + 1 == size * size ? "" : (at + 1) % size == 0 ? "; " : " ");
  }
  for (const int threads : {1, 3}) EXPECT_TRUE(stack_of(text, {.threads = threads}) == expected);
  text[text.find("\n45000.1") + 1] = '-';
  text[text.find("\n89700.1") + 1] = '-';
  for (const int threads : {1, 3})
    EXPECT_TRUE(says(stack_of(text, {.threads = threads}), {"line 151, column 1"}));
}

TEST(Degrees, ListsInAnyForm) {
  for (const char* text : {"3,2,0", "3 2 0\n", "degree\r\n3\r\n2\r\n0\r\n", "\ufeff[3, 2, 0]",
                           "# note\n3.000e+00\n2.0\n0\n", "\"3\";\"2\";\"0\";\n"}) {
    EXPECT_EQ(parse_degrees({"d", text}), (std::vector<Index>{3, 2, 0})) << text;
  }
  for (const char* text : {"", "3,,2", "3,-1", "1.5", "3,x", "1e99", "0,2\n1,2\n2,1\n"})
    EXPECT_THROW(parse_degrees({"d", text}), InputError) << text;
}

}  // namespace
}  // namespace perron::io
