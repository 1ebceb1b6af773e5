#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

#include "fast/eigen/exact_checks.hpp"

namespace perron::fast::eigen_testing {
namespace {

/// Builds a matrix of any pattern with the radius 16 and a Perron vector of chosen powers of two: a matrix
/// whose rows add up to 16 exactly, under a diagonal similarity.
class Planted {
 public:
  explicit Planted(Index size) : weights_(size), logarithms_(size) {}

  void link(Index from, Index to, double scale = 1) {
    weights_[from].emplace_back(to, scale * (1 + below(8)) / 8);
  }
  void link_both(Index a, Index b) {
    weights_[a].emplace_back(b, 1);
    weights_[b].emplace_back(a, 1);
  }
  void add_expander(Index first, Index size, int links = 4) {
    for (Index at = 0; at < size; ++at) {
      link(first + at, first + (at + 1) % size);
      for (int count = 1; count < links; ++count) link(first + at, first + below(size));
    }
  }
  Index below(Index end) { return static_cast<Index>(random_() % end); }
  std::vector<double>& logarithms() { return logarithms_; }
  void roughen(Index range) {
    for (double& logarithm : logarithms_) logarithm += below(range);
  }

  Entries entries() const {
    Entries entries = weights_;
    for (std::size_t row = 0; row < entries.size(); ++row) {
      double sum = 0;
      for (const auto& [column, weight] : entries[row]) sum += weight;
      // The first link takes what is left, since a loop would end a period.
      const int gain = static_cast<int>(std::floor(std::log2(16 / sum)));
      entries[row].front().second += std::ldexp(16, -gain) - sum;
      for (auto& [column, weight] : entries[row]) {
        weight = std::ldexp(weight, gain + static_cast<int>(logarithms_[row] - logarithms_[column]));
      }
    }
    return entries;
  }

  void expect_solved(double vector_error, bool dense = false) const {
    const Entries built = entries();
    const Matrix matrix = dense ? dense_matrix(built) : sparse_matrix(built);
    const Eigenpair pair = selected_eigenvector(matrix, {.tolerance = 3e-13, .threads = 1});
    EXPECT_EQ(pair.status, Status::optimal) << pair.upper - pair.lower;
    EXPECT_LE(pair.lower, 16);
    EXPECT_GE(pair.upper, 16);
    EXPECT_LE(error_against(pair.scaled_eigenvector, logarithms_), vector_error);
    if (vector_error <= 1e-9) {
      EXPECT_FALSE(pair.sensitive);
    }
  }

