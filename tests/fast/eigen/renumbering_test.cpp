#include "eigen/structure/renumbering.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>

#include "fast/eigen/exact_checks.hpp"
#include "perron/fuzz/planted.hpp"

namespace perron::fast::eigen {
namespace {

using eigen_testing::Entries;
using fuzz::Topology;

constexpr Index side = 200;

fuzz::Planted planted(Topology topology, bool is_shuffled, int slope = 1) {
  return fuzz::plant({.topology = topology,
                      .dimension = side * side,
                      .slope = slope,
                      .is_shuffled = is_shuffled,
                      .seed = 1});
}

Entries entries_of(const Matrix& matrix) {
  Entries entries(matrix.rows());
  for (Count row = 0; row < matrix.rows(); ++row)
    for_each_entry(matrix.row(row),
                   [&](Index column, double value) { entries[row].emplace_back(column, value); });
  return entries;
}

TEST(Renumbering, BringsTheNeighboursOfAShuffledLatticeTogether) {
  const Context context({});
  const Matrix matrix = planted(Topology::lattice, true).family.stack();
  const Renumbering renumbering(context, matrix);
  const std::span<const Index> origins = renumbering.origins();
  ASSERT_EQ(std::ssize(origins), side * side);
  for (Index index = 0; index < side * side; ++index) {
    const Row row = renumbering.rows()[index];
    const Row given = matrix.row(origins[index]);
    ASSERT_EQ(row.size, given.size);
    for (Index at = 0; at < row.size; ++at) {
      ASSERT_EQ(row.values[at], given.values[at]);
      ASSERT_EQ(origins[row.columns[at]], given.columns[at]);
      // Neighbours are in adjacent levels, and a level has at most two indices in each line of the lattice.
      ASSERT_LE(std::abs(row.columns[at] - index), 4 * side);
    }
  }
}

TEST(Renumbering, LeavesALatticeInOrderAndAnExpanderAsTheyAre) {
  const Context context({});
  EXPECT_TRUE(Renumbering(context, planted(Topology::lattice, false).family.stack()).origins().empty());
  EXPECT_TRUE(Renumbering(context, planted(Topology::expander, true).family.stack()).origins().empty());
}

TEST(Renumbering, GivesResultsInTheOrderOfTheMatrix) {
  // At this slope the vector needs exponents.
  const fuzz::Planted lattice = planted(Topology::lattice, true, 6);
  const Matrix& matrix = lattice.family.stack();
  const Entries entries = entries_of(matrix);
  const Eigenpair pair = selected_eigenvector(matrix);
  EXPECT_FALSE(pair.scaled_eigenvector.exponent.empty());
  EXPECT_LE(eigen_testing::error_against(pair.scaled_eigenvector,
                                         {lattice.exponents.begin(), lattice.exponents.end()}),
            1e-9);
  EXPECT_TRUE(eigen_testing::witness_holds(entries, pair));
  const Eigenpair in_norm = selected_eigenvector(matrix, {.accuracy = Accuracy::norm});
  EXPECT_EQ(in_norm.status, Status::optimal);
  EXPECT_TRUE(eigen_testing::witness_holds(entries, in_norm));
}

TEST(Renumbering, KeepsClassesAndTiesOfDiagonalEntries) {
  // The search meets the indices in the order 0, 3, 1, 2. The loops of 3 and 2 tie, and 0 and 1 feed on them.
  const Entries entries{{{3, 1}}, {{2, 4}, {1, 1}}, {{2, 2}}, {{3, 2}}};
  const Eigenpair pair =
      selected_eigenvector(eigen_testing::sparse_matrix(entries), {.shortcuts = Shortcuts::always});
  const std::vector<double> expected{0.125, 1, 0.25, 0.25};
  for (std::size_t at = 0; at < expected.size(); ++at) EXPECT_NEAR(pair.eigenvector[at], expected[at], 1e-14);
  EXPECT_FALSE(pair.sensitive);
  EXPECT_TRUE(eigen_testing::witness_holds(entries, pair));
}

TEST(Renumbering, KeepsATieOfALoopWithACycleSensitive) {
  // The loop of 3 comes second in the search, and index 1 has none.
  const Matrix matrix = eigen_testing::sparse_matrix({{{3, 1}}, {{2, 2}}, {{1, 2}}, {{3, 2}}});
  EXPECT_TRUE(selected_eigenvector(matrix, {.shortcuts = Shortcuts::always}).sensitive);
}

}  // namespace
}  // namespace perron::fast::eigen
