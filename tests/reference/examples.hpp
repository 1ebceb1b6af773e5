// Families and small helpers that the reference's tests share.
#pragma once

#include <gtest/gtest.h>

#include <random>
#include <string>
#include <vector>

#include "perron/reference/brute_force.hpp"
#include "perron/reference/solve.hpp"
#include "support/shared_files.hpp"

namespace perron::reference {

using perron::testing::with_effort;

inline constexpr Sense both_senses[] = {Sense::min, Sense::max};
inline constexpr Method all_methods[] = {Method::greedy, Method::simplex, Method::simplex_pivot};

inline void PrintTo(const Algebraic& number, std::ostream* out) { *out << number.decimal(); }
inline void PrintTo(const FieldElement& number, std::ostream* out) { *out << number.decimal(); }
inline void PrintTo(const Polynomial& polynomial, std::ostream* out) { *out << polynomial.to_string(); }

inline Rational rational(const std::string& text) { return to_rational(Number::parse(text)); }

inline std::vector<FieldElement> integers(std::initializer_list<int> entries) {
  return {entries.begin(), entries.end()};
}

/// The family of the paper's section 3.
inline Family cycling_family() {
  return Family::from_sets({Matrix{{1, 1, 1}, {0, 5, 10}, {0, 10, 5}, {12, 0, 0}},
                            Matrix{{1, 1, 1}, {0, 10, 0}}, Matrix{{1, 1, 3}, {0, 0, 10}}});
}

/// Small, sparse and full of ties. The draws do not depend on the standard library.
class Draw {
 public:
  explicit Draw(int seed) : engine_(seed) {}

  int between(int least, int most) { return least + static_cast<int>(engine_() % (most - least + 1)); }
  bool one_in(int count) { return between(1, count) == 1; }

  std::vector<double> numbers(Count count, int least, int most, int sparsity = 1) {
    std::vector<double> entries(count);
    for (double& entry : entries) entry = one_in(sparsity) ? between(least, most) : 0;
    return entries;
  }

  Matrix rows(Count count, Index dimension) {
    const int most = between(1, 3);
    return Matrix::dense(count, dimension, numbers(count * dimension, 1, most, between(2, 3)));
  }

  Family finite_family(Index dimension, int most_rows) {
    std::vector<RowSet> sets;
    for (Index set = 0; set < dimension; ++set) sets.emplace_back(rows(between(1, most_rows), dimension));
    return Family::from_sets(std::move(sets));
  }

  /// Block triangular, up to a permutation. Most diagonal blocks are one block or its transpose, so that
  /// classes tie, at irrational radii too.
  Matrix reducible_matrix(Index d) {
    const Index size = between(1, 3);
    const std::vector<double> block = numbers(size * size, 0, 3);
    std::vector<Index> place(d);
    for (Index i = 0; i < d; ++i) {
      place[i] = i;
      std::swap(place[i], place[between(0, i)]);
    }
    std::vector<double> entries(d * d);
    const int sparsity = between(1, 8) * size;
    for (Index first = 0; first < d; first += size) {
      const int kind = between(0, 4);
      for (Index i = 0; i < size && first + i < d; ++i) {
        for (Index j = 0; first + j < d; ++j) {
          double& entry = entries[place[first + i] * d + place[first + j]];
          if (j >= size) {
            entry = one_in(sparsity) ? between(1, 3) : 0;
          } else {
            entry = kind == 0 ? between(0, 1) : block[kind % 2 == 0 ? i * size + j : j * size + i];
          }
        }
      }
    }
    return Matrix::dense(d, d, std::move(entries));
  }

  /// A set of any polyhedral kind, built around a member so that it is not empty.
  RowSet any_set(Index dimension) {
    const std::vector<double> member = numbers(dimension, 1, 2, 2);
    std::vector<double> lower = member;
    std::vector<double> upper = member;
    double sum = 0;
    for (Index j = 0; j < dimension; ++j) {
      lower[j] = one_in(3) ? member[j] : 0;
      upper[j] += between(0, 1);
      sum += member[j];
    }
    switch (between(0, 3)) {
      case 0:
        return rows(between(1, 3), dimension);
      case 1:
        return L1Ball{Vector::dense(member), between(0, 5) / 2.0};
      case 2:
        return box(Box{Vector::dense(lower), Vector::dense(upper)}, sum);
      default:
        return polytope(member, Polytope{.lower = Vector::dense(lower), .upper = Vector::dense(upper)});
    }
  }

  Family mixed_family(Index dimension) {
    std::vector<RowSet> sets;
    for (Index set = 0; set < dimension; ++set) sets.push_back(any_set(dimension));
    return Family::from_sets(std::move(sets));
  }

 private:
  Box box(Box set, double sum) {
    if (one_in(2)) set.min_sum = one_in(2) ? sum : sum / 2;
    if (one_in(2)) set.max_sum = sum + between(0, 2) / 2.0;
    return set;
  }

  /// Most constraints pass through the member, which makes it degenerate; some are equalities.
  Polytope polytope(const std::vector<double>& member, Polytope set) {
    const auto dimension = static_cast<Index>(member.size());
    std::vector<double> a;
    std::vector<double> b;
    const auto add = [&](const std::vector<double>& normal, int sign, int slack) {
      b.push_back(slack);
      for (Index j = 0; j < dimension; ++j) b.back() += a.emplace_back(sign * normal[j]) * member[j];
    };
    for (int left = between(1, 3); left > 0; --left) {
      const std::vector<double> normal = numbers(dimension, -2, 3);
      add(normal, 1, one_in(3) ? 1 : 0);
      if (one_in(4)) add(normal, -1, 0);
    }
    if (one_in(2)) {
      set.upper.reset();
      add(numbers(dimension, 1, 2), 1, between(0, 2));
    }
    set.a = Matrix::dense(std::ssize(b), dimension, a);
    set.b = b;
    return set;
  }

  std::mt19937 engine_;
};

inline void expect_leading_eigenvector(const RationalMatrix& matrix, const Algebraic& rho,
                                       const std::vector<FieldElement>& v) {
  ASSERT_EQ(v.size(), matrix.size());
  int positive = 0;
  for (std::size_t i = 0; i < v.size(); ++i) {
    EXPECT_GE(v[i].sign(), 0);
    EXPECT_EQ(dot(matrix[i], v), FieldElement(rho) * v[i]);
    positive += v[i].sign();
  }
  EXPECT_GT(positive, 0);
}

}  // namespace perron::reference
