// Judges a result on a small family in GMP's arithmetic, with no solver code.
#pragma once

#include <array>

#include "exact_sets.hpp"
#include "perron/fast/solve.hpp"

namespace perron::convex_test {

inline constexpr std::array senses{Sense::max, Sense::min};
inline constexpr std::array methods{Method::greedy, Method::simplex, Method::simplex_pivot};

/// A list of rows that the solver knows only as a caller's own set.
class ListedRows final : public CustomSet {
 public:
  explicit ListedRows(std::vector<Point> rows) : rows_(std::move(rows)) {}
  const std::vector<Point>& rows() const { return rows_; }
  SparseRow best_row(std::span<const double> vector, Sense sense) const override;

 private:
  std::vector<Point> rows_;  // Every entry is a double.
};

class ExactFamily {
 public:
  explicit ExactFamily(Family family);

  /// Expects that the chosen matrix is a member and attains its bound, and that the witness proves the other
  /// bound. Without ellipsoids, that bound must also hold for every matrix of vertices.
  void expect_right(const fast::Result& result, Sense sense) const;

 private:
  const Ellipsoid* ellipsoid(Index set) const { return std::get_if<Ellipsoid>(family_.convex(set)); }
  mpq_class best(Index set, const Point& objective, Sense sense) const;
  bool is_member(Index set, const Point& row) const;
  void expect_floor(const fast::Result& result) const;
  void expect_ceiling(const fast::Result& result) const;

  Family family_;
  std::vector<std::vector<Point>> vertices_;  // None for an ellipsoid.
};

/// Bit for bit, the chosen matrix included.
void expect_same_result(const Family& family, const fast::Result& one, const fast::Result& other);

}  // namespace perron::convex_test
