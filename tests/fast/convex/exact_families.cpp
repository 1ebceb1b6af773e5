#include "exact_families.hpp"

#include <gtest/gtest.h>

namespace perron::convex_test {
namespace {

using Square = std::vector<Point>;

/// Whether ρ(A) < t, which holds just if the leading minors of tI − A are positive.
bool radius_is_below(Square matrix, const mpq_class& t) {
  for (std::size_t step = 0; step < matrix.size(); ++step) {
    const mpq_class pivot = t - matrix[step][step];
    if (pivot <= 0) return false;
    for (std::size_t row = step + 1; row < matrix.size(); ++row) {
      const mpq_class multiple = matrix[row][step] / pivot;
      for (std::size_t at = step + 1; at < matrix.size(); ++at)
        matrix[row][at] += multiple * matrix[step][at];
    }
  }
  return true;
}

/// Far closer to the bound than the next double, so that "below this" stands for "at most the bound".
mpq_class just_above(double bound) { return bound + (mpq_class(1) >> 1200); }

/// The radius is monotone, so a row that another beats in every column may be left out.
std::vector<Point> unbeaten(const std::vector<Point>& rows, Sense sense) {
  std::vector<Point> kept;
  for (const Point& row : rows) {
    const auto beats = [&](const Point& other) {
      return other != row && (sense == Sense::max ? std::ranges::equal(other, row, std::greater_equal<>())
                                                  : std::ranges::equal(other, row, std::less_equal<>()));
    };
    if (std::ranges::none_of(rows, beats) && std::ranges::count(kept, row) == 0) kept.push_back(row);
  }
  return kept;
}

template <class Test>
bool holds_for_every_matrix(const std::vector<std::vector<Point>>& sets, Square& rows, const Test& test) {
  if (rows.size() == sets.size()) return test(rows);
  for (const Point& row : sets[rows.size()]) {
    rows.push_back(row);
    if (!holds_for_every_matrix(sets, rows, test)) return false;
    rows.pop_back();
  }
  return true;
}

Square exact_rows(const Matrix& matrix) {
  Square rows;
  for (Count row = 0; row < matrix.rows(); ++row) rows.push_back(exact_row(matrix, row));
  return rows;
}

}  // namespace

SparseRow ListedRows::best_row(std::span<const double> vector, Sense sense) const {
  const Point objective(vector.begin(), vector.end());
  const mpq_class best = best_product(rows_, objective, sense);
  const Point& row =
      *std::ranges::find_if(rows_, [&](const Point& at) { return dot(at, objective) == best; });
  SparseRow answer;
  for (auto column = static_cast<Index>(row.size()); column-- > 0;) {
    answer.columns.push_back(column);
    answer.values.push_back(row[column].get_d());
  }
  return answer;
}

ExactFamily::ExactFamily(Family family) : family_(std::move(family)), vertices_(family_.dimension()) {
  for (Index set = 0; set < family_.dimension(); ++set) {
    const ConvexSet* convex = family_.convex(set);
    if (const auto* custom = std::get_if<std::shared_ptr<const CustomSet>>(convex)) {
      vertices_[set] = dynamic_cast<const ListedRows&>(**custom).rows();
    } else if (convex != nullptr && ellipsoid(set) == nullptr) {
      vertices_[set] = vertices(*convex, family_.dimension());
    }
    for (Index row = 0; row < family_.set_size(set); ++row) {
      vertices_[set].push_back(exact_row(family_.stack(), family_.first_row(set) + row));
    }
  }
}

mpq_class ExactFamily::best(Index set, const Point& objective, Sense sense) const {
  return ellipsoid(set) != nullptr ? best_product(*ellipsoid(set), objective, sense)
                                   : best_product(vertices_[set], objective, sense);
}

bool ExactFamily::is_member(Index set, const Point& row) const {
  const ConvexSet* convex = family_.convex(set);
  const bool listed = convex == nullptr || std::holds_alternative<std::shared_ptr<const CustomSet>>(*convex);
  return listed ? std::ranges::count(vertices_[set], row) > 0 : contains(*convex, row);
}

void ExactFamily::expect_floor(const fast::Result& result) const {
  if (result.lower == 0) return;
  const Point floor = exact(result.witness.floor);
  EXPECT_GT(dot(floor, floor), 0);
  for (Index set = 0; set < family_.dimension(); ++set) {
    EXPECT_TRUE(best(set, floor, Sense::min) >= result.lower * floor[set]) << "set " << set;
  }
}

void ExactFamily::expect_ceiling(const fast::Result& result) const {
  const Point ceiling = exact(result.witness.ceiling);
  const std::vector<Index>& level = result.witness.level;
  for (Index set = 0; set < family_.dimension(); ++set) {
    Point own(ceiling.size());
    Point above(ceiling.size());
    for (std::size_t column = 0; column < ceiling.size(); ++column) {
      if (level[column] == level[set]) own[column] = ceiling[column];
      if (level[column] > level[set]) above[column] = 1;
    }
    EXPECT_TRUE(ceiling[set] > 0 && best(set, above, Sense::max) == 0) << "set " << set;
    EXPECT_TRUE(best(set, own, Sense::max) <= result.upper * ceiling[set]) << "set " << set;
  }
}

void ExactFamily::expect_right(const fast::Result& result, Sense sense) const {
  ASSERT_TRUE(std::isfinite(result.upper)) << result.summary();
  const Square chosen = exact_rows(fast::chosen_matrix(family_, result));
  for (Index set = 0; set < family_.dimension(); ++set)
    EXPECT_TRUE(is_member(set, chosen[set])) << "set " << set;
  const auto reaches_lower = [&](const Square& matrix) { return !radius_is_below(matrix, result.lower); };
  const auto within_upper = [&](const Square& matrix) {
    return radius_is_below(matrix, just_above(result.upper));
  };
  EXPECT_TRUE(reaches_lower(chosen) && within_upper(chosen)) << result.summary();
  if (sense == Sense::max) expect_ceiling(result);
  if (sense == Sense::min) expect_floor(result);

  std::vector<std::vector<Point>> sets;
  for (const std::vector<Point>& rows : vertices_) sets.push_back(unbeaten(rows, sense));
  Square rows;
  EXPECT_TRUE(holds_for_every_matrix(sets, rows, [&](const Square& matrix) {
    return sense == Sense::max ? within_upper(matrix) : reaches_lower(matrix);
  })) << result.summary();
}

void expect_same_result(const Family& family, const fast::Result& one, const fast::Result& other) {
  EXPECT_EQ(one.summary(), other.summary());
  EXPECT_EQ(one.eigenvector, other.eigenvector);
  EXPECT_TRUE(exact_rows(fast::chosen_matrix(family, one)) == exact_rows(fast::chosen_matrix(family, other)));
}

}  // namespace perron::convex_test
