#include <algorithm>
#include <cmath>
#include <limits>

#include "examples.hpp"

namespace perron::reference {
namespace {

Algebraic largest_root(std::vector<Integer> coefficients) {
  return largest_real_root(Polynomial(std::move(coefficients))).value();
}

Algebraic square_root(const Rational& value) {
  return largest_root({-numerator(value), 0, denominator(value)});
}

Polynomial random_polynomial(Draw& draw, int degree) {
  std::vector<Integer> coefficients;
  for (int power = 0; power < degree; ++power) coefficients.emplace_back(draw.between(-9, 9));
  coefficients.emplace_back(draw.between(1, 5));
  return Polynomial(std::move(coefficients));
}

TEST(Numbers, MeanWhatWasWritten) {
  EXPECT_EQ(rational("0.1"), Rational(1, 10));
  EXPECT_EQ(rational("-2/6"), Rational(-1, 3));
  EXPECT_EQ(rational("0.08e2"), 8);
  EXPECT_EQ(rational("1.000000000000000000000000000001") - 1, rational("1e-30"));
  EXPECT_EQ(to_rational(0.1), Rational(Integer(3602879701896397), Integer(1) << 55));
  EXPECT_THROW(to_rational(std::nan("")), InputError);
  for (const char* text :
       {"0", "0.1", "-0.1", "1/3", "1e-400", "1e300", "123456789012345678901234567890.5"}) {
    EXPECT_EQ(to_rational(to_number(rational(text))), rational(text));
  }
}

TEST(Numbers, RoundAsAsked) {
  const double largest = std::numeric_limits<double>::max();
  EXPECT_EQ(to_double(Rational(1, 10)), 0.1);
  EXPECT_EQ(to_double(Rational(1, 10), Rounding::down), std::nextafter(0.1, 0));
  EXPECT_EQ(to_double(Rational(-1, 10), Rounding::down), -0.1);
  EXPECT_EQ(to_double(rational("1e-400"), Rounding::up), std::numeric_limits<double>::denorm_min());
  EXPECT_EQ(to_double(2 * to_rational(largest), Rounding::down), largest);
  EXPECT_TRUE(std::isinf(to_double(2 * to_rational(largest))));
  EXPECT_EQ(decimal(Rational(2, 3), 3), "0.667");
  EXPECT_EQ(decimal(Rational(-2, 3), 3, Rounding::up), "-0.666");
  EXPECT_EQ(decimal(rational("999.96"), 4), "1000");
  EXPECT_EQ(decimal(rational("1.5e-200")), "1.5e-200");
  EXPECT_EQ(decimal(rational("4e200")), "4e+200");
}

TEST(Numbers, RepeatedColumnsAddUp) {
  const Matrix matrix = Matrix::sparse(2, std::vector<Count>{0, 3}, std::vector<Index>{1, 0, 1}, {1, 0, 2});
  EXPECT_TRUE(to_rational(matrix, 0) == (RationalRow{{1, 3}}));
}

TEST(Polynomial, GcdFindsAPlantedFactor) {
  for (int seed = 0; seed < with_effort(300); ++seed) {
    Draw draw(seed);
    const Polynomial common = random_polynomial(draw, seed % 5);
    const Polynomial a = random_polynomial(draw, 1 + seed % 4);
    // Whatever divides a and a·c + 1 divides 1.
    const Polynomial b = a * random_polynomial(draw, seed % 3) + Polynomial({1});
    EXPECT_EQ(gcd(a * common, b * common), common.primitive());

    const Division division = divide(b, a);
    EXPECT_EQ(Polynomial({division.scale}) * b, division.quotient * a + division.remainder);
    EXPECT_LT(division.remainder.degree(), a.degree());
  }
  EXPECT_EQ(Polynomial({1, -1, 0, -2}).to_string(), "-2*x^3 - x + 1");
  EXPECT_THROW(divide(Polynomial({1}), {}), InputError);
}

TEST(Algebraic, RealRootsAreThePlantedOnes) {
  for (int seed = 0; seed < with_effort(300); ++seed) {
    Draw draw(seed);
    Polynomial product({draw.between(1, 3), 0, 1});
    std::vector<Rational> signed_squares;  // x·|x| of each root x, which keeps their order.
    for (int factor = 0; factor < 5; ++factor) {
      const int top = draw.between(-8, 8);
      const int bottom = draw.between(1, 4);
      if (draw.one_in(2)) {
        product = product * Polynomial({-top, bottom});
        signed_squares.emplace_back(top * std::abs(top), bottom * bottom);
      } else {
        product = product * Polynomial({-std::abs(top), 0, bottom});
        signed_squares.insert(signed_squares.end(), {Rational(top, bottom), Rational(-top, bottom)});
      }
    }
    std::sort(signed_squares.rbegin(), signed_squares.rend());
    signed_squares.erase(std::unique(signed_squares.begin(), signed_squares.end()), signed_squares.end());

    const std::vector<Algebraic> roots = real_roots(product);
    ASSERT_EQ(roots.size(), signed_squares.size()) << seed;
    for (std::size_t k = 0; k < roots.size(); ++k) {
      const FieldElement x(roots[k]);
      EXPECT_EQ(x * x * x.sign(), signed_squares[k]) << seed;
      const Integer both = abs(numerator(signed_squares[k])) * denominator(signed_squares[k]);
      EXPECT_EQ(roots[k].to_rational().has_value(), sqrt(both) * sqrt(both) == both) << seed;
      for (std::size_t other = 0; other < roots.size(); ++other) {
        EXPECT_TRUE((roots[k] <=> roots[other]) == (other <=> k)) << seed;
      }
    }
  }
  EXPECT_FALSE(largest_real_root(Polynomial({1, 0, 1})));
  EXPECT_THROW(real_roots({}), InputError);
}

TEST(Algebraic, TellsATieFromANearTie) {
  // (x² − 2)(x² + x − 1)
  EXPECT_EQ(largest_root({2, -2, -3, 1, 1}), square_root(2));
  EXPECT_LT(square_root(2), square_root(2 + rational("1e-500")));
  EXPECT_GT(square_root(2), square_root(2 - rational("1e-500")));
  EXPECT_EQ(square_root(rational("4e-400")).to_rational(), rational("2e-200"));
}

TEST(Algebraic, IsExactAtHighDegreesAndFarFromOne) {
  for (const char* scale : {"1", "1e-30", "1e30"}) {
    // (x/s)^60 = 2^30, so x = ±s·√2.
    const Rational s = rational(scale);
    std::vector<Integer> coefficients(61);
    coefficients.front() = -pow(numerator(s), 60) * (Integer(1) << 30);
    coefficients.back() = pow(denominator(s), 60);
    const std::vector<Algebraic> roots = real_roots(Polynomial(coefficients));
    ASSERT_EQ(roots.size(), 2);
    EXPECT_EQ(roots[0].decimal(100), square_root(2 * s * s).decimal(100));
    EXPECT_EQ(roots[1].decimal(100), "-" + roots[0].decimal(100));
    EXPECT_LT(roots[0], square_root(2 * s * s + rational("1e-200")));
    EXPECT_EQ(roots[0], square_root(2 * s * s));
  }
  const std::vector<Algebraic> near_zero = real_roots(Polynomial({1, 1000, 1}));
  EXPECT_EQ(near_zero.at(0).decimal(7), "-0.001000001");
}

TEST(Polynomial, GcdKeepsAFactorThatVanishesModuloItsPrime) {
  const Polynomial factor({1, 2'147'483'647});
  EXPECT_EQ(gcd(factor * Polynomial({1, 1}), factor * Polynomial({2, 1})), factor);
  EXPECT_EQ(gcd(Polynomial({0, 1}), Polynomial({2'147'483'647, 1})), Polynomial({1}));
}

TEST(Algebraic, PrintsCorrectlyRoundedDigits) {
  EXPECT_EQ(square_root(2).decimal(), "1.41421356237309504880168872420969807857");
  for (int n = 2; n < 100; ++n) EXPECT_EQ(square_root(n).to_double(), std::sqrt(n));
  EXPECT_EQ(std::nextafter(square_root(3).to_double(Rounding::down), 2),
            square_root(3).to_double(Rounding::up));
  const auto [lower, upper] = square_root(2).enclosure(1000);
  EXPECT_TRUE(lower * lower < 2 && 2 < upper * upper && upper - lower < rational("1e-300"));
}

TEST(Field, SeesAZeroThatThePolynomialHides) {
  const Algebraic theta = largest_root({2, -2, -3, 1, 1});
  const FieldElement x(theta);
  EXPECT_EQ((x * x - 2 + rational("1e-300")).sign(), 1);
  EXPECT_EQ((x * x - 2).sign(), 0);
  EXPECT_EQ(theta.polynomial(), Polynomial({-2, 0, 1}));
  EXPECT_THROW(1 / (x * x - 2), InputError);
  EXPECT_THROW(x + FieldElement(square_root(3)), InputError);
}

TEST(Field, DividesModuloAReduciblePolynomial) {
  for (int seed = 0; seed < with_effort(200); ++seed) {
    Draw draw(seed);
    const Polynomial factor = random_polynomial(draw, 2);
    const Algebraic theta = largest_real_root(factor * random_polynomial(draw, 3)).value();
    const FieldElement a(theta, random_polynomial(draw, 4));
    const FieldElement b(theta, seed % 2 == 0 ? factor : random_polynomial(draw, 4));
    if (b.sign() == 0) continue;
    EXPECT_EQ(a / b * b, a) << seed;
    EXPECT_DOUBLE_EQ((a / b).to_double(), a.to_double() / b.to_double()) << seed;
    EXPECT_EQ(a.to_algebraic().decimal(), a.decimal()) << seed;
  }
}

TEST(Field, ComparesAcrossFields) {
  const FieldElement root_2(square_root(2));
  const FieldElement root_8(square_root(8));
  EXPECT_EQ(2 * root_2, root_8);
  EXPECT_LT(-2 * root_2 - rational("1e-100"), -root_8);
  EXPECT_TRUE((Ratio{1, root_2} == Ratio{2, root_8}));
  EXPECT_TRUE((Ratio{root_2, 0} > Ratio{root_8, 1}));
  EXPECT_EQ((Ratio{root_2, 8 * root_2}).decimal(2), "0.13");
  EXPECT_THROW((Ratio{1, 0}).decimal(), InputError);
}

}  // namespace
}  // namespace perron::reference
