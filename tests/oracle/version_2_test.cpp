// What the cases of rejections-2.txt cannot show: form, statements, storage and size.
#include <cmath>

#include "oracle/support.hpp"

namespace perron::testing {
namespace {

constexpr std::string_view full_analysis =
    R"({"version": 2, "proves": "bounds",
 "claim": {"sense": "max", "lower": "1", "upper": "1"},
 "problem": {"kind": "analyze"},
 "continuous": {"shift": "1/3"},
 "choice": [0],
 "floor": {"vector": ["1"]},
 "ceiling": {"vector": ["1"], "level": [0]},
 "analysis": {"vectors": {"pivot": 0, "gap": ["0"], )"
    R"("right": {"lower": ["1"], "upper": ["2"], "floor": ["3"], "ceiling": ["3"]}, )"
    R"("left": {"lower": ["0"], "upper": ["1"], "floor": ["5"], "ceiling": ["5"]}}, )"
    R"("stationary": {"by": "columns", "laws": [{"states": [0], "pivot": 0, )"
    R"("law": {"lower": ["1"], "upper": ["1"], "floor": ["7"], "ceiling": ["7"]}}]}, )"
    R"("r0": {"lower": "1", "upper": "2", "floor": ["1"], "ceiling": ["9"], "level": [0]}}}
)";

TEST(Version2, IsWrittenAsItIsRead) {
  Certificate certificate = oracle::parse_certificate(full_analysis);
  EXPECT_EQ(oracle::to_json(certificate), full_analysis);
  certificate.analysis->r0 = {.infinite = true, .floor = {1}};
  EXPECT_EQ(oracle::parse_certificate(oracle::to_json(certificate)), certificate);
  certificate.analysis.reset();
  certificate.problem.reset();
  EXPECT_TRUE(oracle::to_json(certificate).starts_with(R"({"version": 2,)"));
  certificate.shift.reset();
  EXPECT_TRUE(oracle::to_json(certificate).starts_with(R"({"version": 1,)"));
}

TEST(Version2, RefusesWhatBreaksARuleOfForm) {
  const std::vector<std::array<std::string, 3>> cases{
      {R"("version": 2)", R"("version": 1)", "version 2 goes with"},
      {R"("problem": {"kind": "analyze"},)", "", R"(goes with the problem "analyze")"},
      {R"("analyze")", R"("analyze", "loops": true)", R"("kind" alone)"},
      {R"("analyze")", R"("graph", "loops": true)", "does not go with a graph"},
      {R"("shift": "1/3")", "", R"("shift" is missing)"},
      {R"("1/3")", "1", "key continuous.shift: expected a rational"},
      {R"("gap": ["0"], )", "", R"("gap" is missing)"},
      {R"("upper": ["2"], )", "", R"(key analysis.vectors.right: the key "upper" is missing)"},
      {R"("stationary")", R"("laws")", "unknown key"},
      {"columns", "both", "expected one of"},
      {R"("states": [0])", R"("states": [0, 0])", "increase strictly"},
      {R"("lower": "1", "upper": "2")", R"("lower": "1")", "expected the keys"},
      {R"("lower": "1", "upper": "2")", R"("infinite": true, "upper": "2")", "expected the keys"},
      {R"("lower": "1", "upper": "2", "floor": ["1"], "ceiling": ["9"], "level": [0])",
       R"("infinite": false, "floor": ["1"])", "expected the keys"}};
  for (const auto& [before, after, cause] : cases) {
    std::string text(full_analysis);
    text.replace(text.find(before), before.size(), after);
    try {
      oracle::parse_certificate(text);
      ADD_FAILURE() << after << " was read";
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find(cause), std::string::npos) << error.what();
    }
  }
}

TEST(Version2, RefusesBadInput) {
  const Certificate certificate = oracle::parse_certificate(full_analysis);
  EXPECT_TRUE(check(Matrix{{-2}}, Matrix{{3}}, certificate).accepted);
  EXPECT_THROW(check(Matrix{{2}}, Matrix{{-1}}, certificate), InputError);
  EXPECT_THROW(check(Matrix{{-2}}, Matrix{{3, 0}, {0, 3}}, certificate), InputError);
  EXPECT_THROW(check(Matrix{{1, -1}, {0, 1}}, Matrix{{0, 1}, {0, 0}}, certificate), InputError);
}

TEST(Version2, ShiftsAWrittenMatrix) {
  const Family family = Family::single({{-1, 1}, {2, -2}});
  const Certificate certificate{
      .choice = {0, 0}, .floor = {{{1}, {1}}}, .ceiling = {{{1}, {1}}, {0, 0}}, .shift = 2};
  EXPECT_EQ(
      check(family, certificate).statement,
      "Every matrix of the family has leading eigenvalue at most 0, and the chosen one has at least 0.");
  EXPECT_TRUE(check_chosen(family, certificate, {{-1, 1}, {2, -2}}).accepted);
  EXPECT_FALSE(check_chosen(family, certificate, {{1, 1}, {2, 0}}).accepted);
  EXPECT_FALSE(check_chosen(family, certificate, {{-1}, {2}}).accepted);
}

TEST(Version2, SaysThatTheRootIsShifted) {
  const Certificate certificate{.proves = Strength::exact_value,
                                .claim = {Sense::max, -2, 0},
                                .choice = {0},
                                .floor = {{{1}}},
                                .ceiling = {{{1}}, {0}},
                                .root = checker::Root{{-2, 1}, 2, 2},
                                .shift = 3};
  EXPECT_EQ(
      check(Family::single({{-1}}), certificate).statement,
      "No matrix of the family has a larger leading eigenvalue than the chosen one, whose leading eigenvalue "
      "lies between -2 and 0, and becomes a root of the certificate's polynomial of degree 1 when 3 is "
      "added.");
}

/// Index 0 keeps its weight, and each later one has 2^-fall times that of the one before.
struct Cascade {
  static constexpr int fall = 500;
  Matrix matrix;
  Certificate certificate{.claim = {Sense::max, 1, 1},
                          .problem = {{.kind = checker::Problem::Kind::analyze}}};

