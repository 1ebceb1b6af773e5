#include "perron/model/family.hpp"

#include <algorithm>
#include <limits>
#include <string>

namespace perron::inline model {
namespace {

using std::to_string;

std::string shape(const Matrix& matrix) {
  return to_string(matrix.rows()) + " x " + to_string(matrix.columns());
}

/// Checks that each part of a convex set has the family's dimension.
struct ShapeCheck {
  Index dimension;
  Index set;

  void require(bool holds, const std::string& cause) const {
    if (!holds) throw InputError(cause, {.set = set});
  }
  void check(const Vector& vector, const char* field) const {
    const Row listed = vector.listed();
    if (vector.is_dense() && listed.size != dimension) {
      throw InputError(field + (" has " + to_string(listed.size)) + " entries, but the dimension is " +
                           to_string(dimension),
                       {.set = set});
    }
    if (listed.size > 0 && (listed.column(0) < 0 || listed.column(listed.size - 1) >= dimension)) {
      throw InputError(field + (" has an index outside 0 to " + to_string(dimension - 1)), {.set = set});
    }
  }
  void operator()(const Box& box) const {
    check(box.lower, "lower");
    check(box.upper, "upper");
  }
  void operator()(const Polytope& polytope) const {
    require(polytope.a.rows() == 0 || polytope.a.columns() == dimension,
            "a is " + shape(polytope.a) + ", but the dimension is " + to_string(dimension));
    require(polytope.a.rows() == static_cast<Count>(polytope.b.size()),
            "a has " + to_string(polytope.a.rows()) + " rows, but b has " + to_string(polytope.b.size()) +
                " entries");
    check(polytope.lower, "lower");
    if (polytope.upper) check(*polytope.upper, "upper");
  }
  void operator()(const L1Ball& ball) const { check(ball.center, "center"); }
  void operator()(const Ellipsoid& ellipsoid) const {
    check(ellipsoid.center, "center");
    check(ellipsoid.radii, "radii");
  }
  void operator()(const std::shared_ptr<const CustomSet>& custom) const {
    require(custom != nullptr, "the custom set is null");
  }
};

/// Copies rows into one stack, which is dense if every source is.
class StackBuilder {
 public:
  StackBuilder(Index columns, std::span<const Matrix> sources)
      : columns_(columns), sparse_(std::ranges::any_of(sources, &Matrix::is_sparse)) {
    Count total = 0;
    for (const Matrix& source : sources) total += source.stored_entries();
    entries_.reserve(total);
    if (sparse_) entry_columns_.reserve(total);
  }

  Count rows() const { return rows_; }

  void add(const Matrix& source, Count index) {
    const Row row = source.row(index);
    entries_.append(source.entries(), source.start(index), row.size);
    ++rows_;
    if (!sparse_) return;
    for (Index entry = 0; entry < row.size; ++entry) entry_columns_.push_back(row.column(entry));
    starts_.push_back(static_cast<Count>(entry_columns_.size()));
  }

  Matrix finish() && {
    if (!sparse_) return Matrix::dense(rows_, columns_, std::move(entries_).finish());
    return Matrix::sparse(columns_, std::move(starts_), std::move(entry_columns_),
                          std::move(entries_).finish());
  }

