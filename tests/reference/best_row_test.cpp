#include "perron/reference/best_row.hpp"

#include <algorithm>

#include "examples.hpp"

namespace perron::reference {
namespace {

Rational product(const RationalRow& row, const std::vector<Rational>& w) {
  Rational sum;
  for (const auto& [column, value] : row) sum += value * w[column];
  return sum;
}

/// S(w, dual) of docs/certificates.md. It throws if the dual needs a bound that the set does not have.
Rational dual_bound(const ConvexSet& set, std::vector<Rational> w, const Dual<Rational>& dual) {
  const Rational& t = dual.scalar;
  Rational sum;
  if (const auto* ball = std::get_if<L1Ball>(&set)) {
    EXPECT_TRUE(t >= 0 && t >= *std::max_element(w.begin(), w.end()));
    for (Index j = 0; j < std::ssize(w); ++j) sum += to_rational(ball->center[j]) * std::max(w[j], -t);
    return sum + t * to_rational(ball->radius);
  }
  if (const auto* box = std::get_if<Box>(&set)) {
    for (Index j = 0; j < std::ssize(w); ++j) {
      sum += (w[j] - t) * to_rational((w[j] <= t ? box->lower : box->upper)[j]);
    }
    return t == 0 ? sum : sum + t * to_rational((t > 0 ? box->max_sum : box->min_sum).value());
  }
  const auto& polytope = std::get<Polytope>(set);
  for (Count k = 0; k < polytope.a.rows(); ++k) {
    const Rational& z = dual.multipliers.at(k);
    EXPECT_GE(z, 0);
    sum += z * to_rational(polytope.b[k]);
    for (const auto& [column, value] : to_rational(polytope.a, k)) w[column] -= z * value;
  }
  for (Index j = 0; j < std::ssize(w); ++j) {
    sum += w[j] * to_rational((w[j] <= 0 ? polytope.lower : polytope.upper.value())[j]);
  }
  return sum;
}

Family with_first_set(const RowSet& set, Index dimension) {
  std::vector<RowSet> sets(dimension, Box{.upper = 1});
  sets[0] = set;
  return Family::from_sets(std::move(sets));
}

TEST(BestRow, IsTheBestVertexAndItsDualProvesIt) {
  for (int seed = 0; seed < with_effort(1000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Draw draw(seed);
    const Index dimension = 1 + seed % 4;
    const Family family = with_first_set(draw.any_set(dimension), dimension);
    const std::vector<RationalRow> corners = vertices(family, 0);
    std::vector<Rational> w;
    for (Index j = 0; j < dimension; ++j) w.emplace_back(draw.between(-3, 3));
    for (const Sense sense : both_senses) {
      const int sign = sense == Sense::max ? 1 : -1;
      const BestRow<Rational> best = best_row(family, 0, w, sense);
      EXPECT_EQ(best.value, product(best.row, w));
      EXPECT_NE(std::ranges::count(corners, best.row), 0);
      for (const RationalRow& corner : corners) EXPECT_LE(sign * product(corner, w), sign * best.value);
      if (family.convex(0) == nullptr) continue;
      std::vector<Rational> maximized = w;
      for (Rational& entry : maximized) entry *= sign;
      EXPECT_EQ(dual_bound(*family.convex(0), maximized, best.dual), sign * best.value);
    }
  }
}

// Beale (1955): the simplex method cycles here if it takes the steepest column.
TEST(BestRow, EndsOnBealesExample) {
  const auto n = Number::parse;
  const Polytope beale{.a = {{0.25, -60, n("-1/25"), 9}, {0.5, -90, n("-1/50"), 3}, {0, 0, 1, 0}},
                       .b = {0, 0, 1},
                       .upper = 100};
  const std::vector<Rational> w{Rational(3, 4), -150, Rational(1, 50), -6};
  EXPECT_EQ(best_row(with_first_set(beale, 4), 0, w, Sense::max).value, Rational(1, 20));
}

TEST(BestRow, NamesASetThatIsEmptyOrUnbounded) {
  const Number just_over_2 = Number::parse("2.000000000000000000000000000001");
  const std::vector<std::pair<RowSet, std::string>> cases{
      {Box{.lower = 2, .upper = 1}, "empty"},
      {Box{.upper = 1, .min_sum = just_over_2}, "empty"},
      {Polytope{.a = {{1, 1}, {-1, -1}}, .b = {1, -2}}, "empty"},
      {Polytope{.a = {{0, 0}}, .b = {-1}, .upper = 1}, "empty"},
      {Polytope{.a = {{1, -1}}, .b = {1}}, "unbounded"}};
  for (const auto& [set, cause] : cases) {
    try {
      solve(Family::from_sets({Matrix{{1, 1}}, set}));
      ADD_FAILURE() << "no error for a set that is " << cause;
    } catch (const InputError& error) {
      EXPECT_EQ(error.place().set, 1);
      EXPECT_NE(std::string(error.cause()).find(cause), std::string::npos) << error.what();
    }
  }
}

TEST(BruteForce, RefusesWhatItCannotFinish) {
  EXPECT_THROW(vertices(with_first_set(Box{.upper = 1}, 40), 0), Unsupported);
  EXPECT_THROW(brute_force(Family::stacked(Draw(0).rows(100, 10), 10), Sense::max), Unsupported);
  EXPECT_THROW(vertices(cycling_family(), 3), InputError);
}

}  // namespace
}  // namespace perron::reference
