#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>

#include "fast/brute_force.hpp"
#include "perron/fast/applications.hpp"
#include "perron/model/generate.hpp"
#include "support/shared_files.hpp"

namespace perron::fast {
namespace {

using perron::testing::compare_radius;
using perron::testing::exact_matrix;
using perron::testing::ExactMatrix;
using perron::testing::with_effort;

mpq_class largest_row_distance(const ExactMatrix& from, const ExactMatrix& to) {
  mpq_class largest;
  for (std::size_t row = 0; row < from.size(); ++row) {
    mpq_class sum;
    for (std::size_t column = 0; column < from.size(); ++column)
      sum += abs(from[row][column] - to[row][column]);
    largest = std::max(largest, sum);
  }
  return largest;
}

/// The least radius in a ball is reached by taking each row's mass away in one common order of the columns.
bool some_order_gets_below(const ExactMatrix& matrix, const mpq_class& radius, const mpq_class& target) {
  std::vector<std::size_t> order(matrix.size());
  std::iota(order.begin(), order.end(), 0);
  do {
    ExactMatrix cut = matrix;
    for (auto& row : cut) {
      mpq_class left = radius;
      for (const std::size_t column : order) {
        const mpq_class taken = std::min(left, row[column]);
        row[column] -= taken;
        left -= taken;
      }
    }
    if (compare_radius(cut, target) <= 0) return true;
  } while (std::ranges::next_permutation(order).found);
  return false;
}

/// The largest is reached by adding all of it to one column.
bool some_column_gets_above(const ExactMatrix& matrix, const mpq_class& radius, const mpq_class& target) {
  for (std::size_t column = 0; column < matrix.size(); ++column) {
    ExactMatrix raised = matrix;
    for (auto& row : raised) row[column] += radius;
    if (compare_radius(raised, target) >= 0) return true;
  }
  return false;
}

Matrix small_matrix(std::mt19937& random) {
  const auto dimension = static_cast<Index>(1 + random() % 6);
  const auto zeros = random() % 7;
  const bool ties = random() % 2 == 0;
  const bool sparse = random() % 2 == 0;
  std::vector<Count> starts{0};
  std::vector<Index> columns;
  NumbersBuilder entries;
  for (Index at = 0; at < dimension * dimension; ++at) {
    const bool zero = random() % 8 < zeros;
    if (!zero || !sparse) {
      columns.push_back(at % dimension);
      entries.push(zero   ? Number()
                   : ties ? Number(static_cast<double>(1 + random() % 2))
                          : Number::parse(std::to_string(1 + random() % 999) + "e-3"));
    }
    if (at % dimension == dimension - 1) starts.push_back(std::ssize(columns));
  }
  return sparse ? Matrix::sparse(dimension, starts, columns, std::move(entries).finish())
                : Matrix::dense(dimension, dimension, std::move(entries).finish());
}

/// Everything that a result claims, whatever its status.
void expect_true_claims(const Matrix& matrix, const DistanceOptions& options, bool down,
                        const DistanceResult& result) {
  const bool by_columns = options.norm == Norm::one;
  const ExactMatrix input = exact_matrix(by_columns ? matrix.transposed() : matrix);
  const ExactMatrix found = exact_matrix(by_columns ? result.matrix.transposed() : result.matrix);
  const mpq_class target = exact_matrix(Matrix{{options.target}})[0][0];
  EXPECT_NO_THROW(validate(result.matrix));
  EXPECT_LE(largest_row_distance(input, found), result.upper);
  EXPECT_GE(compare_radius(found, target) * (down ? -1 : 1), 0);
  if (result.lower == 0) return;
  EXPECT_FALSE(down ? some_order_gets_below(input, result.lower, target)
                    : some_column_gets_above(input, result.lower, target));
}

TEST(Distance, AgreesWithBruteForce) {
  constexpr std::array targets{"1", "0.3", "2", "0", "1e-6", "7/3", "9"};
  for (int seed = 0; seed < with_effort(700); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    std::mt19937 random(seed);
    const Matrix matrix = small_matrix(random);
    const DistanceOptions options{Number::parse(targets.at(seed % 7)),
                                  seed % 3 == 0 ? Norm::one : Norm::infinity};
    for (const bool down : {true, false}) {
      const DistanceResult result = down ? stabilize(matrix, options) : destabilize(matrix, options);
      expect_true_claims(matrix, options, down, result);
      // Doubles cannot always show that a radius equals the target.
      const bool on_target =
          compare_radius(exact_matrix(matrix), exact_matrix(Matrix{{options.target}})[0][0]) == 0;
      if (on_target) {
        EXPECT_LT(result.upper, 1e-12);
      } else {
        EXPECT_EQ(result.status, Status::optimal)
            << down << " [" << result.lower << ", " << result.upper << "]";
      }
    }
  }
}

TEST(Distance, KeepsItsClaimsWhenStoppedEarly) {
  for (int seed = 0; seed < with_effort(150); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    std::mt19937 random(seed);
    const Matrix matrix = small_matrix(random);
    for (const bool down : {true, false}) {
      const DistanceOptions options{.target = down ? 0.25 : 5, .solver = {.max_iterations = 1 + seed % 3}};
      const DistanceResult result = down ? stabilize(matrix, options) : destabilize(matrix, options);
      EXPECT_LE(result.iterations, 1 + seed % 3);
      expect_true_claims(matrix, options, down, result);
    }
  }
}

TEST(Distance, IsZeroForAMatrixThatMeetsTheTarget) {
  const Matrix stable{{0.5, 3}, {0, 0.25}};
  const DistanceResult result = stabilize(stable);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.upper, 0);
  EXPECT_EQ(exact_matrix(result.matrix), exact_matrix(stable));
  EXPECT_EQ(destabilize(stable, {.target = 0.4}).upper, 0);
}

TEST(Distance, IsZeroForAStochasticMatrix) {
  const Number third = Number::parse("1/3");
  const Matrix by_rows{
      {Number::parse("0.1"), Number::parse("0.9"), 0}, {third, third, third}, {0, 0.25, 0.75}};
  EXPECT_EQ(stabilize(by_rows).upper, 0);
  EXPECT_EQ(destabilize(by_rows).upper, 0);
  EXPECT_EQ(stabilize(by_rows.transposed(), {.norm = Norm::one}).upper, 0);
  EXPECT_EQ(stabilize(Matrix{{1, 7}, {0, 0.5}}).upper, 0);
  EXPECT_EQ(destabilize(Matrix{{0.5, 7}, {0, 1}}).upper, 0);
}

TEST(Distance, IsNotZeroJustPastTheTarget) {
  EXPECT_GT(stabilize(Matrix{{Number::parse("1.00000000000000000001")}}).upper, 0);
  EXPECT_GT(destabilize(Matrix{{Number::parse("0.99999999999999999999")}}).upper, 0);
}

TEST(Distance, MeetsItsBoundsOnLargerMatrices) {
  for (int seed = 0; seed < with_effort(6); ++seed) {
    for (const Matrix& matrix : {random_positive_matrix(60, seed), random_sparse_matrix(100, {}, seed)}) {
      const DistanceResult down = stabilize(matrix);
      EXPECT_EQ(down.status, Status::optimal) << "seed " << seed;
      EXPECT_NEAR(down.rho, 1, 1e-6);
      const DistanceResult up = destabilize(matrix, {.target = 40});
      EXPECT_EQ(up.status, Status::optimal) << "seed " << seed;
      EXPECT_NEAR(up.rho, 40, 1e-6);
    }
  }
}

TEST(Distance, RefusesBadInput) {
  EXPECT_THROW(stabilize(Matrix{{1, 2}}), InputError);
  EXPECT_THROW(stabilize(Matrix{{-1}}), InputError);
  EXPECT_THROW(destabilize(Matrix{{1}}, {.target = -1}), InputError);
}

}  // namespace
}  // namespace perron::fast
