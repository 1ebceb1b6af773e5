// Test 2: each chosen row lies in its set.
#include "field.hpp"
#include "rejection.hpp"
#include "tests.hpp"

namespace perron::checker {
namespace {

/// Each sum runs over the columns that the row or the set lists, and then over all others at once.
struct Membership {
  Profile row;
  Index dimension;
  Index set;

  void at_most(const Rational& left, const Rational& right, const char* inequality, Place place = {}) const {
    place.set = set;
    if (left > right) reject_inequality(inequality, left, right, place);
  }
  void within(const Profile& lower, const Profile* upper) const {
    const std::vector<Index> columns = merged(row.listed.index, lower.listed.index);
    for (const Index j : columns)
      at_most(lower[j], row[j], "membership: lower <= chosen entry", {.column = j});
    if (std::ssize(columns) < dimension) at_most(lower.fill, 0, "membership: lower <= chosen entry");
    if (upper == nullptr) return;
    for (const Index j : row.listed.index) {
      at_most(row[j], (*upper)[j], "membership: chosen entry <= upper", {.column = j});
    }
  }

  void operator()(const ExactBox& box) const {
    within(box.lower, &box.upper);
    Rational sum;
    for (const Rational& value : row.listed.value) sum += value;
    if (box.min_sum) at_most(*box.min_sum, sum, "membership: min_sum <= chosen row's sum");
    if (box.max_sum) at_most(sum, *box.max_sum, "membership: chosen row's sum <= max_sum");
  }
  void operator()(const ExactPolytope& polytope) const {
    within(polytope.lower, polytope.upper ? &*polytope.upper : nullptr);
    // A vertex has one long denominator. Taking it out saves a greatest common divisor in every term.
    Rational denominator = 1;
    for (const Rational& value : row.listed.value)
      denominator = denominator * Rational::of(mpq_class((value * denominator).odd_part().get_den()));
    Profile whole = row;
    for (Rational& value : whole.listed.value) value = value * denominator;
    for (Count k = 0; k < polytope.source.a.rows(); ++k) {
      Rational sum;
      AnyRow{&polytope.source.a, k}.for_each(
          [&](Index j, const Rational& entry) { sum += entry * whole[j]; });
      at_most(sum / denominator, Rational::of(polytope.source.b.exact(k)), "membership: a . chosen row <= b",
              {.row = k});
    }
  }
  void operator()(const ExactBall& ball) const {
    const std::vector<Index> columns = merged(row.listed.index, ball.center.listed.index);
    Rational distance = ball.center.fill * (dimension - std::ssize(columns));
    for (const Index j : columns) {
      const Rational step = row[j] - ball.center[j];
      distance += step.sign() < 0 ? -step : step;
    }
    at_most(distance, ball.radius, "membership: chosen row's distance <= radius");
  }
  void operator()(const ExactEllipsoid& ellipsoid) const {
    const auto square = [this](const Rational& step, const Rational& radius) {
      if (step.sign() == 0) return step;
      require(radius.sign() != 0, "membership: the chosen row moves an entry whose radius is 0",
              {.set = set});
      return (step / radius) * (step / radius);
    };
    const std::vector<Index> columns =
        merged(row.listed.index, merged(ellipsoid.center.listed.index, ellipsoid.radii.listed.index));
    const std::int64_t others = dimension - std::ssize(columns);
    Rational sum = others > 0 ? square(ellipsoid.center.fill, ellipsoid.radii.fill) * others : 0;
    for (const Index j : columns) sum += square(row[j] - ellipsoid.center[j], ellipsoid.radii[j]);
    at_most(sum, 1, "membership: chosen row's sum of squares <= 1");
  }
};

}  // namespace

void test_membership(const Sets& sets, const Certificate& certificate) {
  for (Index set = 0; set < sets.dimension(); ++set) {
    const Index choice = certificate.choice[set];
    if (sets.size(set) > 0) {
      require(choice < sets.size(set), "membership: the set has no such row", {.set = set, .row = choice});
      continue;
    }
    require(choice < std::ssize(certificate.rows), "membership: the choice is not in \"rows\"", {.set = set});
    const SparseList<Rational>& row = certificate.rows[choice];
    for (std::size_t entry = 0; entry < row.index.size(); ++entry) {
      const Place place{.set = set, .column = row.index[entry]};
      require(row.index[entry] < sets.dimension(), "membership: the chosen row is too long", place);
      require(row.value[entry].sign() >= 0, "membership: the chosen entry is negative", place);
    }
    std::visit(Membership{{row}, sets.dimension(), set}, sets.convex(set));
  }
}

}  // namespace perron::checker
