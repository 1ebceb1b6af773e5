// Soundness: whatever the checker accepts is true, however the certificate or the family was changed.
#include <sstream>

#include "checks/checks.hpp"
#include "checks/forgery.hpp"
#include "checks/judge.hpp"
#include "checks/survey.hpp"
#include "perron/io/write.hpp"
#include "perron/oracle/certify.hpp"
#include "perron/oracle/json.hpp"

namespace perron::fuzz {
namespace {

using checker::Certificate;
using checker::Strength;

/// True, but often weak: half of the runs stop at a poor choice.
Certificate draw_certificate(Trial& trial, const Family& family, bool has_ellipsoid) {
  Source& source = trial.source;
  const Sense sense = source.pick({Sense::max, Sense::min});
  if (!has_ellipsoid && source.one_in(4))
    return oracle::certify(family, sense, solve_exactly(trial, family, sense));
  fast::Options options = draw_options(source, family, sense);
  options.max_iterations = source.pick({100, 1});
  trial.show(family, options);
  const Strength at_most = source.pick({Strength::bounds, Strength::optimal_choice, Strength::exact_value});
  return oracle::certify(family, sense, fast::solve(family, options), {at_most});
}

bool is_accepted(Trial& trial, const Family& family, const Certificate& certificate) {
  if (trial.on_exhibit) {
    std::ostringstream text;
    io::write_family(text, io::Format::json, family);
    trial.on_exhibit({{{"family.json", text.str()}, {"certificate.json", oracle::to_json(certificate)}},
                      "check family.json --certificate certificate.json"});
  }
  try {
    return checker::check(family, certificate).accepted;
  } catch (const InputError&) {
    return false;
  }
}

Rows claimed_member(const Family& family, const Certificate& certificate) {
  const Sketch finite_sets = sketch_of(family);
  Rows rows;
  for (Index set = 0; set < family.dimension(); ++set) {
    const Index choice = certificate.choice.at(set);
    if (family.convex(set) == nullptr) {
      rows.push_back(finite_sets.sets[set].at(choice));
      continue;
    }
    const auto& listed = certificate.rows.at(choice);
    Entries& row = rows.emplace_back(family.dimension());
    for (std::size_t k = 0; k < listed.index.size(); ++k) row.at(listed.index[k]) = exact(listed.value[k]);
    require(contains(family, set, row), "an accepted choice is a member of the family");
  }
  return rows;
}

/// `known` is a true certificate, which stands in for the exact optimum of a family with an ellipsoid.
void judge_optimum_claim(const Family& family, const Certificate& certificate, const Certificate* known) {
  const Sense sense = certificate.claim.sense;
  const Algebraic lower = exact(certificate.claim.lower);
  const Algebraic upper = exact(certificate.claim.upper);
  const Algebraic radius = radius_of(claimed_member(family, certificate));
  require(lower <= radius && radius <= upper, "an accepted choice has a radius within the bounds");
  if (known != nullptr) {
    require(sense != known->claim.sense || (certificate.claim.lower <= known->claim.upper &&
                                            known->claim.lower <= certificate.claim.upper),
            "two accepted claims do not contradict each other");
    return;
  }
  const Algebraic optimum = reference::solve(family, {.sense = sense}).rho;
  require(lower <= optimum && optimum <= upper, "accepted bounds enclose the optimum");
  require(certificate.proves == Strength::bounds || radius == optimum,
          "an accepted optimal choice is optimal");
  if (certificate.proves != Strength::exact_value) return;
  const checker::Root& root = certificate.root.value();
  reference::FieldElement value;
  for (auto term = root.polynomial.rbegin(); term != root.polynomial.rend(); ++term) {
    value = value * reference::FieldElement(optimum) + exact(*term);
  }
  require(
      value.sign() == 0 && Algebraic(exact(root.lower)) <= optimum && optimum <= Algebraic(exact(root.upper)),
      "an accepted exact value is the optimum");
}

void judge_distance_claim(const Matrix& matrix, const Certificate& certificate) {
  const checker::Problem& problem = certificate.problem.value();
  const Matrix center = problem.norm == Norm::one ? matrix.transposed() : matrix;
  const bool stabilizes = problem.kind == checker::Problem::Kind::stabilize;
  const Algebraic target = exact(problem.target);
  const Algebraic found =
      radius_of(claimed_member(ball_family(center, number_of(exact(certificate.claim.upper))), certificate));
  require(stabilizes ? found <= target : found >= target, "an accepted closest matrix meets the target");
  if (certificate.claim.lower == 0) return;
  const Family nearer = ball_family(center, number_of(exact(certificate.claim.lower)));
  const Algebraic best = reference::solve(nearer, {.sense = stabilizes ? Sense::min : Sense::max}).rho;
  require(stabilizes ? best > target : best < target,
          "nothing within an accepted lower bound meets the target");
}

Certificate draw_distance_certificate(Source& source, const Matrix& matrix) {
  const fast::DistanceOptions options{
      source.pick({1, 3, 8}), source.pick({Norm::infinity, Norm::one}), {.tolerance = 1e-4, .threads = 1}};
  if (source.one_in(2)) {
    return oracle::certify_destabilize(matrix, options.target, options.norm,
                                       fast::destabilize(matrix, options));
  }
  return oracle::certify_stabilize(matrix, options.target, options.norm, fast::stabilize(matrix, options));
}

/// One entry is changed, or one row added, anywhere.
Family altered(Source& source, const Family& family) {
  Sketch sketch = sketch_of(family);
  Rows& set = sketch.sets[source.below(family.dimension())];
  if (source.one_in(2)) set.push_back(Entries(set.front()));
  Entries& row = set[set.size() - 1 - source.below(static_cast<int>(set.size()))];
  Rational& entry = row[source.below(family.dimension())];
  entry = source.pick<Rational>({entry + 1, 0, entry * (1 + power(2, -40)), entry * (1 - power(2, -40))});
  return sketch.fits_doubles() ? draw_storage(source, sketch) : family;
}

struct Case {
  Family family;
  Certificate certificate;
  bool has_ellipsoid = false;
};

Case draw_case(Trial& trial) {
  Source& source = trial.source;
  const int kind = source.below(8);
  if (kind < 4) {
    const Family family = draw_storage(source, draw_sketch(source, {.dimension = 4, .extremes = kind == 3}));
    return {family, draw_certificate(trial, family, false)};
  }
  if (kind < 7) {
    const ConvexSketch sketch = draw_convex_family(source);
    return {sketch.built_in, draw_certificate(trial, sketch.built_in, sketch.has_ellipsoid),
            sketch.has_ellipsoid};
  }
  const Rows rows = draw_rows(source, {.dimension = 3, .extremes = false});
  const Matrix matrix = matrix_of(rows, static_cast<Index>(rows.size()));
  return {Family::single(matrix), draw_distance_certificate(source, matrix)};
}

}  // namespace

void check_checker(Trial& trial) {
  Source& source = trial.source;
  const auto [family, genuine, has_ellipsoid] = draw_case(trial);
  require(is_accepted(trial, family, genuine), "the checker accepts a result's certificate");
  trial.reach(genuine.problem ? "distance" : checker::name(genuine.proves));
  for (int count = 0; count < 16; ++count) {
    const bool alters_family = family.is_finite() && !genuine.problem && source.one_in(4);
    const Family input = alters_family ? altered(source, family) : family;
    const Certificate certificate = count == 0 || alters_family ? genuine : forged(source, genuine);
    if (count > 0 && !alters_family && certificate == genuine) continue;
    const bool accepted = is_accepted(trial, input, certificate);
    trial.reach(accepted ? "a change accepted" : "a change rejected", count > 0);
    if (!accepted) continue;
    if (certificate.problem) {
      judge_distance_claim(input.stack(), certificate);
    } else {
      judge_optimum_claim(input, certificate, has_ellipsoid ? &genuine : nullptr);
    }
  }
}

void check_certificate_reader(Trial& trial) {
  Source& source = trial.source;
  Family family = family_of({{{{1, 2}, {3, 0}}, {{1, 1}}}});
  std::string text;
  if (source.one_in(2)) {
    const Case drawn = draw_case(trial);
    family = drawn.family;
    text = oracle::to_json(drawn.certificate);
    require(oracle::parse_certificate(text) == drawn.certificate, "a certificate survives a round trip");
    text = damaged(source, text);
    read_damaged_allocation(trial);
  } else {
    const auto bytes = source.rest();
    text.assign(bytes.begin(), bytes.end());
  }
  if (trial.on_exhibit) {
    trial.show(family, "");
    trial.on_exhibit({{{"certificate.json", text}}, "check family.json --certificate certificate.json"});
  }
  Certificate certificate;
  try {
    certificate = oracle::parse_certificate(text);
  } catch (const InputError&) {
    trial.reach("refused");
    return;
  }
  trial.reach("read");
  require(oracle::parse_certificate(oracle::to_json(certificate)) == certificate,
          "what was read survives a round trip");
  trial.reach("accepted", is_accepted(trial, family, certificate));
}

}  // namespace perron::fuzz
