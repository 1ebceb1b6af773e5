// Text that is neither a table nor a list: pasted matrices, and formats that are refused by name.
#include "io/reading.hpp"

namespace perron::io {
namespace {

TEST(Pasted, FromMatlabAndPython) {
  expect_all_give(
      "0.5 2; 3 4000",
      {"A = [0.5 2;\n     3 4000];\n", "[.5, 2; 3, 4e3]",
       "% rates\r\n>> A=[0.5 ... and\r\n 2 % young\r\n 3 4000\r\n]\r\n",
       "[[5.e-01 2.e+00]\n [3.e+00 4.e+03]]\n", "[[0.5\n  2. ]\n [3 4000]]", "[[0.5, 2.], [3, 4000],]",
       "array([[0.5, 2. ],\n       [3. , 4000. ]], dtype=float32)\n",
       "\ufeffm = np.array([[0.5, 2],  # young\n [3, 4000]])", "Out[3]: \nmatrix([[0.5, 2], [3, 4000]])",
       "A =\n\n   1.0e+03 *\n\n    0.0005    0.0020\n    0.0030    4.0000\n\n>>",
       "A =\n\n  Columns 1 through 1\n\n  0.5\n  3\n\n  Column 2\n\n  2\n  4000\n",
       "A =\n\n  0.5  2\n  3  4000\n"});
  EXPECT_EQ(stack_of("[[ True False]\n [False  True]]"), "1 0; 0 1");
  EXPECT_EQ(stack_of("A = [1/3 2; 3 4];", {.columns = true}), "1/3 3; 2 4");
  EXPECT_EQ(stack_of("A = [1 2; 3 4];\nB = [5];\n", {.variable = "B"}), "5");
}

TEST(Pasted, BracketsInLabelsAndTitlesAreNoCode) {
  expect_all_give("1 2; 3 4", {"[0,5) [5,9)\n1 2\n3 4\n", "# ages\n[0,4] [5,9]\n1 2\n3 4\n",
                               "ages = [0 5]\n1 2\n3 4\n", "A =\n[0,5) [5,9)\n1 2\n3 4\n"});
}

TEST(Pasted, FaultsAreRefused) {
  expect_refusals({{"A = [1 2; 3];", {"1 entry", "has 2"}},
                   {"A = [1 2;\n 3 -4];", {"line 2", "negative"}},
                   {"A = [1 2; 3 x];", {"\"x\" is not a number"}},
                   {"A = [1 2; 3 4]';", {"expressions"}},
                   {"A = [1 2; 3 4] / 10;", {"expressions"}},
                   {"A = [1 2; 3 4];\nA = A / 10;", {"line 2", "more follows"}},
                   {"Our rates\nA = [1 2 3\n 4 5 6\n 7 8 9]\n", {"line 2", "other text"}},
                   {"A = [1 2 3\n 4 5 6\n 7 8 9]\nfrom a survey\n", {"line 1", "other text"}},
                   {"A = [1 2; 3 4", {"closing bracket"}},
                   {"A = [1 2; 3 4];\nB = [5];\n", {"\"A\", \"B\"", "--variable"}},
                   {"[[1 2 ... 3]\n ...\n [1 2 ... 4]]", {"left out", "numpy.save"}}});
}

TEST(Octave, FieldsAndCellsAreNotVariables) {
  const auto scalar = [](const std::string& name, int value) {
    return "# name: " + name + "\n# type: scalar\n" + std::to_string(value) + "\n\n\n";
  };
  const std::string text = "# name: old\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 2\n" +
                           scalar("A", 2) + "# name: c\n# type: cell\n# rows: 1\n# columns: 2\n" +
                           scalar("<cell-element>", 3) + scalar("<cell-element>", 4) + scalar("A", 5);
  for (const auto& [name, value] : {std::pair{"A", "5"}, {"old.A", "2"}, {"old.c{2}", "4"}, {"c{1}", "3"}})
    EXPECT_EQ(stack_of(text, {.variable = name}), value);
}

TEST(Foreign, KnownFormatsAreRefusedByName) {
  using namespace std::string_literals;
  expect_refusals({
      {"version https://git-lfs.github.com/spec/v1\r\noid sha256:3f\r\nsize 52011\r\n",
       {"Git LFS", "git lfs pull"}},
      {"dl n=3\nformat = edgelist1\ndata:\n1 2 1\n2 3 1\n3 1 1\n", {"UCINET", "Pajek"}},
      {"DL\nN=2\nDATA:\n0 1\n1 0\n", {"UCINET"}},
      {"// x\nstrict digraph G {\n 1 -> 2 [weight=3]\n}\n", {"DOT", "GraphML"}},
      {"c a path\np edge 3 2\ne 1 2\ne 2 3\n", {"DIMACS"}},
      {"nodedef>name\na\nedgedef>node1,node2\na,a\n", {"GDF"}},
      {"*Tie data\nfrom to n\n1 2 1\n", {"VNA"}},
      {"title\n 5 1 1 3\nRUA  2 2 2 0\n(16I5) (16I5) (5E16.8)\n1 2 3\n", {"Harwell-Boeing"}},
      {"<?xml version=\"1.0\"?>\n<gexf>\n1\n</gexf>", {"GEXF"}},
      {"<!DOCTYPE html>\n<html>\n404\n</html>", {"web page"}},
      {R"({"directed": false, "nodes": [], "links": []})", {"graph in JSON"}},
      {"@relation x\n@attribute a real\n@data\n1\n", {"ARFF"}},
      {"\\begin{pmatrix}\n1 & 2 \\\\\n3 & 4\n\\end{pmatrix}", {"LaTeX"}},
      {"A <- matrix(c(\n1, 2,\n3, 4,\n), 2)", {"R code", "write.csv"}},
      {"MATLAB 7.3 MAT-file", {"7.3", "save -v7"}},
      {"\xd0\xcf\x11\xe0\xa1", {".xls", ".xlsx"}},
      {"PAR1\x15\x04", {"Parquet", "CSV"}},
      {"RDX3\nX\n\0\0"s, {"R workspace"}},
      {"BZh91AY&SY", {"bzip2"}},
  });
}

TEST(Foreign, AFamilyFileMayHaveAnyLabels) {
  for (const std::string label : {"nodes", "matrix(c(", "\\\\begin{"}) {
    EXPECT_EQ(stack_of("{\"labels\": [\"" + label + "\"]," + std::string(5000, ' ') +
                       R"("dimension": 1, "sets": [{"kind": "finite", "rows": [[7]]}]})"),
              "7");
  }
}

TEST(Foreign, MostOfAFileIsNeverPassedOver) {
  std::string prose;
  for (int line = 0; line < 20; ++line) prose += "Some words of a long report\n";
  expect_refusals({{"name: test\nkind: x\nsize: 3\n", {"no format", "line 3"}},
                   {prose + "1,2\n3,4\n", {"no format", "line 21"}},
                   {"run 1 took 5 s\nrun 2 took 6 s\n1 2\n3 4\n", {"no format", "run 1"}}});
  EXPECT_EQ(stack_of(prose + "1,2\n3,4\n", {.skip_lines = 20}), "1 2; 3 4");
}

}  // namespace
}  // namespace perron::io
