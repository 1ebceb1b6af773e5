// Every family of a tiny world, through both solvers, against brute force.
#include <gtest/gtest.h>

#include <array>

#include "perron/fast/solve.hpp"
#include "perron/fuzz/sketch.hpp"
#include "perron/reference/brute_force.hpp"
#include "perron/reference/solve.hpp"

namespace perron::testing {
namespace {

/// Rows of zeros and ones, each as the bits of a number.
using BitRows = std::vector<int>;

Family family_of_bits(const std::vector<BitRows>& sets) {
  const auto dimension = static_cast<Index>(sets.size());
  NumbersBuilder entries;
  std::vector<Count> starts{0};
  for (const BitRows& set : sets) {
    for (const int row : set) {
      for (Index column = 0; column < dimension; ++column)
        entries.push(static_cast<double>(row >> column & 1));
    }
    starts.push_back(starts.back() + std::ssize(set));
  }
  return {Matrix::dense(starts.back(), dimension, std::move(entries).finish()), starts};
}

class TinyWorld {
 public:
  /// Finds the radius of each matrix once, from its characteristic polynomial.
  explicit TinyWorld(Index dimension) : dimension_(dimension) {
    for (int matrix = 0; matrix < 1 << (dimension * dimension); ++matrix) {
      std::vector<BitRows> rows;
      for (Index row = 0; row < dimension; ++row)
        rows.push_back({(matrix >> (row * dimension)) % (1 << dimension)});
      const reference::Algebraic rho = reference::brute_force(family_of_bits(rows), Sense::max).rho;
      radii_.push_back(
          {rho, rho.to_double(reference::Rounding::down), rho.to_double(reference::Rounding::up)});
    }
  }

  /// Returns the number of families whose sets have at most `most_rows` rows, or stops at a failure.
  int judge_all(std::size_t most_rows) {
    std::vector<BitRows> sets;
    for (int subset = 1; subset < 1 << (1 << dimension_); ++subset) {
      BitRows set;
      for (int row = 0; row < 1 << dimension_; ++row) {
        if ((subset >> row & 1) != 0) set.push_back(row);
      }
      if (set.size() <= most_rows) sets.push_back(set);
    }
    for (int number = 0; !::testing::Test::HasFailure(); ++number) {
      std::vector<BitRows> family;
      std::size_t rest = number;
      for (Index set = 0; set < dimension_; ++set, rest /= sets.size())
        family.push_back(sets[rest % sets.size()]);
      if (rest > 0) return number;
      for (const Sense sense : {Sense::max, Sense::min}) judge(family, sense, number);
    }
    return 0;
  }

 private:
  struct Radius {
    reference::Algebraic exact;
    double down = 0;
    double up = 0;
  };

  /// Different radii of such small matrices are far apart, so their doubles order them.
  const Radius& optimum(const std::vector<BitRows>& sets, Sense sense, Index set = 0, int matrix = 0) const {
    if (set == dimension_) return radii_[matrix];
    const Radius* best = nullptr;
    for (const int row : sets[set]) {
      const Radius& rival = optimum(sets, sense, set + 1, matrix | row << (set * dimension_));
      if (best == nullptr || (sense == Sense::max ? rival.down > best->down : rival.down < best->down))
        best = &rival;
    }
    return *best;
  }

  const Radius& radius_of(const std::vector<BitRows>& sets, const std::vector<Index>& choice) const {
    int matrix = 0;
    for (Index set = 0; set < dimension_; ++set) matrix |= sets[set].at(choice.at(set)) << (set * dimension_);
    return radii_[matrix];
  }

  void judge(const std::vector<BitRows>& sets, Sense sense, int number) const {
    constexpr std::array methods{Method::greedy, Method::simplex, Method::simplex_pivot};
    const Family family = family_of_bits(sets);
    const Radius& expected = optimum(sets, sense);
    const auto place = [&](Method method) {
      return ::testing::PrintToString(sets) + " " + std::string(name(sense)) + " " +
             std::string(name(method));
    };
    for (const Method method : methods) {
      const auto shortcuts = number % 5 < 2 ? fast::Shortcuts::always : fast::Shortcuts::automatic;
      const fast::Result found = fast::solve(
          family,
          {.sense = sense, .method = method, .start = Start::first, .threads = 1, .shortcuts = shortcuts});
      ASSERT_TRUE(found.status == Status::optimal && found.lower <= expected.down &&
                  expected.up <= found.upper && radius_of(sets, found.choice).down == expected.down)
          << place(method) << ": " << found.summary();
    }
    const Method method = methods.at(number % 7 % methods.size());
    const reference::Result exact =
        reference::solve(family, {.sense = sense, .method = method, .start = Start::first});
    ASSERT_TRUE(exact.rho == expected.exact && radius_of(sets, exact.choice).down == expected.down)
        << place(method);
  }

  Index dimension_;
  std::vector<Radius> radii_;
};

TEST(Exhaustive, EveryFamilyOfZerosAndOnesOfDimensionTwo) { EXPECT_EQ(TinyWorld(2).judge_all(4), 225); }

TEST(Exhaustive, EveryFamilyOfZerosAndOnesOfDimensionThreeWithAtMostTwoRowsASet) {
  EXPECT_EQ(TinyWorld(3).judge_all(2), 46'656);
}

}  // namespace
}  // namespace perron::testing
