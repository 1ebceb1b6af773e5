// The program's tests hold the front door to known answers. These are about what only a C++ caller can do.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <sstream>
#include <thread>

#include "perron/model/json_writer.hpp"
#include "perron/perron.hpp"

namespace perron {
namespace {

using checker::Rational;
using testing::ElementsAre;
using testing::HasSubstr;

/// Its radius is 4. Its right eigenvector is (2/3, 1), and its left one (1, 1).
Matrix skew() { return {{1, 2}, {3, 2}}; }

template <class Call>
std::string refusal(const Call& call) {
  try {
    call();
  } catch (const InputError& error) {
    return error.what();
  }
  return "not refused";
}

TEST(Front, EachAnswerOutlivesItsProblemAndCertifiesItsOwnQuestionAlone) {
  for (const bool exact : {false, true}) {
    const Options options{.exact = exact};
    const std::vector<std::pair<Answer, Rational>> answers{
        {solve(Family::from_sets({skew(), Box{.upper = 1}}), Sense::min, options), 1},
        {eigen(skew(), options), 4},
        {graph({{2, 2, 2}, false}, Sense::max, options), 2},
        {stabilize(Matrix{{3}}, {.radius = 2}, options), 1},
        {destabilize(skew(), {5, Norm::one}, options), 1}};
    for (const auto& [answer, optimum] : answers) {
      EXPECT_EQ(answer.status, Status::optimal);
      EXPECT_TRUE(Rational::of(Number(answer.lower)) <= optimum &&
                  optimum <= Rational::of(Number(answer.upper)));
      for (const auto& [other, unused] : answers) {
        const Verdict verdict =
            check(answer.problem(), answer.certificate(), {other.question, 0, answer.matrix()});
        EXPECT_EQ(verdict.accepted, &other == &answer) << verdict.reason;
      }
    }
  }
}

TEST(Front, AProblemByColumnsIsTurnedBackForEveryCommand) {
  const Problem problem =
      io::take_matrix({.matrix = skew(), .labels = {{"a", "b"}, {"a", "b"}}}, {.columns = true});
  const Answer pair = eigen(problem, {.exact = true});
  EXPECT_EQ(pair.exact->eigenvector[0].fraction, "2/3");
  EXPECT_THAT(pair.left_eigenvector, ElementsAre(1, 1));
  EXPECT_EQ(pair.matrix().row(0).values[1], 2);
  // Every column sums to 4, so adding 1 to each is the least that reaches 5.
  const Answer moved = destabilize(problem, {5}, {.exact = true});
  EXPECT_EQ(moved.exact->fraction, "1");
  EXPECT_TRUE(check(skew(), moved.certificate(), {{.norm = Norm::one}, 0, moved.matrix()}).accepted);
  EXPECT_TRUE(check(problem, moved.certificate(), {.matrix = moved.matrix()}).accepted);
  EXPECT_FALSE(check(problem, destabilize(skew(), {5}).certificate()).accepted);
  EXPECT_THAT(refusal([&] { stabilize(problem, {1, Norm::infinity}); }), HasSubstr("--norm 1"));
}

TEST(Front, OneAnswerIsCertifiedFromSeveralThreads) {
  const Answer answer = solve(generate({.dimension = 6}), Sense::max, {.exact = true});
  std::vector<checker::Certificate> certificates(4);
  {
    std::vector<std::jthread> threads;
    for (auto& each : certificates) threads.emplace_back([&answer, &each] { each = answer.certificate(); });
  }
  for (const auto& each : certificates) EXPECT_TRUE(check(answer.problem(), each).accepted);
}

TEST(Front, ThePollRunsOnTheCallersThreadAloneAndMayCancelEachSolver) {
  const Problem large = generate({.kind = GenerateOptions::Kind::thin, .dimension = 20'000});
  const Problem small = generate({.dimension = 12});
  const Problem matrix = generate({.kind = GenerateOptions::Kind::positive_matrix, .dimension = 12});
  const std::thread::id caller = std::this_thread::get_id();
  std::atomic<bool> cancel;
  int polls_left = 0;
  Options options{.start = Start::first, .threads = 4, .cancel = &cancel};
  options.poll = [&] {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    if (--polls_left == 0) cancel = true;
  };
  const auto arm = [&](int polls) {
    cancel = false;
    polls_left = polls;
  };
  arm(10);
  EXPECT_EQ(solve(large, Sense::max, options).reason, StopReason::cancelled);
  for (const bool exact : {false, true}) {
    options.exact = exact;
    arm(1);
    EXPECT_EQ(solve(small, Sense::max, options).reason, StopReason::cancelled);
    arm(1);
    EXPECT_EQ(stabilize(matrix, {}, options).reason, StopReason::cancelled);
  }
  arm(1);
  EXPECT_THROW(compare(small, {.rho = 1}, {&cancel, options.poll}), Unsupported);
  arm(1);
  EXPECT_EQ(solve(small, Sense::max).certificate({.cancel = &cancel, .poll = options.poll}).proves,
            checker::Strength::bounds);
}

TEST(Front, BoundsBecomeTheNearestDoublesOutside) {
  using Limits = std::numeric_limits<double>;
  const auto doubles = [](const Rational& number) {
    const Bounds bounds{number, number};
    return std::pair(bounds.lower_double(), bounds.upper_double());
  };
  for (const double value :
       {0.0, 0.1, 3.0, Limits::denorm_min(), Limits::min(), 3 * Limits::denorm_min(), Limits::max()}) {
    const Rational exact = Rational::of(Number(value));
    EXPECT_EQ(doubles(exact), std::pair(value, value));
    EXPECT_EQ(doubles(exact + Rational(1, -2000) / 3), std::pair(value, std::nextafter(value, HUGE_VAL)));
    if (value == 0) continue;
    EXPECT_EQ(doubles(exact - Rational(1, -2000) / 3), std::pair(std::nextafter(value, 0.0), value));
  }
  EXPECT_EQ(doubles(Rational(1, 5000)), std::pair(Limits::max(), HUGE_VAL));
  EXPECT_EQ(doubles(Rational((std::int64_t{1} << 53) + 1)), std::pair(0x1p53, 0x1p53 + 2));
}

TEST(Front, WrongUseIsRefused) {
  EXPECT_THAT(refusal([] { eigen(Matrix{{1, 2}}); }), HasSubstr("1 x 2"));
  EXPECT_THAT(refusal([] { eigen(generate({.dimension = 2})); }), HasSubstr("one matrix"));
  EXPECT_THAT(refusal([] { eigen(skew(), {.time_limit = NAN}); }), HasSubstr("time limit"));
  EXPECT_THAT(refusal([] { Answer().certificate(); }), HasSubstr("no solver"));
  EXPECT_THAT(refusal([] { Problem(io::MatrixInput{skew(), {{"a"}}}); }), HasSubstr("label"));
  EXPECT_THAT(refusal([] { io::take_matrix({.matrix = skew(), .labels = {{"a"}}}); }),
              HasSubstr("1 label for 2 rows"));
  EXPECT_THAT(refusal([] { io::take_matrix({.matrix = skew(), .first_axis = 0}); }), HasSubstr("first axis"));
  try {
    solve(Family::from_sets({skew(), Matrix{{1, -1}}}), Sense::max);
    ADD_FAILURE();
  } catch (const InputError& error) {
    EXPECT_EQ(error.place().set, 1);
  }
}

TEST(Front, OptionsAreSetByName) {
  Options options;
  EXPECT_TRUE(set_option(options, "time-limit", "1/4"));
  EXPECT_EQ(options.time_limit, 0.25);
  EXPECT_FALSE(set_option(options, "target", "1"));
  EXPECT_THAT(refusal([&] { set_option(options, "method", "x"); }),
              HasSubstr("greedy, simplex, simplex-pivot"));
}

TEST(JsonWriter, WritesWhatAParserReadsBack) {
  std::ostringstream text;
  JsonWriter json(text);
  json.object([&] {
    json.key("a\"").string("\xff\n\\é");
    json.new_line(1).key("b").list(std::vector{0.0, 1e5, 1e-5, 1e16, -0.25, HUGE_VAL, double{NAN}},
                                   [&](double value) { json.number(value); });
    json.key("c").object([] {});
  });
  json.finish();
  EXPECT_EQ(text.str(), R"({"a\"": "\ufffd\u000a\\é",
 "b": [0, 100000, 1e-05, 1e+16, -0.25, 1e999, null], "c": {}}
)");
}

TEST(Front, ContinuousTimeIsAnOptionOrAPropertyOfWhatWasRead) {
  const Matrix rates{{-3, 1}, {2, -4}};  // Its leading eigenvalue is -2.
  const io::NamedMatrix labelled{.matrix = Matrix{{1, -3}, {-4, 2}}, .labels = {{"a", "b"}, {"b", "a"}}};
  EXPECT_NEAR(eigen(rates, {.continuous = true}).rho, -2, 1e-12);
  EXPECT_NEAR(eigen(io::take_matrix(labelled, {.continuous = true})).rho, -2, 1e-12);
  EXPECT_THAT(refusal([&] { eigen(rates); }), HasSubstr("--continuous"));
  EXPECT_THAT(refusal([&] { stabilize(rates); }), HasSubstr("--continuous"));
  EXPECT_THAT(refusal([&] { io::take_matrix(labelled); }), HasSubstr("--continuous"));
  const Matrix wrong{{-3, -1}, {2, -4}};
  EXPECT_THAT(refusal([&] { eigen(wrong); }), testing::Not(HasSubstr("--continuous")));
  EXPECT_THAT(refusal([&] { eigen(wrong, {.continuous = true}); }), HasSubstr("row 0, column 1"));
}

TEST(Front, OnlyATargetThatWasNotGivenIsZeroInContinuousTime) {
  const auto distance = [](const Target& target) {
    return *stabilize(Matrix{{3}}, target, {.continuous = true}).distance;
  };
  Target target;
  EXPECT_EQ(target.radius.value(), 1);
  EXPECT_NEAR(distance(target), 3, 1e-9);
  EXPECT_NEAR(distance({.radius = 1}), 2, 1e-9);
  static_cast<Number&>(target.radius) = Number::parse("-1/2");
  EXPECT_NEAR(distance(target), 3.5, 1e-9);
}

TEST(Front, ACustomSetKeepsADiagonalThatTheShiftRounds) {
  struct OneRow final : CustomSet {
    SparseRow best_row(std::span<const double> /*vector*/, Sense /*sense*/) const override {
      return {{0}, {-0.1}};
    }
  };
  const Family family = Family::from_sets({std::make_shared<const OneRow>(), Matrix{{1, -1e9}}});
  const Answer answer = solve(family, Sense::max, {.continuous = true});
  EXPECT_EQ(answer.status, Status::optimal);
  EXPECT_TRUE(answer.lower <= -0.1 && -0.1 <= answer.upper);
  EXPECT_EQ(answer.matrix().row(0).values[0], -0.1);
}

}  // namespace
}  // namespace perron
