#include "perron/model/generate.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace perron {
namespace {

std::vector<double> entries_of(const Family& family) {
  const auto values = family.stack().entries().values();
  return {values.begin(), values.end()};
}

bool has_increasing_columns(const Matrix& matrix) {
  for (Count index = 0; index < matrix.rows(); ++index) {
    const Row row = matrix.row(index);
    const Index* end = row.columns + row.size;
    if (std::adjacent_find(row.columns, end, std::greater_equal{}) != end) return false;
  }
  return true;
}

TEST(Generate, SeedZeroGivesThePublishedSplitMixStream) {
  const std::vector<double> entries = entries_of(random_positive_family(2, 1, 0));
  EXPECT_EQ(entries[0], static_cast<double>((0xe220a8397b1dcdafULL >> 11) + 1) * 0x1p-53);
  EXPECT_EQ(entries[1], static_cast<double>((0x6e789e6aa1b965f4ULL >> 11) + 1) * 0x1p-53);
}

TEST(Generate, TheSeedAloneDecidesTheFamily) {
  EXPECT_EQ(entries_of(random_sparse_family(30, 4, {}, 7)), entries_of(random_sparse_family(30, 4, {}, 7)));
  EXPECT_NE(entries_of(random_sparse_family(30, 4, {}, 7)), entries_of(random_sparse_family(30, 4, {}, 8)));
}

TEST(Generate, PositiveEntriesAreUniform) {
  const std::vector<double> entries = entries_of(random_positive_family(100, 10, 1));
  ASSERT_EQ(entries.size(), 100'000U);
  EXPECT_GT(*std::min_element(entries.begin(), entries.end()), 0);
  EXPECT_LE(*std::max_element(entries.begin(), entries.end()), 1);
  EXPECT_NEAR(std::accumulate(entries.begin(), entries.end(), 0.0) / 1e5, 0.5, 5 * std::sqrt(1 / 12e5));
}

TEST(Generate, EveryColumnOfASparseFamilyHasTheDensityAskedFor) {
  const Index dimension = 10;
  const double rows = 20'000;
  for (const double density : {0.0, 0.01, 0.3, 0.9, 1.0}) {
    const Family family = random_sparse_family(dimension, 2'000, {density, density}, 2);
    validate(family);
    EXPECT_TRUE(has_increasing_columns(family.stack()));
    const Matrix columns = family.stack().transposed();
    for (Index column = 0; column < dimension; ++column) {
      EXPECT_NEAR(columns.row(column).size / rows, density, 5 * std::sqrt(density * (1 - density) / rows));
    }
  }
}

TEST(Generate, ThinRowsAddUpTheEntriesThatCoincide) {
  const Family family = random_thin_family(5, 1'000, 4, 3);
  validate(family);
  EXPECT_TRUE(has_increasing_columns(family.stack()));
  const std::vector<double> entries = entries_of(family);
  EXPECT_NEAR(static_cast<double>(entries.size()) / 5e3, 5 * (1 - std::pow(0.8, 4)), 0.05);
  EXPECT_NEAR(std::accumulate(entries.begin(), entries.end(), 0.0) / 5e3, 2, 0.05);
}

TEST(Generate, PolytopesHaveNormalsOfLengthOne) {
  const Family family = random_polytope_family(6, 3, 4);
  for (Index set = 0; set < 6; ++set) {
    const auto& polytope = std::get<Polytope>(*family.convex(set));
    ASSERT_EQ(polytope.a.rows(), 3);
    const Row row = polytope.a.row(2);
    EXPECT_NEAR(std::inner_product(row.values, row.values + row.size, row.values, 0.0), 1, 1e-15);
  }
}

TEST(Generate, DegreesReachBothEndsOfTheirRange) {
  const std::vector<Index> degrees = random_degrees(1'000, 75, 100, 5).degrees;
  EXPECT_EQ(*std::min_element(degrees.begin(), degrees.end()), 75);
  EXPECT_EQ(*std::max_element(degrees.begin(), degrees.end()), 100);
}

TEST(Generate, SizesThatMakeNoSenseAreRefused) {
  EXPECT_THROW(random_positive_family(0, 1), InputError);
  EXPECT_THROW(random_sparse_family(3, 1, {0.5, 0.4}), InputError);
  EXPECT_THROW(random_sparse_family(3, 1, {std::nan(""), 1}), InputError);
  EXPECT_THROW(random_thin_family(3, 1, 0), InputError);
  EXPECT_THROW(random_degrees(3, 1, 4), InputError);
  EXPECT_THROW(random_positive_family(2'000'000'000, 2'000'000'000), std::bad_alloc);
}

}  // namespace
}  // namespace perron