 private:
  Index columns_;
  bool sparse_;
  Count rows_ = 0;
  std::vector<Count> starts_{0};
  std::vector<Index> entry_columns_;
  NumbersBuilder entries_;
};

}  // namespace

Family::Family(Matrix stack, Array<Count> starts, std::vector<ConvexSet> convex)
    : stack_(std::move(stack)), starts_(std::move(starts)) {
  const Index sets = dimension();
  if (sets == 0) throw InputError("a family needs a dimension of at least 1");
  if (starts_.size() != static_cast<std::size_t>(sets) + 1 || starts_[0] != 0 ||
      starts_[sets] != stack_.rows()) {
    throw InputError("a " + shape(stack_) + " stack needs " + to_string(Count{sets} + 1) +
                     " set starts, from 0 to " + to_string(stack_.rows()));
  }
  std::vector<Index> positions(convex.empty() ? 0 : sets);
  std::size_t next = 0;
  for (Index set = 0; set < sets; ++set) {
    if (starts_[set + 1] < starts_[set] ||
        starts_[set + 1] - starts_[set] > std::numeric_limits<Index>::max()) {
      throw InputError("ends before it starts, or has too many rows", {.set = set});
    }
    if (set_size(set) > 0) continue;
    if (next == convex.size()) throw InputError("the set is empty", {.set = set});
    std::visit(ShapeCheck{sets, set}, convex[next]);
    positions[set] = static_cast<Index>(next++);
  }
  if (next != convex.size()) throw InputError("there are more convex sets than places for them");
  if (convex.empty()) return;
  convex_ = std::move(convex);
  convex_position_ = std::move(positions);
}

Family Family::single(const Matrix& matrix) {
  if (matrix.rows() != matrix.columns()) throw InputError("the matrix is " + shape(matrix) + ", not square");
  return stacked(matrix, 1);
}

Family Family::stacked(const Matrix& stack, Index set_size) {
  if (set_size < 1) throw InputError("the set size must be at least 1");
  const Count rows = Count{stack.columns()} * set_size;
  if (stack.rows() != rows) {
    throw InputError("the matrix is " + shape(stack) + ", but " + to_string(stack.columns()) + " sets of " +
                     to_string(set_size) + " need " + to_string(rows) + " rows");
  }
  std::vector<Count> starts(static_cast<std::size_t>(stack.columns()) + 1);
  for (std::size_t set = 0; set < starts.size(); ++set) starts[set] = static_cast<Count>(set) * set_size;
  return {stack, std::move(starts)};
}

Family Family::from_matrices(std::span<const Matrix> matrices) {
  if (matrices.empty()) throw InputError("a family needs at least one matrix");
  if (matrices.size() == 1) return single(matrices[0]);
  const Index dimension = matrices[0].columns();
  for (std::size_t index = 0; index < matrices.size(); ++index) {
    if (matrices[index].rows() != dimension || matrices[index].columns() != dimension) {
      throw InputError("matrix " + to_string(index) + " is " + shape(matrices[index]) + ", not " +
                       to_string(dimension) + " x " + to_string(dimension));
    }
  }
  StackBuilder stack(dimension, matrices);
  for (Index set = 0; set < dimension; ++set) {
    for (const Matrix& matrix : matrices) stack.add(matrix, set);
  }
  return stacked(std::move(stack).finish(), static_cast<Index>(matrices.size()));
}

Family Family::from_sets(std::vector<RowSet> sets) {
  const auto dimension = static_cast<Index>(sets.size());
  std::vector<Matrix> finite;
  for (Index set = 0; set < dimension; ++set) {
    const Matrix* rows = std::get_if<Matrix>(&sets[set]);
    if (rows == nullptr) continue;
    if (rows->rows() == 0) throw InputError("the set is empty", {.set = set});
    if (rows->columns() != dimension) {
      throw InputError("its rows have " + to_string(rows->columns()) + " entries, but the dimension is " +
                           to_string(dimension),
                       {.set = set});
    }
    finite.push_back(*rows);
  }
  StackBuilder stack(dimension, finite);
  std::vector<Count> starts{0};
  std::vector<ConvexSet> convex;
  for (RowSet& set : sets) {
    std::visit(
        [&]<class Kind>(Kind& kind) {
          if constexpr (std::is_same_v<Kind, Matrix>) {
            for (Count row = 0; row < kind.rows(); ++row) stack.add(kind, row);
          } else {
            convex.emplace_back(std::move(kind));
          }
        },
        set);
    starts.push_back(stack.rows());
  }
  return {std::move(stack).finish(), std::move(starts), std::move(convex)};
}

}  // namespace perron::inline model
