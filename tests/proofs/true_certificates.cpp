#include "proofs/true_certificates.hpp"

#include <algorithm>
#include <sstream>

#include "checks/exact_analysis.hpp"
#include "perron/io/read.hpp"
#include "perron/io/write.hpp"
#include "perron/oracle/certify.hpp"
#include "perron/oracle/json.hpp"
#include "perron/perron.hpp"
#include "perron/reference/applications.hpp"

namespace perron::testing {
namespace {

std::string list_of(int count, const auto& item) {
  std::string text = "[";
  for (int position = 0; position < count; ++position) text.append(position > 0 ? "," : "").append(item());
  return text + "]";
}

/// Writes family files in which no set is empty or unbounded. Many zeros make them reducible, and few
/// distinct numbers give ties.
class FamilyWriter {
 public:
  explicit FamilyWriter(Dice& dice, bool continuous = false)
      : dice_(dice), dimension_(1 + dice.below(5)), zeros_(dice.below(4)), continuous_(continuous) {}

  /// With the first `kinds` kinds of set: 1 for finite ones, 4 for polyhedral ones, 5 for all.
  std::string family(int kinds) {
    return with_sets([&] { return set(dice_.below(kinds)); });
  }
  std::string matrix() {
    return with_sets([&] { return finite(1); });
  }

 private:
  std::string with_sets(const auto& next) {
    const int block = dice_.one_in(2) ? dice_.below(dimension_) : 0;
    int index = 0;
    const std::string sets = list_of(dimension_, [&] {
      own_ = index;
      reach_ = index++ < block ? block : dimension_;
      return next();
    });
    return R"({"dimension":)" + std::to_string(dimension_) + R"(,"sets":)" + sets + "}";
  }
  std::string positive() {
    return dice_.among({"1", "1", "2", "3", "0.5", "\"1/3\"", "0.7", "1.25E1", "4e-2"});
  }
  std::string entry() { return dice_.below(5) < zeros_ ? "0" : positive(); }
  /// In continuous time, the set's own column mostly has a negative number in place of its item.
  std::string signed_list(const auto& item) {
    int column = -1;
    return list_of(dimension_, [&]() -> std::string {
      if (++column == own_ && continuous_ && !dice_.one_in(4))
        return dice_.among({"-1", "-0.3", "\"-7/3\"", "-40"});
      return item(column);
    });
  }
  std::string row() {
    return signed_list([&](int column) { return column < reach_ ? entry() : "0"; });
  }
  std::string center() { return continuous_ ? row() : vector(); }
  std::string vector() {
    if (dice_.one_in(4)) return entry();
    if (!continuous_ && !dice_.one_in(4)) return row();
    std::string text = R"({"index":[)" + std::to_string(dice_.below(dimension_));
    text += R"(],"value":[)" + entry();
    return text + R"(],"fill":)" + entry() + "}";
  }
  std::string finite(int rows) {
    const std::string repeated = row();
    return R"({"kind":"finite","rows":)" + list_of(rows, [&] { return dice_.one_in(2) ? repeated : row(); }) +
           "}";
  }
  std::string box() {
    if (dice_.one_in(2)) return R"({"kind":"box","max_sum":1.5,"upper":)" + vector() + "}";
    std::string text = R"({"kind":"box","lower":)";
    text += signed_list([&](int /*column*/) { return dice_.among({"0", "0", "0.25"}); });
    text += R"(,"upper":)" + list_of(dimension_, [&] { return dice_.among({"1", "2", "\"4/3\""}); });
    return text + dice_.among({"}", R"(,"min_sum":1})", R"(,"min_sum":0.75,"max_sum":2})"});
  }
  std::string polytope() {
    const int count = 1 + dice_.below(3);
    const auto constraint = [&] {
      return list_of(dimension_, [&] { return dice_.among({"0", "1", "2", "-1", "\"-1/2\""}); });
    };
    // The first constraint bounds the set if `upper` does not, and else keeps it away from the origin.
    const bool has_upper = dice_.one_in(2);
    std::string text = R"({"kind":"polytope","a":[)";
    text += list_of(dimension_, [&] { return has_upper ? "-1" : positive(); });
    text += "," + list_of(count, constraint).substr(1) + R"(,"b":[)" + (has_upper ? "-0.25," : "2,");
    text += list_of(count, [&] { return dice_.among({"0.5", "1", "3"}); }).substr(1);
    if (continuous_) text += R"(,"lower":)" + signed_list([](int /*column*/) { return "0"; });
    return text + (has_upper ? R"(,"upper":1.5})" : "}");
  }
  std::string set(int kind) {
    if (kind == 0) return finite(1 + dice_.below(3));
    if (kind == 1) return box();
    if (kind == 2) return polytope();
    const std::string start = R"({"center":)" + center();
    if (kind == 3) return start + R"(,"kind":"l1_ball","radius":)" + entry() + "}";
    return start + R"(,"kind":"ellipsoid","radii":)" + vector() + "}";
  }

