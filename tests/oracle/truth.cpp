// The truth of a claim, from the characteristic polynomials of all members. No witness is read.
#include <algorithm>

#include "certify/exact.hpp"
#include "oracle/support.hpp"
#include "perron/reference/best_row.hpp"
#include "perron/reference/brute_force.hpp"
#include "perron/reference/eigenvector.hpp"

namespace perron::testing {
namespace {

using oracle::for_reference;
using reference::Algebraic;
using reference::RationalRow;
using Exact = reference::Rational;

Exact entry_of(const RationalRow& row, Index column) {
  const auto found = std::ranges::find(row, column, &reference::Entry::column);
  return found == row.end() ? Exact(0) : found->value;
}

/// Straight from the definitions of the sets.
struct Contains {
  const RationalRow& row;
  Index dimension;

  template <class Term>
  Exact sum(const Term& term) const {
    Exact total;
    for (Index j = 0; j < dimension; ++j) total += term(j, entry_of(row, j));
    return total;
  }
  static Exact at(const Vector& vector, Index j) { return reference::to_rational(vector[j]); }
  bool within(const Vector& lower, const std::optional<Vector>& upper) const {
    return sum([&](Index j, const Exact& x) {
             return x < at(lower, j) || (upper && x > at(*upper, j)) ? 1 : 0;
           }) == 0;
  }

  bool operator()(const Box& box) const {
    const Exact total = sum([](Index, const Exact& x) { return x; });
    return within(box.lower, box.upper) && !(box.min_sum && total < reference::to_rational(*box.min_sum)) &&
           !(box.max_sum && total > reference::to_rational(*box.max_sum));
  }
  bool operator()(const Polytope& polytope) const {
    for (Count k = 0; k < polytope.a.rows(); ++k) {
      const RationalRow a = reference::to_rational(polytope.a, k);
      if (sum([&](Index j, const Exact& x) { return x * entry_of(a, j); }) >
          reference::to_rational(polytope.b[k]))
        return false;
    }
    return within(polytope.lower, polytope.upper);
  }
  bool operator()(const L1Ball& ball) const {
    return sum([&](Index j, const Exact& x) { return abs(x - at(ball.center, j)); }) <=
           reference::to_rational(ball.radius);
  }
  template <class Other>
  bool operator()(const Other& /*set*/) const {
    throw Unsupported("brute force takes polyhedral sets");
  }
};

/// Empty unless it is a member.
std::optional<Matrix> chosen_member(const Family& family, const Certificate& certificate) {
  const Index dimension = family.dimension();
  if (std::ssize(certificate.choice) != dimension) return std::nullopt;
  reference::RationalMatrix matrix;
  for (Index set = 0; set < dimension; ++set) {
    const Index choice = certificate.choice[set];
    const ConvexSet* convex = family.convex(set);
    if (choice >= (convex != nullptr ? std::ssize(certificate.rows) : family.set_size(set)))
      return std::nullopt;
    if (convex == nullptr) {
      matrix.push_back(reference::to_rational(family.stack(), family.first_row(set) + choice));
      continue;
    }
    const auto& [columns, values] = certificate.rows[choice];
    RationalRow& row = matrix.emplace_back();
    for (std::size_t at = 0; at < columns.size(); ++at) {
      if (columns[at] >= dimension || values[at] < 0) return std::nullopt;
      row.push_back({columns[at], for_reference(values[at])});
    }
    if (!std::visit(Contains{row, dimension}, *convex)) return std::nullopt;
  }
  return reference::to_matrix(matrix);
}

/// In one dimension an ellipsoid is a ball.
Family polyhedral(const Family& family) {
  const auto* ellipsoid = family.dimension() == 1 ? std::get_if<Ellipsoid>(family.convex(0)) : nullptr;
  return ellipsoid != nullptr ? Family::from_sets({L1Ball{ellipsoid->center, ellipsoid->radii[0]}}) : family;
}

const char* fault_in_radius(const Family& family, const Certificate& certificate) {
  const std::optional<Matrix> member = chosen_member(family, certificate);
  if (!member) return "the chosen matrix is no member";
  const Algebraic attained = reference::spectral_radius(*member);
  const Algebraic optimum = reference::brute_force(family, certificate.claim.sense).rho;
  for (const Algebraic& radius : {attained, optimum}) {
    if (radius < for_reference(certificate.claim.lower)) return "the lower bound is too high";
    if (radius > for_reference(certificate.claim.upper)) return "the upper bound is too low";
  }
  if (certificate.proves != Strength::bounds && attained != optimum) return "the choice is not optimal";
  if (const auto& root = certificate.root) {
    if (optimum < for_reference(root->lower) || optimum > for_reference(root->upper))
      return "the optimum is outside the interval";
    std::vector<reference::Integer> coefficients;
    for (const Rational& value : root->polynomial) coefficients.push_back(numerator(for_reference(value)));
    if (reference::FieldElement(optimum, reference::Polynomial(coefficients)).sign() != 0)
      return "the optimum is not a root";
  }
  return nullptr;
}

const char* fault_in_distance(const Family& family, const Certificate& certificate) {
  const checker::Problem& problem = *certificate.problem;
  const bool down = problem.kind == checker::Problem::Kind::stabilize;
  const Matrix center = problem.norm == Norm::one ? family.stack().transposed() : family.stack();
  const auto ball = [&](const Rational& radius) {
    return ball_family(center, reference::to_number(for_reference(radius)));
  };
  const auto meets = [&](const Algebraic& radius) {
    return down ? radius <= for_reference(problem.target) : radius >= for_reference(problem.target);
  };
  const std::optional<Matrix> member = chosen_member(ball(certificate.claim.upper), certificate);
  if (!member) return "the chosen matrix is too far";
  if (!meets(reference::spectral_radius(*member))) return "the chosen matrix misses the target";
  if (certificate.claim.lower > 0 &&
      meets(reference::brute_force(ball(certificate.claim.lower), down ? Sense::min : Sense::max).rho)) {
    return "a closer matrix meets the target";
  }
  return nullptr;
}

}  // namespace

::testing::AssertionResult is_true(const Family& family, const Certificate& certificate) {
  const bool distance = certificate.problem && certificate.problem->kind != checker::Problem::Kind::graph;
  const char* fault =
      distance ? fault_in_distance(family, certificate) : fault_in_radius(polyhedral(family), certificate);
  if (fault == nullptr) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << fault << " in\n" << oracle::to_json(certificate);
}

}  // namespace perron::testing
