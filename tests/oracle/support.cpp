#include "oracle/support.hpp"

#include "perron/io/read.hpp"

namespace perron::testing {
namespace {

std::string json_list(const std::vector<std::string>& items) {
  std::string text;
  for (const std::string& item : items) text += (text.empty() ? "" : ",") + item;
  return "[" + text + "]";
}

}  // namespace

Family family_from(const std::string& json) {
  return io::parse_family(io::Bytes{"family.json", json}).family;
}

Family family_of(const std::vector<std::string>& sets) {
  return family_from(R"({"dimension":)" + std::to_string(sets.size()) + R"(,"sets":)" + json_list(sets) +
                     "}");
}

Family case_family(const std::string& name) { return io::read_family(case_file(name)).family; }

std::string Seeded::entry() {
  constexpr std::array entries{"0", "0", "0", "0", "0", "1", "1", "2", "3", "0.7", "\"1/3\""};
  return entries.at(below(entries.size()));
}

std::string Seeded::row(Index dimension) {
  std::vector<std::string> entries(dimension);
  for (std::string& text : entries) text = entry();
  return json_list(entries);
}

std::string Seeded::finite_set(Index dimension) {
  std::vector<std::string> rows(1 + below(3));
  for (std::string& text : rows) text = row(dimension);
  return R"({"kind":"finite","rows":)" + json_list(rows) + "}";
}

std::string Seeded::convex_set(Index dimension, int kind) {
  const std::string first = row(dimension);
  const std::string size = std::to_string(below(4));
  if (kind == 1) return R"({"kind":"l1_ball","center":)" + first + R"(,"radius":)" + entry() + "}";
  if (kind == 3) {
    return R"({"kind":"ellipsoid","center":)" + first + R"(,"radii":)" +
           (below(3) == 0 ? entry() : row(dimension)) + "}";
  }
  if (kind == 2) {
    const std::string ones = json_list(std::vector<std::string>(dimension, "1"));
    const std::string minus = json_list(std::vector<std::string>(dimension, "-1"));
    if (below(2) == 0) return R"({"kind":"polytope","upper":2,"a":[)" + first + R"(],"b":[)" + size + "]}";
    std::vector<std::string> sparing(dimension, "0");
    for (Index j = 1; j < dimension; ++j) sparing[j] = entry();
    return R"({"kind":"polytope","a":)" + json_list({ones, minus, json_list(sparing)}) + R"(,"b":[3,-1,)" +
           size + "]}";
  }
  switch (below(4)) {
    case 0:
      return R"({"kind":"box","upper":)" + first + R"(,"max_sum":)" + size + "}";
    case 1:
      return R"({"kind":"box","lower":)" + first + R"(,"upper":3,"min_sum":)" + size + "}";
    case 2:
      return R"({"kind":"box","upper":{"index":[0],"value":[3]},"min_sum":1,"max_sum":2})";
    default:
      return R"({"kind":"box","lower":0.1,"upper":1.5,"min_sum":1,"max_sum":2.5})";
  }
}

Family Seeded::finite_family(Index dimension) { return mixed_family(dimension, 0); }

Family Seeded::mixed_family(Index dimension, int kinds) {
  std::vector<std::string> sets(dimension);
  for (std::string& set : sets) {
    const int kind = below(kinds + 1);
    set = kind == kinds ? finite_set(dimension) : convex_set(dimension, kind);
  }
  return family_of(sets);
}

Matrix Seeded::matrix(Index dimension) {
  std::vector<std::string> sets(dimension);
  for (std::string& set : sets) set = R"({"kind":"finite","rows":[)" + row(dimension) + "]}";
  return family_of(sets).stack();
}

Certificate certified(const Family& family, Sense sense, Strength at_most) {
  return oracle::certify(family, sense, fast::solve(family, {.sense = sense}), {.at_most = at_most});
}

bool is_narrow(const Certificate& certificate, const char* tolerance) {
  const checker::Claim& claim = certificate.claim;
  return claim.upper - claim.lower <= claim.upper * Rational::parse(tolerance);
}

::testing::AssertionResult survives_json(const Family& family, const Certificate& certificate) {
  const Certificate read = oracle::parse_certificate(oracle::to_json(certificate));
  if (!(read == certificate)) return ::testing::AssertionFailure() << "it reads back differently";
  const checker::Verdict verdict = check(family, read);
  return verdict.accepted ? ::testing::AssertionSuccess() : ::testing::AssertionFailure() << verdict.reason;
}

}  // namespace perron::testing