 private:
  std::mt19937 random_{1};
  Entries weights_;
  std::vector<double> logarithms_;
};

Planted planted_grid(Index side) {
  Planted planted(side * side);
  for (Index at = 0; at < side * side; ++at) {
    if (at % side + 1 < side) planted.link_both(at, at + 1);
    if (at + side < side * side) planted.link_both(at, at + side);
  }
  planted.roughen(3);
  return planted;
}

Planted planted_clusters(Index clusters, Index size, double coupling) {
  Planted planted(clusters * size);
  for (Index cluster = 0; cluster < clusters; ++cluster) {
    planted.add_expander(cluster * size, size);
    for (Index at = 0; at < size; ++at) planted.logarithms()[cluster * size + at] = cluster % 7;
  }
  for (Index at = 0; at < clusters * size; at += 10)
    planted.link(at, planted.below(clusters * size), coupling);
  planted.roughen(3);
  return planted;
}

TEST(LargeEigenvector, OfAGradedExpander) {
  for (const Index range : {2, 40, 900}) {
    Planted planted(5000);
    planted.add_expander(0, 5000);
    planted.roughen(range);
    planted.expect_solved(1e-12);
  }
}

TEST(LargeEigenvector, OfARingWhoseVectorLeavesTheRangeOfDoubles) {
  constexpr Index size = 30'000;
  for (const bool loops : {false, true}) {
    Planted planted(size);
    for (Index at = 0; at < size; ++at) {
      planted.link(at, (at + 1) % size);
      if (loops) planted.link(at, at);
      planted.logarithms()[at] = 5 * std::min(at, size - at);
    }
    planted.roughen(4);
    planted.expect_solved(1e-9);
  }
}

TEST(LargeEigenvector, OfAGrid) {
  Planted planted = planted_grid(50);
  planted.expect_solved(1e-9);
  for (Index at = 0; at < 2500; ++at) planted.logarithms()[at] += 90 * (at % 50);
  planted.expect_solved(1e-9);
}

TEST(LargeEigenvector, OfWeaklyCoupledExpanders) {
  planted_clusters(2, 3000, 0x1p-16).expect_solved(1e-7);
  planted_clusters(40, 300, 0x1p-16).expect_solved(1e-7);
  planted_clusters(4, 75, 0x1p-16).expect_solved(1e-7, true);
}

TEST(LargeEigenvector, OfBarelyCoupledExpandersIsCalledSensitive) {
  EXPECT_TRUE(selected_eigenvector(sparse_matrix(planted_clusters(2, 3000, 0x1p-44).entries())).sensitive);
}

TEST(LargeEigenvector, OfAPeriodicExpander) {
  constexpr Index layer = 600;
  for (const Index period : {2, 12}) {
    Planted planted(period * layer);
    for (Index at = 0; at < period * layer; ++at) {
      const Index next = (at / layer + 1) % period * layer;
      planted.link(at, next + (at + 1) % layer);
      for (int count = 0; count < 3; ++count) planted.link(at, next + planted.below(layer));
    }
    planted.roughen(5);
    planted.expect_solved(1e-11);
  }
}

TEST(LargeEigenvector, OfAnExpanderWithALongHandle) {
  constexpr Index core = 8000;
  constexpr Index size = core + 3000;
  Planted planted(size);
  planted.add_expander(0, core);
  for (Index at = core; at <= size; ++at) planted.link(at - 1, at % size);
  for (Index at = core; at < size; ++at) planted.logarithms()[at] = std::min(at - core, size - at);
  planted.roughen(2);
  planted.expect_solved(1e-9);
}

TEST(LargeEigenvector, OfAnExpanderFarBelowAHeavyLoop) {
  // Along the path the vector falls fourfold at each step, from a loop of 16 at its far end.
  constexpr Index core = 8000;
  constexpr Index size = core + 4000;
  Planted planted(core);
  planted.add_expander(0, core);
  Entries entries = planted.entries();
  for (auto& row : entries) {
    for (auto& [column, value] : row) value /= 2;
  }
  entries.resize(size);
  for (Index at = core; at < size; ++at) {
    entries[at - 1].emplace_back(at, 4);
    entries[at].emplace_back(at - 1, 4);
  }
  entries.back().emplace_back(size - 1, 16);
  // On a half line with links b and a loop a > b at its end, the radius is a + b²/a and the ratio a/b.
  const Eigenpair pair = selected_eigenvector(sparse_matrix(entries), {.tolerance = 1e-13});
  EXPECT_EQ(pair.status, Status::optimal);
  EXPECT_NEAR(pair.rho, 17, 1e-12);
  EXPECT_NEAR(pair.eigenvector[size - 101], 0x1p-200, 0x1p-240);
  EXPECT_TRUE(witness_holds(entries, pair));
}

TEST(LargeEigenvector, OfAPathIsASine) {
  constexpr Index size = 3000;
  Entries entries(size);
  std::vector<double> logarithms;
  for (Index at = 0; at < size; ++at) {
    if (at > 0) entries[at].emplace_back(at - 1, 1);
    if (at + 1 < size) entries[at].emplace_back(at + 1, 1);
    logarithms.push_back(std::log2(std::sin(std::numbers::pi * (at + 1) / (size + 1))));
  }
  const Eigenpair pair = selected_eigenvector(sparse_matrix(entries));
  EXPECT_NEAR(pair.rho, 2 * std::cos(std::numbers::pi / (size + 1)), 1e-14);
  EXPECT_LE(error_against(pair.scaled_eigenvector, logarithms), 1e-8);
}

TEST(LargeEigenvector, OfALongJordanChainIsItsHead) {
  constexpr Index size = 100'000;
  for (const double diagonal : {0.0, 0.3}) {
    Entries entries(size);
    for (Index at = 0; at < size; ++at)
      entries[at] = {{at, diagonal}, {std::min(at + 1, size - 1), at + 1 < size ? 2 : 0}};
    const Eigenpair pair = selected_eigenvector(sparse_matrix(entries));
    EXPECT_EQ(pair.lower, diagonal);
    EXPECT_EQ(pair.upper, diagonal);
    EXPECT_EQ(pair.eigenvector.front(), 1);
    EXPECT_EQ(std::ranges::count(pair.scaled_eigenvector.mantissa, 0.0), size - 1);
  }
}

TEST(LargeEigenvector, OfAClassThatFeedsOnAHeavierOne) {
  constexpr Index core = 8000;
  for (const Index handle : {0, 3000}) {
    const Index sink = core + handle;
    Planted planted(sink + 1);
    planted.add_expander(0, core);
    for (Index at = core; at <= sink; ++at) planted.link(at - 1, at % sink);
    planted.link(5, sink);
    planted.link(sink, sink);
    planted.roughen(4);
    planted.expect_solved(1e-8);
  }
}

TEST(LargeEigenvector, HasTheSameBitsOnAnyNumberOfThreads) {
  for (const Planted& planted : {planted_grid(30), planted_clusters(3, 1500, 0x1p-10)}) {
    const Matrix matrix = sparse_matrix(planted.entries());
    const Eigenpair one = selected_eigenvector(matrix, {.threads = 1, .shortcuts = Shortcuts::always});
    const Eigenpair three = selected_eigenvector(matrix, {.threads = 3, .shortcuts = Shortcuts::always});
    EXPECT_EQ(one.rho, three.rho);
    EXPECT_TRUE(one.eigenvector == three.eigenvector);
  }
}

TEST(LargeEigenvector, KeepsProvenBoundsWhereverItIsInterrupted) {
  for (const Planted& planted : {planted_grid(40), planted_clusters(8, 300, 0x1p-16)}) {
    const Entries entries = planted.entries();
    const Matrix matrix = sparse_matrix(entries);
    EXPECT_EQ(selected_eigenvector(matrix, {.time_limit = 0}).reason, StopReason::time_limit);
    for (const double seconds : {0.0, 0.001, 0.003, 0.01, 0.03}) {
      EXPECT_TRUE(witness_holds(entries, selected_eigenvector(matrix, {.time_limit = seconds})));
    }
  }
}

}  // namespace
}  // namespace perron::fast::eigen_testing
