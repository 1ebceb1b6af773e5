// Tests 1 to 4 of an allocation: the coverage, and what the tree must exclude.
#include "perron/checker/allocation.hpp"

#include "allocation/tree.hpp"
#include "field.hpp"
#include "perron/model/ieee.hpp"
#include "rejection.hpp"
#include "statement.hpp"

namespace perron::checker {
namespace {

void require_at_most(const Rational& left, const Rational& right, const char* inequality) {
  if (left > right) reject_inequality(inequality, left, right, {});
}

/// The tests of version 1 on one matrix.
void test_enclosure(const std::string& key, const Matrix& matrix, const Certificate& plain, int threads) {
  const Verdict verdict = check(Family::single(matrix), plain, threads);
  if (verdict.accepted) return;
  const std::size_t place_length = std::string_view(InputError("", verdict.place).what()).size();
  throw Rejection(key + ": " + verdict.reason.substr(place_length), verdict.place);
}

/// Returns its cost.
Rational test_coverage(const Groups& groups, const std::vector<Rational>& coverage, Index dimension) {
  require_length("coverage", coverage.size(), dimension);
  Rational cost;
  for (Index i = 0; i < dimension; ++i) {
    require(coverage[i].sign() >= 0, "coverage: it is negative", {.set = i});
    require(coverage[i] <= Rational::of(groups.max_coverage.exact(i)),
            "coverage: it is above the largest coverage", {.set = i});
    cost += Rational::of(groups.cost.exact(i)) * coverage[i];
  }
  return cost;
}

/// Returns the bounds on σ.
RadiusBounds test_scale(const Matrix& matrix, const RadiusProof& scale, const Rational& r0, int threads) {
  require(scale.lower.sign() > 0, "scale: lower is not positive");
  Certificate plain{.claim = {Sense::min, scale.lower, scale.upper},
                    .choice = std::vector<Index>(matrix.columns()),
                    .ceiling = {.level = scale.level}};
  for (const Rational& entry : scale.floor) plain.floor.vector.push_back({entry});
  for (const Rational& entry : scale.ceiling) plain.ceiling.vector.push_back({entry});
  test_enclosure("scale", matrix, plain, threads);
  return {r0 / scale.upper, r0 / scale.lower};
}

void test_question(const Certificate& certificate) {
  require(certificate.allocation.has_value(), "allocation: the certificate is not about an allocation");
  const Problem& problem = *certificate.problem;
  const Claim& claim = certificate.claim;
  require(claim.sense == Sense::min, "allocation: the sense is not \"min\"");
  require(certificate.proves == Strength::bounds, "allocation: only \"bounds\" can be proved");
  require(claim.lower.sign() >= 0, "claim: lower is negative");
  require(claim.lower <= claim.upper, "claim: lower is above upper");
  require(problem.budget.value_or(problem.target).sign() >= 0 && problem.r0.value_or(0).sign() >= 0,
          "problem: a number is negative");
}

Matrix matrix_in_question(const Matrix& input, const Groups& groups, const Problem& problem) {
  if (!problem.reciprocal) return input;
  for (Index i = 0; i < input.columns(); ++i) {
    require(Rational::of(groups.cost.exact(i)).sign() > 0, "reciprocal: the cost is not positive",
            {.set = i});
  }
  return reciprocal_matrix(input, groups.cost);
}

void test_allocation(const Matrix& input, const Groups& groups, const Certificate& certificate, int threads) {
  const IeeeMode mode;
  validate(certificate);
  validate(Family::single(input));
  validate(groups, input.columns());
  test_question(certificate);
  const Problem& problem = *certificate.problem;
  const Claim& claim = certificate.claim;
  const Allocation& allocation = *certificate.allocation;
  const Matrix matrix = matrix_in_question(input, groups, problem);

  const Rational cost = test_coverage(groups, allocation.coverage, matrix.columns());
  test_enclosure("radius", covered_matrix(matrix, groups.efficacy, allocation.coverage),
                 {.claim = {Sense::min, allocation.radius.lower, allocation.radius.upper},
                  .choice = certificate.choice,
                  .rows = certificate.rows,
                  .floor = certificate.floor,
                  .ceiling = certificate.ceiling},
                 threads);
  const RadiusBounds scale =
      problem.r0 ? test_scale(matrix, *allocation.scale, *problem.r0, threads) : RadiusBounds{1, 1};
  const Rational radius = scale.upper * allocation.radius.upper;
  if (problem.budget) {
    require_at_most(cost, *problem.budget, "coverage: cost <= budget");
    require_at_most(radius, claim.upper, "coverage: radius <= claim.upper");
  } else {
    require_at_most(cost, claim.upper, "coverage: cost <= claim.upper");
    if (!problem.r0 || *problem.r0 > problem.target)
      require_at_most(radius, problem.target, "coverage: radius <= target");
  }

  if (claim.lower.sign() == 0) return;
  require(allocation.beyond.sign() > 0, "beyond: it is not positive");
  const Rational excluded = scale.lower * allocation.beyond;
  if (problem.budget) {
    require_at_most(claim.lower, excluded, "beyond: claim.lower <= excluded radius");
  } else {
    require(scale.lower.sign() > 0, "beyond: r0 is 0, so no cost is needed");
    require_at_most(problem.target, excluded, "beyond: target <= excluded radius");
  }
  test_tree(matrix, groups, allocation, problem.budget.value_or(claim.lower));
}

}  // namespace

Verdict check(const Matrix& matrix, const Groups& groups, const Certificate& certificate, int threads) {
  try {
    test_allocation(matrix, groups, certificate, threads);
  } catch (const Rejection& rejection) {
    return {.reason = rejection.what(), .place = rejection.place()};
  }
  return {.accepted = true, .statement = allocation_statement(certificate)};
}

}  // namespace perron::checker