  Dice& dice_;
  int dimension_;
  int zeros_;
  bool continuous_;
  int own_ = 0;    // The index of the current set.
  int reach_ = 0;  // The rows of the current set are zero from this column on.
};

std::string one_line(std::string text) {
  std::erase(text, '\n');
  return text;
}

CheckerInput paired(const std::string& family, const oracle::Certificate& certificate) {
  return {one_line(family), one_line(oracle::to_json(certificate))};
}

Sense any_sense(Dice& dice) { return dice.one_in(2) ? Sense::max : Sense::min; }

CheckerInput optimum(Dice& dice, int kinds, oracle::Strength strength) {
  const std::string text = FamilyWriter(dice).family(kinds);
  const Family family = io::parse_family(io::Bytes{"family.json", text}).family;
  const Sense sense = any_sense(dice);
  if (strength == oracle::Strength::exact_value) {
    return paired(text, oracle::certify(family, sense, reference::solve(family, {.sense = sense})));
  }
  fast::Options options{.sense = sense};
  if (dice.one_in(8)) options.max_iterations = 1;
  return paired(text, oracle::certify(family, sense, fast::solve(family, options), {.at_most = strength}));
}

CheckerInput graph(Dice& dice) {
  DegreeSequence graphs{.degrees = std::vector<Index>(2 + dice.below(4)), .loops = dice.one_in(2)};
  for (Index& degree : graphs.degrees) degree = dice.below(graphs.degrees.size());
  std::ostringstream text;
  io::write_family(text, io::Format::json, degree_family(graphs));
  const Sense sense = any_sense(dice);
  if (dice.one_in(2)) {
    const reference::Result result = reference::extremal_graph(graphs, {.sense = sense});
    return paired(text.str(), oracle::certify(graphs, sense, result));
  }
  const fast::Result result = fast::extremal_graph(graphs, {.sense = sense});
  return paired(text.str(), oracle::certify(graphs, sense, result, {.at_most = oracle::Strength::bounds}));
}

CheckerInput distance(Dice& dice) {
  const std::string text = FamilyWriter(dice).matrix();
  const Matrix matrix = io::parse_matrix(io::Bytes{"matrix.json", text}).matrix;
  const bool stabilize = dice.one_in(2);
  const Number target = Number::parse(dice.among({"1", "2.5", stabilize ? "1/3" : "20"}));
  const Norm norm = dice.one_in(2) ? Norm::one : Norm::infinity;
  const fast::DistanceOptions options{.target = target, .norm = norm};
  return paired(text,
                stabilize
                    ? oracle::certify_stabilize(matrix, target, norm, fast::stabilize(matrix, options))
                    : oracle::certify_destabilize(matrix, target, norm, fast::destabilize(matrix, options)));
}

CheckerInput continuous_answer(Dice& dice) {
  const bool is_distance = dice.one_in(3);
  const bool exact = !is_distance && dice.one_in(3);
  FamilyWriter writer(dice, true);
  const std::string text = is_distance ? writer.matrix() : writer.family(dice.one_in(2) ? 1 : exact ? 4 : 5);
  const Problem problem = io::parse_family(io::Bytes{"family.json", text}, {.continuous = true});
  if (!is_distance) {
    const auto strength = exact ? oracle::Strength::exact_value : oracle::Strength::optimal_choice;
    return paired(text, solve(problem, any_sense(dice), {.exact = exact}).certificate({.at_most = strength}));
  }
  const Target target{Number::parse(dice.among({"0", "-1/3", "2.5"})),
                      dice.one_in(2) ? Norm::one : Norm::infinity};
  return paired(text,
                (dice.one_in(2) ? stabilize(problem, target) : destabilize(problem, target)).certificate());
}

CheckerInput exact_analysis(Dice& dice) {
  const fuzz::Bytes bytes = fuzz::seeded_bytes(dice.below(1 << 30));
  fuzz::Source source(bytes);
  const auto [transitions, births, certificate] = fuzz::draw_certified_analysis(source);
  const auto written = [](const fuzz::Rows& rows) {
    std::ostringstream text;
    io::write_family(text, io::Format::json,
                     Family::single(fuzz::matrix_of(rows, static_cast<Index>(rows.size()))));
    return one_line(text.str());
  };
  CheckerInput input = paired(written(transitions), certificate);
  if (certificate.analysis->r0) input.births = written(births);
  return input;
}

}  // namespace

CheckerInput true_certificate_of_version_2(Dice& dice) {
  return dice.one_in(2) ? continuous_answer(dice) : exact_analysis(dice);
}

CheckerInput true_certificate(Dice& dice) {
  const int draw = dice.below(12);
  if (draw < 3) return optimum(dice, 1, oracle::Strength::optimal_choice);
  if (draw < 6) return optimum(dice, 5, oracle::Strength::bounds);
  if (draw < 9) return optimum(dice, draw == 6 ? 1 : 4, oracle::Strength::exact_value);
  return draw == 9 ? graph(dice) : distance(dice);
}

}  // namespace perron::testing
