#include "perron/checker/check.hpp"

#include <algorithm>

#include "analysis/parts.hpp"
#include "perron/checker/shift.hpp"
#include "perron/model/ieee.hpp"
#include "rejection.hpp"
#include "statement.hpp"
#include "tests.hpp"

namespace perron::checker {
namespace {

bool is_about_distance(const Certificate& certificate) {
  return is_about(certificate, Problem::Kind::stabilize) || is_about(certificate, Problem::Kind::destabilize);
}

bool is_one_matrix(const Family& family) {
  return family.is_finite() && family.stack().rows() == family.dimension();
}

/// A family or a matrix, in the certificate's time.
template <class Input>
void validate_input(const Input& input, const Certificate& certificate) {
  certificate.shift ? validate_metzler(input) : validate(input);
}

/// What the tests of version 1 take in place of a family, a matrix or an eigenvalue.
template <class Input>
Input after_shift(const Input& input, const Certificate& certificate) {
  return certificate.shift ? shifted(input, *certificate.shift) : input;
}
Rational after_shift(const Rational& eigenvalue, const Certificate& certificate) {
  return eigenvalue + certificate.shift.value_or(0);
}

void test_shape(Index dimension, const Certificate& certificate) {
  const auto test_length = [dimension](const char* key, const auto& list, bool optional = false) {
    if (!optional || !list.empty()) require_length(key, list.size(), dimension);
  };
  test_length("choice", certificate.choice);
  test_length("floor.vector", certificate.floor.vector);
  test_length("ceiling.vector", certificate.ceiling.vector);
  test_length("ceiling.level", certificate.ceiling.level);
  test_length("floor.duals", certificate.floor.duals, true);
  test_length("ceiling.duals", certificate.ceiling.duals, true);
  test_length("ceiling.zero_duals", certificate.ceiling.zero_duals, true);
  require(certificate.claim.lower <= certificate.claim.upper, "claim: lower is above upper");
}

void test_radius(const Sets& sets, const Certificate& certificate) {
  const Claim claim{certificate.claim.sense, after_shift(certificate.claim.lower, certificate),
                    after_shift(certificate.claim.upper, certificate)};
  test_shape(sets.dimension(), certificate);
  if (is_about(certificate, Problem::Kind::graph)) {
    for (const SparseList<Rational>& row : certificate.rows) {
      require(std::ranges::all_of(row.value, [](const Rational& entry) { return entry == 0 || entry == 1; }),
              "graph: an entry of \"rows\" is neither 0 nor 1");
    }
  }
  test_membership(sets, certificate);

  const std::optional<Root>& root = certificate.root;
  if (root) {
    require(claim.lower <= root->lower, "root: the interval begins below the claim's lower bound");
    require(root->upper <= claim.upper, "root: the interval ends above the claim's upper bound");
  }
  const Field field = root ? Field(*root) : Field();
  const Scalar lower = root ? field.theta() : Scalar{claim.lower};
  const Scalar upper = root ? field.theta() : Scalar{claim.upper};
  const bool maximum = claim.sense == Sense::max;
  test_floor(sets, maximum ? Rows::chosen : Rows::all, lower, certificate, field);

  const bool boxed = certificate.proves == Strength::optimal_choice && claim.lower != claim.upper;
  if (boxed) test_box(sets, certificate, claim);
  // As L ≤ U, a level that passes with L, for test 6, passes with U too.
  const auto bound = [&](Index level) -> const Scalar& {
    return boxed && level != certificate.ceiling.level[certificate.box->pivot] ? lower : upper;
  };
  test_ceiling(sets, maximum ? Rows::all : Rows::chosen, bound, certificate, field);
}

void test_distance(const Family& family, const Certificate& certificate) {
  const Claim& claim = certificate.claim;
  const Problem& problem = *certificate.problem;
  require(is_one_matrix(family), "distance: the input is not one matrix");
  require(claim.sense == Sense::min, "distance: the sense is not \"min\"");
  require(certificate.proves == Strength::bounds, "distance: only \"bounds\" can be proved");
  require(claim.lower.sign() >= 0, "distance: the lower bound is negative");
  test_shape(family.dimension(), certificate);

  const Matrix upright = after_shift(family, certificate).stack();
  // Otherwise the balls, which are cut off at 0, would miss some matrices that are as close.
  for (Index set = 0; certificate.shift && set < family.dimension(); ++set) {
    require(claim.lower <= entry_of(upright, set, set),
            "continuous: the shifted diagonal entry is below the claim's lower bound", {.set = set});
  }
  const Matrix center = problem.norm == Norm::one ? upright.transposed() : upright;
  const Sets far(center, claim.upper);
  const Sets near(center, claim.lower);
  test_membership(far, certificate);
  const Field field;
  const bool stabilize = problem.kind == Problem::Kind::stabilize;
  const Scalar low{after_shift(stabilize ? problem.beyond : problem.target, certificate)};
  const Scalar high{after_shift(stabilize ? problem.target : problem.beyond, certificate)};
  const auto ceiling_bound = [&high](Index /*level*/) -> const Scalar& { return high; };
  if (stabilize) test_ceiling(far, Rows::chosen, ceiling_bound, certificate, field);
  if (!stabilize) test_floor(far, Rows::chosen, low, certificate, field);
  if (claim.lower.sign() == 0) return;
  require(high.constant < low.constant, "distance: \"beyond\" is not strictly on the far side of the target");
  if (stabilize) test_floor(near, Rows::all, low, certificate, field);
  if (!stabilize) test_ceiling(near, Rows::all, ceiling_bound, certificate, field);
}

/// All but `r0`. The family is that of the matrix A.
void test_analysis(const Family& family, const Certificate& certificate, int threads) {
  const Analysis& analysis = *certificate.analysis;
  require(is_one_matrix(family), "analysis: the input is not one matrix");
  require(certificate.claim.sense == Sense::max, "analysis: the sense is not \"max\"");
  require(certificate.proves == Strength::bounds, "analysis: only \"bounds\" can be proved");
  test_radius(Sets(after_shift(family, certificate), threads), certificate);
  if (analysis.vectors) test_vectors(family.stack(), certificate, threads);
  if (analysis.stationary) test_stationary(family.stack(), *analysis.stationary, threads);
}

void test_chosen(const Sets& sets, const Certificate& certificate, const Matrix& written) {
  const Index dimension = sets.dimension();
  require(written.rows() == dimension && written.columns() == dimension,
          "matrix: its size is not the input's");
  const Matrix matrix = after_shift(written, certificate);
  test_shape(dimension, certificate);
  for (Index set = 0; set < dimension; ++set) {
    require(certificate.choice[set] < (sets.size(set) > 0 ? sets.size(set) : std::ssize(certificate.rows)),
            "membership: the set has no such row", {.set = set});
    const Profile chosen{sorted_row(sets.chosen_row(set, certificate))};
    const Profile given{sorted_row({&matrix, set})};
    for (const Index column : merged(chosen.listed.index, given.listed.index))
      require(chosen[column] == given[column], "matrix: the entry is not the chosen one",
              {.set = set, .column = column});
  }
}

Verdict rejected(const Rejection& rejection) {
  return {.reason = rejection.what(), .place = rejection.place()};
}

}  // namespace

Verdict check(const Family& family, const Certificate& certificate, int threads) {
  const IeeeMode mode;
  validate(certificate);
  validate_input(family, certificate);
  try {
    require(!certificate.allocation,
            "allocation: the certificate is about an allocation, but no costs were given");
    if (certificate.analysis) {
      require(!certificate.analysis->r0,
              "r0: the certificate is about a matrix with births, but none were given");
      test_analysis(family, certificate, threads);
      return {.accepted = true, .statement = analysis_statement(certificate)};
    }
    if (is_about_distance(certificate)) {
      test_distance(family, certificate);
      return {.accepted = true, .statement = distance_statement(certificate)};
    }
    test_radius(Sets(after_shift(family, certificate), threads), certificate);
  } catch (const Rejection& rejection) {
    return rejected(rejection);
  }
  return {.accepted = true,
          .proves = certificate.proves,
          .statement = radius_statement(certificate, "matrix of the family")};
}

Verdict check(const Matrix& transitions, const Matrix& births, const Certificate& certificate, int threads) {
  const IeeeMode mode;
  validate(certificate);
  validate_input(transitions, certificate);
  validate(births);
  const Family family = Family::single(sum_of(transitions, births));
  try {
    require(certificate.analysis && certificate.analysis->r0,
            "r0: births were given, but the certificate has no \"r0\"");
    test_analysis(family, certificate, threads);
    test_reproduction(transitions, births, *certificate.analysis->r0, certificate.shift.has_value(), threads);
  } catch (const Rejection& rejection) {
    return rejected(rejection);
  }
  return {.accepted = true, .statement = analysis_statement(certificate)};
}

Verdict check(const DegreeSequence& graphs, const Certificate& certificate) {
  const IeeeMode mode;
  validate(certificate);
  validate(graphs);
  try {
    require(is_about(certificate, Problem::Kind::graph), "graph: the certificate is not about graphs");
    require(certificate.problem->loops == graphs.loops,
            "graph: the certificate and the input differ on loops");
    test_radius(Sets(graphs), certificate);
  } catch (const Rejection& rejection) {
    return rejected(rejection);
  }
  const char* member = graphs.loops ? "digraph with these degrees" : "loopless digraph with these degrees";
  return {.accepted = true, .proves = certificate.proves, .statement = radius_statement(certificate, member)};
}

Verdict check_chosen(const Family& family, const Certificate& certificate, const Matrix& matrix) {
  const IeeeMode mode;
  validate(certificate);
  validate_input(matrix, certificate);
  if (certificate.shift) validate_metzler(family);
  const bool distance = is_about_distance(certificate);
  try {
    const Family input = after_shift(family, certificate);
    test_chosen(distance ? Sets(input.stack(), 0) : Sets(input, 1), certificate,
                distance && certificate.problem->norm == Norm::one ? matrix.transposed() : matrix);
  } catch (const Rejection& rejection) {
    return rejected(rejection);
  }
  return {.accepted = true, .statement = "The matrix given is the chosen one."};
}

}  // namespace perron::checker
