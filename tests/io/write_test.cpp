#include "io/reading.hpp"

namespace perron::io {
namespace {

struct Written {
  std::string bytes;
  WriteReport report;
};

Written written(Format format, const Matrix& matrix, const Labels& labels = {},
                const WriteOptions& options = {}) {
  std::ostringstream out;
  const WriteReport report = write_matrix(out, format, matrix, labels, options);
  return {out.str(), report};
}

TEST(Write, DoublesComeBackExactlyFromEveryFormat) {
  const Matrix matrix{{0.1, 0, 5e-324}, {1.7976931348623157e308, 1, 1e22}, {0, 0, 123456789.125}};
  using enum Format;
  for (const Format format : {csv, tsv, txt, mtx, npy, npz, json}) {
    const Written file = written(format, matrix);
    EXPECT_FALSE(file.report.rounded);
    EXPECT_EQ(stack_of(file.bytes), text_of(matrix)) << name(format);
  }
}

TEST(Write, RoundingAndLostLabelsAreReported) {
  const Matrix tenth{{Number::parse("0.1")}};
  const Matrix third{{Number::parse("1/3")}};
  for (const Format format : {Format::csv, Format::json})
    EXPECT_EQ(stack_of(written(format, third).bytes), "1/3");
  EXPECT_EQ(stack_of(written(Format::mtx, tenth).bytes), "0.1");
  EXPECT_FALSE(written(Format::mtx, tenth).report.rounded);
  EXPECT_TRUE(written(Format::mtx, third).report.rounded);
  EXPECT_TRUE(written(Format::npy, tenth).report.rounded);
  EXPECT_TRUE(written(Format::npz, tenth, {{"a"}, {}}).report.dropped_labels);
  const Written shortest = written(Format::csv, {{0.1}}, {}, {.shortest = true});
  EXPECT_EQ(shortest.bytes, "0.1\n");
  EXPECT_TRUE(shortest.report.rounded);
  EXPECT_FALSE(written(Format::csv, {{0.25}}, {}, {.shortest = true}).report.rounded);
}

TEST(Write, LabelsStayText) {
  const Matrix matrix{{1, 0}, {0.5, 2}};
  for (const Strings& names : {Strings{"1985", "007"},
                               {"a,\"b\"", "c;\td"},
                               {"=1+1", "'-x"},
                               {"# a", "two\nlines"},
                               {"NA", "a\\"},
                               {"[[", "1 2 3"}}) {
    for (const Labels& labels : {Labels{names, names}, Labels{names, {}}, Labels{{}, names}}) {
      for (const Format format : {Format::csv, Format::tsv, Format::txt}) {
        const std::string bytes = written(format, matrix, labels).bytes;
        ASSERT_EQ(stack_of(bytes), "1 0; 0.5 2") << bytes;
        const MatrixInput input = parse_matrix({"m", bytes});
        EXPECT_EQ(input.labels.rows, labels.rows) << bytes;
        EXPECT_EQ(input.labels.columns, labels.columns) << bytes;
      }
    }
    EXPECT_EQ(parse_matrix({"m", written(Format::json, matrix, {names, names}).bytes}).labels.rows, names);
  }
  EXPECT_EQ(written(Format::csv, {{1}}, {{"=A1"}, {}}).bytes, "\"'=A1\",1\n");
}

TEST(Write, Graphs) {
  EXPECT_EQ(written(Format::edges, {{0, 1}, {1, 1}}).bytes, "0 1\n1 0\n1 1\n");
  EXPECT_EQ(written(Format::edges, {{0, 0.5}, {1, 0}}, {{"a b", "c"}, {}}).bytes,
            "\"a b\" \"c\" 0.5\n\"c\" \"a b\" 1\n");
  EXPECT_EQ(written(Format::dot, {{0, 0.5}, {1, 0}}, {{"\"a\\", "<b>"}, {}}).bytes,
            "digraph {\n  0 [label=\"\\\"a\\\\\"];\n  1 [label=\"<b>\"];\n  0 -> 1 [label=\"0.5\"];\n  1 -> "
            "0;\n}\n");
}

TEST(Write, RepeatedAndUnorderedColumnsAreMerged) {
  const Matrix matrix =
      Matrix::sparse(2, {0, 3, 3}, {1, 0, 1}, {Number::parse("0.1"), 2, Number::parse("1/3")});
  for (const Format format : {Format::csv, Format::json})
    EXPECT_EQ(stack_of(written(format, matrix).bytes), "2 13/30; 0 0");
}

TEST(Write, FamiliesAsStacks) {
  const Family family = Family::stacked({{1, 2}, {3, 0}, {5, 6}, {7, 8}}, 2);
  for (const Format format : {Format::csv, Format::mtx, Format::npy, Format::npz}) {
    std::ostringstream out;
    write_family(out, format, family);
    EXPECT_EQ(stack_of(out.str(), {.set_size = 2}), "1 2; 3 0; 5 6; 7 8");
    EXPECT_THROW(write_family(out, format, Family::from_sets({Matrix{{1, 2}}, Box{0, 1}})), Unsupported);
  }
}

TEST(Write, TheExtensionPicksTheFormat) {
  EXPECT_EQ(output_format("a.b/M.NPZ"), Format::npz);
  EXPECT_EQ(output_format("-"), Format::csv);
  EXPECT_THROW(output_format("m.xlsx"), InputError);
  EXPECT_THROW(output_format("csv"), InputError);
}

}  // namespace
}  // namespace perron::io
