// The checker's own arithmetic, against GMP's plain rationals.
#include <algorithm>
#include <cmath>
#include <limits>

#include "certify/rounding.hpp"
#include "oracle/support.hpp"
#include "tests.hpp"

namespace perron::testing {
namespace {

Rational any_rational(Seeded& seeded) {
  constexpr std::int64_t largest = std::numeric_limits<std::int64_t>::max();
  const std::array<Rational, 6> odd_parts{0,
                                          seeded.below(9),
                                          largest - seeded.below(4),
                                          Rational(largest) * seeded.below(1000),
                                          Rational(seeded.below(1000)) / (1 + seeded.below(1000)),
                                          (std::int64_t{1} << seeded.below(63)) + seeded.below(2)};
  return odd_parts.at(seeded.below(6)) *
         Rational(seeded.below(2) == 0 ? 1 : -1, seeded.below(2) * (seeded.below(140) - 70));
}

TEST(Rational, AgreesWithGmp) {
  Seeded seeded(0);
  for (int round = 0; round < with_effort(20'000); ++round) {
    const Rational a = any_rational(seeded);
    const Rational b = any_rational(seeded);
    const mpq_class p = a.to_fraction();
    const mpq_class q = b.to_fraction();
    ASSERT_TRUE(a + b == Rational::of(mpq_class(p + q)) && a - b == Rational::of(mpq_class(p - q)))
        << p << " " << q;
    ASSERT_TRUE(a * b == Rational::of(mpq_class(p * q))) << p << " " << q;
    ASSERT_TRUE(q == 0 || a / b == Rational::of(mpq_class(p / q))) << p << " " << q;
    ASSERT_TRUE((a <=> b) == (cmp(p, q) <=> 0) && (a == b) == (p == q)) << p << " " << q;
    ASSERT_TRUE(Rational::parse(a.to_string()) == a) << p;
    ASSERT_TRUE(abs(Rational::parse(a.to_decimal(5)).to_fraction()) <= abs(p)) << p;
    ASSERT_TRUE(abs(Rational::parse(a.to_decimal(5, true)).to_fraction()) >= abs(p)) << p;
    const Rational c = any_rational(seeded);
    ASSERT_EQ(checker::sign_of_sum({a, b, c, -a}), sgn(q + c.to_fraction()));
    ASSERT_TRUE(oracle::round_down(a, 20) <= a && a <= oracle::round_up(a, 20)) << p;
    const mpq_class root = oracle::root_above(a * a, 40).to_fraction();
    ASSERT_TRUE(abs(p) <= root && root <= abs(p) * (1 + 0x1p-38)) << p;
  }
}

TEST(Rational, ReadsEachFormAndNothingElse) {
  EXPECT_EQ(Rational::parse("-012").to_fraction(), -12);
  EXPECT_EQ(Rational::parse("2/6").to_fraction(), mpq_class(1, 3));
  EXPECT_EQ(Rational::parse("1.25e-1").to_fraction(), mpq_class(1, 8));
  EXPECT_EQ(Rational::parse("3p+2").to_fraction(), 12);
  for (const char* text : {"", "-", "+1", "1.", ".5", "1/0", "1/-2", "1E3", "1e", "1.5p3", "1/2e3", " 1",
                           "0x1", "1e1000001", "1p-100000001", "1e99999999999999999999"}) {
    EXPECT_THROW(Rational::parse(text), InputError) << text;
  }
  EXPECT_THROW(Rational::parse(std::string(1'000'001, '1')), InputError);
}

// The estimates may settle an inequality only if it is true, however close its sides are.
TEST(Checker, DecidesInequalitiesThatHoldOrFailByAHair) {
  constexpr Index dimension = 12;
  for (int seed = 0; seed < with_effort(60); ++seed) {
    Seeded seeded(seed);
    NumbersBuilder entries;
    Certificate certificate{.choice = std::vector<Index>(dimension),
                            .ceiling = {.level = std::vector<Index>(dimension)}};
    const int range = seed % 3 == 0 ? 3 : 300;
    for (Index j = 0; j < dimension; ++j)
      certificate.floor.vector.push_back({Rational(1 + seeded.below(1 << 30), seeded.below(range)) / 7});
    certificate.ceiling.vector = certificate.floor.vector;
    std::vector<mpq_class> ratios(dimension);
    for (Index at = 0; at < dimension * dimension; ++at) {
      const std::string digits = std::to_string(seeded.below(1 << 30));
      const Number entry =
          seed % 2 == 0
              ? Number(std::ldexp(seeded.below(1 << 30), seeded.below(range) - seed % 4 * 537))
              : Number::parse(digits + (at % 5 == 0 ? "/7" : "e-" + std::to_string(seeded.below(range))));
      entries.push(entry);
      ratios[at / dimension] += Rational::of(entry).to_fraction() *
                                certificate.floor.vector[at % dimension].constant.to_fraction() /
                                certificate.floor.vector[at / dimension].constant.to_fraction();
    }
    const Family family = Family::single(Matrix::dense(dimension, dimension, std::move(entries).finish()));
    const Rational least = Rational::of(*std::ranges::min_element(ratios));
    const Rational most = Rational::of(*std::ranges::max_element(ratios));
    const auto accepts = [&](const Rational& lower, const Rational& upper) {
      certificate.claim = {Sense::max, lower, upper};
      return check(family, certificate).accepted;
    };
    EXPECT_TRUE(accepts(least, most));
    for (const int bits : {50, 56, 58, 59, 60, 61, 62, 63, 64, 70, 200}) {
      const Rational hair(1, -bits);
      EXPECT_TRUE(accepts(least * (1 - hair), most * (1 + hair)));
      EXPECT_FALSE(accepts(least * (1 + hair), most));
      EXPECT_FALSE(accepts(least, most * (1 - hair)));
    }
  }
}

}  // namespace
}  // namespace perron::testing
