#include "perron/reference/eigenvector.hpp"

#include <gmpxx.h>

#include <algorithm>

#include "examples.hpp"
#include "perron/fast/eigenvector.hpp"

namespace perron::reference {
namespace {

/// Definition 2 at ε = 2^-600: the Perron vector of A + εE, with largest entry 1. Adding I leaves it alone,
/// and repeated squaring finds it with no subtraction, in spite of eigenvalues that differ by ε.
std::vector<double> perturbed_eigenvector(const Matrix& matrix) {
  constexpr int bits = 768;
  constexpr int epsilon_bits = 600;
  const Index d = matrix.columns();
  const mpf_class zero(0, bits);
  std::vector<mpf_class> power(d * d, zero);
  for (Index k = 0; k < d * d; ++k) {
    power[k] =
        (mpf_class(1, bits) >> epsilon_bits) + matrix.row(k / d).values[k % d] + (k / d == k % d ? 1 : 0);
  }
  std::vector<mpf_class> square = power;
  for (int step = 0; step < epsilon_bits + 40; ++step) {
    for (Index k = 0; k < d * d; ++k) {
      square[k] = 0;
      for (Index j = 0; j < d; ++j) square[k] += power[k / d * d + j] * power[j * d + k % d];
    }
    const mpf_class scale(1 / *std::ranges::max_element(square), bits);
    for (Index k = 0; k < d * d; ++k) power[k] = square[k] * scale;
  }
  std::vector<mpf_class> sums(d, zero);
  for (Index k = 0; k < d * d; ++k) sums[k / d] += power[k];
  const mpf_class largest = *std::ranges::max_element(sums);
  std::vector<double> direction;
  for (const mpf_class& sum : sums) direction.push_back(mpf_class(sum / largest).get_d());
  return direction;
}

TEST(Eigenvector, IsTheLimitOfDefinition2) {
  int multiple = 0;
  int irrational_multiple = 0;
  for (int seed = 0; seed < with_effort(100) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Matrix matrix = Draw(seed).reducible_matrix(2 + seed % 5);
    const Eigenpair pair = selected_eigenvector(matrix);
    ASSERT_EQ(pair.status, Status::optimal);
    const std::vector<Ratio> exact = normalized(pair.eigenvector);
    const std::vector<double> limit = perturbed_eigenvector(matrix);
    for (std::size_t i = 0; i < limit.size(); ++i) EXPECT_NEAR(exact[i].to_double(), limit[i], 1e-15);
    if (leading_eigenvectors(matrix).basis.size() == 1) continue;
    ++multiple;
    irrational_multiple += pair.rho.to_rational() ? 0 : 1;
  }
  EXPECT_GT(multiple, irrational_multiple);
  EXPECT_GT(irrational_multiple, 0);
}

TEST(Eigenvector, IsLeadingOnReducibleMatrices) {
  for (int seed = 0; seed < with_effort(500) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Matrix matrix = Draw(seed).reducible_matrix(1 + seed % 14);
    const Eigenpair pair = selected_eigenvector(matrix);
    EXPECT_EQ(pair.rho, brute_force(Family::single(matrix), Sense::max).rho);
    EXPECT_TRUE(pair.lower <= pair.rho && pair.rho <= pair.upper);
    expect_leading_eigenvector(to_rational(matrix), pair.rho, pair.eigenvector);
    const LeadingEigenvectors leading = leading_eigenvectors(matrix);
    ASSERT_FALSE(leading.basis.empty());
    for (const auto& v : leading.basis) expect_leading_eigenvector(to_rational(matrix), leading.rho, v);
  }
}

TEST(Eigenvector, IsTheFastSolversToo) {
  for (int seed = 0; seed < with_effort(500) && !HasFailure(); ++seed) {
    const Matrix matrix = Draw(seed).reducible_matrix(1 + seed % 14);
    const std::vector<Ratio> exact = normalized(selected_eigenvector(matrix).eigenvector);
    const std::vector<double> in_doubles = fast::selected_eigenvector(matrix).eigenvector;
    ASSERT_EQ(in_doubles.size(), exact.size());
    for (std::size_t i = 0; i < exact.size(); ++i)
      EXPECT_NEAR(exact[i].to_double(), in_doubles[i], 1e-9) << seed;
  }
}

// S⁻¹AS has the radius of A, and for a diagonal S with long entries, rows with unrelated denominators.
TEST(Eigenvector, FollowsADiagonalSimilarity) {
  for (int seed = 0; seed < with_effort(40) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Draw draw(seed);
    const Matrix matrix = draw.rows(8, 8);
    std::vector<Rational> s;
    for (int i = 0; i < 8; ++i) s.emplace_back(pow(Integer(10), 40) + draw.between(1, 1000));
    RationalMatrix similar = to_rational(matrix);
    for (int i = 0; i < 8; ++i) {
      for (auto& [column, value] : similar[i]) value *= s[column] / s[i];
    }
    const Eigenpair pair = selected_eigenvector(to_matrix(similar));
    EXPECT_EQ(pair.rho, spectral_radius(matrix));
    expect_leading_eigenvector(similar, pair.rho, pair.eigenvector);
  }
}

TEST(Eigenvector, HasItsClosedForm) {
  EXPECT_EQ(selected_eigenvector(Matrix{{0, 0}, {0, 0}}).eigenvector, integers({1, 1}));
  EXPECT_EQ(selected_eigenvector(Matrix{{0, 1}, {0, 0}}).eigenvector, integers({1, 0}));
  EXPECT_EQ(selected_eigenvector(Matrix{{1, 0, 2}, {0, 1, 3}, {0, 0, 1}}).eigenvector, integers({2, 3, 0}));
  const Eigenpair graded =
      selected_eigenvector(Matrix{{0, 1e6, 0}, {0, 0, 1e6}, {Number::parse("1e-12"), 0, 0}});
  EXPECT_EQ(graded.rho, 1);
  EXPECT_EQ(normalized(graded.eigenvector)[2].constant(), rational("1e-12"));
  EXPECT_EQ(spectral_radius(Matrix{{1, 1}, {1, 0}}).polynomial(), Polynomial({-1, -1, 1}));
}

TEST(Eigenvector, RefusesAMatrixThatIsNotSquareOrHasANegativeEntry) {
  EXPECT_THROW(selected_eigenvector(Matrix{{1, 1}}), InputError);
  EXPECT_THROW(spectral_radius(Matrix{{1, 1}, {-1, 1}}), InputError);
  EXPECT_THROW(leading_eigenvectors(Matrix()), InputError);
}

}  // namespace
}  // namespace perron::reference