  explicit Cascade(Index dimension) {
    std::vector<Count> starts{0};
    std::vector<Index> columns;
    std::vector<double> entries;
    checker::PerronVectors& vectors = certificate.analysis.emplace().vectors.emplace();
    for (Index i = 0; i < dimension; ++i) {
      starts.push_back(i + 1);
      columns.push_back(std::max(i - 1, 0));
      entries.push_back(i == 0 ? 1 : std::ldexp(1.0, -fall));
      const Rational entry(1, -Count{fall} * i);
      certificate.floor.vector.push_back({entry});
      // The sum is 1 + 2^-fall + 2^(-2·fall) + …, so these are too narrow for any estimate.
      vectors.right.lower.push_back(entry * (1 - Rational(1, -fall)));
      vectors.right.upper.push_back(entry);
      vectors.right.floor.push_back(entry);
      vectors.left.floor.push_back(i == 0 ? 1 : 0);
    }
    matrix = Matrix::sparse(dimension, starts, columns, entries);
    certificate.choice = certificate.ceiling.level = std::vector<Index>(dimension);
    certificate.ceiling.vector = certificate.floor.vector;
    vectors.gap.assign(dimension, 1);
    vectors.right.ceiling = vectors.right.floor;
    vectors.left.lower = vectors.left.upper = vectors.left.ceiling = vectors.left.floor;
  }
};

TEST(Version2, EnclosesAVectorWhoseSumIsFarBeyondTheLimitOnBits) {
  constexpr Index dimension = 20'000;
  Cascade cascade(dimension);
  const Family family = Family::single(cascade.matrix);
  checker::VectorEnclosure& right = cascade.certificate.analysis->vectors->right;
  right.lower.back() = 0;
  EXPECT_EQ(check(family, cascade.certificate).reason, "");
  right.lower[dimension / 2] += Rational(1, -Cascade::fall * (dimension / 2 + 5));
  EXPECT_EQ(check(family, cascade.certificate).reason,
            "set 10000: vectors.right: lower[set] * sum(y) <= x[set] fails");
}

TEST(Version2, NamesTheSameFaultOnAnyNumberOfThreads) {
  Cascade cascade(140'000);
  std::vector<Rational>& gap = cascade.certificate.analysis->vectors->gap;
  gap[69'990] = gap[70'010] = Rational(1, -Cascade::fall);
  for (const int threads : {1, 3})
    EXPECT_EQ(check(Family::single(cascade.matrix), cascade.certificate, threads).place.set, 69'990);
}

}  // namespace
}  // namespace perron::testing
