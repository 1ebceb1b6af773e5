// Polytopes too large to enumerate. A member and multipliers with the same value prove each other optimal.
#ifdef PERRON_HAS_CLP
#include <gtest/gtest.h>

#include <numeric>
#include <random>

#include "exact_families.hpp"
#include "perron/fast/best_row.hpp"
#include "perron/model/generate.hpp"

namespace perron::convex_test {
namespace {

/// All its constraints pass through one corner of the unit cube, and every fifth is an equality. Columns and
/// constraints are scaled by up to 10^±spread.
Polytope degenerate_polytope(Index dimension, int constraints, int spread, std::mt19937& engine) {
  const auto below = [&](int count) { return static_cast<int>(engine() % count); };
  const auto number = [](int digits, int exponent) {
    return Number::parse(std::to_string(digits) + "e" + std::to_string(exponent));
  };
  std::vector<int> corner;
  std::vector<int> units;
  NumbersBuilder upper;
  for (Index column = 0; column < dimension; ++column) {
    corner.push_back(below(2));
    units.push_back(below(2 * spread + 1) - spread);
    upper.push(number(1, units.back()));
  }
  const bool is_sparse = below(2) == 0;
  NumbersBuilder a;
  NumbersBuilder b;
  for (int constraint = 0; constraint < constraints; ++constraint) {
    const int unit = below(2 * spread + 1) - spread;
    std::vector<int> row(dimension);
    for (int& entry : row) entry = is_sparse ? static_cast<int>(below(5) == 0) : below(19) - 6;
    for (const int sign : {1, -1}) {
      if (sign < 0 && constraint % 5 != 0) continue;
      for (Index column = 0; column < dimension; ++column)
        a.push(number(sign * row[column], unit - units[column]));
      b.push(number(sign * std::inner_product(row.begin(), row.end(), corner.begin(), 0), unit));
    }
  }
  const auto rows = static_cast<Count>(b.size());
  return {Matrix::dense(rows, dimension, std::move(a).finish()),
          std::move(b).finish(),
          {},
          Vector::dense(std::move(upper).finish())};
}

/// The two LP solvers, and the exact product of each set's best row, must tell one story.
void expect_proved_optimum(const Family& family, Sense sense) {
  const fast::Result result = fast::solve(family, {.sense = sense});
  const fast::Result by_clp = fast::solve(family, {.sense = sense, .shortcuts = fast::Shortcuts::never});
  EXPECT_EQ(result.status, Status::optimal) << result.summary();
  EXPECT_EQ(by_clp.status, Status::optimal) << by_clp.summary();
  EXPECT_LE(std::max(result.lower, by_clp.lower), std::min(result.upper, by_clp.upper));

  const Matrix chosen = fast::chosen_matrix(family, result);
  const fast::ScaledVector& vector = sense == Sense::max ? result.witness.ceiling : result.witness.floor;
  const int sign = sense == Sense::max ? 1 : -1;
  Point objective = exact(vector);
  for (mpq_class& weight : objective) weight *= sign;
  for (Index set = 0; set < family.dimension(); ++set) {
    const auto& polytope = std::get<Polytope>(*family.convex(set));
    EXPECT_TRUE(contains(polytope, exact_row(chosen, set)));
    const fast::BestRow best = fast::best_row(family, set, vector, sense);
    const Point row = exact(best.row, family.dimension());
    const mpq_class product = dot(row, objective);
    const std::optional<mpq_class> bound = dual_bound(polytope, objective, best.multipliers);
    ASSERT_TRUE(bound && contains(polytope, row));
    EXPECT_TRUE(*bound - product <= 1e-13 * abs(product));
    EXPECT_TRUE(product <= sign * mpq_class(best.bound));
  }
}

TEST(LargePolytopes, ThePapersRandomFamilyIsSolved) {
  expect_proved_optimum(random_polytope_family(30, 15), Sense::max);
}

TEST(LargePolytopes, RowsAreDoublesWhereAllConstraintsFaceOneWay) {
  const Family packing = random_polytope_family(40, 40);
  std::vector<RowSet> sets;
  for (Index set = 0; set < packing.dimension(); ++set) {
    const Numbers& entries = std::get<Polytope>(*packing.convex(set)).a.entries();
    std::vector<double> negated;
    for (const double entry : entries.values()) negated.push_back(-entry);
    sets.emplace_back(Polytope{Matrix::dense(40, 40, negated), std::vector<double>(40, -1), {}, Vector(1.0)});
  }
  for (const auto& [family, sense] :
       {std::pair(packing, Sense::max), std::pair(Family::from_sets(sets), Sense::min)}) {
    const Matrix chosen = fast::chosen_matrix(family, fast::solve(family, {.sense = sense}));
    EXPECT_FALSE(chosen.entries().is_rounded());
    for (Index set = 0; set < family.dimension(); ++set)
      EXPECT_TRUE(contains(*family.convex(set), exact_row(chosen, set)));
  }
}

TEST(LargePolytopes, DegenerateVerticesEqualitiesAndBadScalingAreOrdinary) {
  for (int seed = 0; seed < with_effort(6); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    std::mt19937 engine(seed);
    const Index dimension = 10 + seed % 7;
    const int spread = std::array{0, 3, 30}[seed % 3];
    std::vector<RowSet> sets;
    for (Index set = 0; set < dimension; ++set)
      sets.emplace_back(degenerate_polytope(dimension, 12, spread, engine));
    for (const Sense sense : senses) expect_proved_optimum(Family::from_sets(sets), sense);
  }
}

}  // namespace
}  // namespace perron::convex_test
#endif
