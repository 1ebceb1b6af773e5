// The kinds of set from which a row may be chosen. Each lies within x ≥ 0, and all their numbers are
// non-negative, except for a polytope's `a` and `b`.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "perron/model/matrix.hpp"

namespace perron::inline model {

/// One number for each column: some are listed, and the rest equal a fill value.
class Vector {
 public:
  /// The same number in every column.
  Vector(Number fill = 0) : fill_(std::move(fill)) {}  // NOLINT(google-explicit-constructor)
  Vector(double fill) : fill_(fill) {}                 // NOLINT(google-explicit-constructor)
  Vector(std::initializer_list<Number> entries) : Vector(dense(entries)) {}

  static Vector dense(Numbers entries);
  /// Throws InputError unless the columns increase strictly.
  static Vector sparse(Array<Index> columns, Numbers entries, Number fill = 0);
  /// Shares the matrix's memory where it can. Throws InputError if the row repeats a column.
  static Vector from_row(const Matrix& matrix, Count row);

  bool is_dense() const { return dense_; }
  const Number& fill() const { return fill_; }
  const Numbers& entries() const { return entries_; }
  /// The listed entries, by increasing column.
  Row listed() const {
    return {entries_.values().data(), columns_.data(), static_cast<Index>(entries_.size())};
  }
  Number operator[](Index column) const;

 private:
  Number fill_;
  Array<Index> columns_;
  Numbers entries_;
  bool dense_ = false;
};

/// lower ≤ x ≤ upper, and min_sum ≤ Σx ≤ max_sum.
struct Box {
  Vector lower;
  Vector upper;
  std::optional<Number> min_sum;
  std::optional<Number> max_sum;
};

/// a·x ≤ b, and lower ≤ x ≤ upper. It must be bounded.
struct Polytope {
  Matrix a;
  Numbers b;
  Vector lower;
  std::optional<Vector> upper;
};

/// Σ|x − center| ≤ radius.
struct L1Ball {
  Vector center;
  Number radius;
};

/// Σ((x − center)/radii)² ≤ 1. A zero radius fixes that entry.
struct Ellipsoid {
  Vector center;
  Vector radii;
};

struct SparseRow {
  std::vector<Index> columns;
  std::vector<double> values;
};

/// The caller's own compact set of non-negative rows, known only through its best row for a vector.
///
/// The bounds assume that the row returned is a member, and that no member's product with `vector` is better.
class CustomSet {
 public:
  virtual ~CustomSet() = default;
  /// `vector` is non-negative. Calls may come from several threads at once.
  virtual SparseRow best_row(std::span<const double> vector, Sense sense) const = 0;
};

/// A set that is not a list of rows.
using ConvexSet = std::variant<Box, Polytope, L1Ball, Ellipsoid, std::shared_ptr<const CustomSet>>;

/// Any set; a Matrix is the finite set of its rows.
using RowSet = std::variant<Matrix, Box, Polytope, L1Ball, Ellipsoid, std::shared_ptr<const CustomSet>>;

}  // namespace perron::inline model
