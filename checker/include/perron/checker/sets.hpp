// For those who make certificates: the input as the checker sees it, with finite rows where they lie, and one
// convex set at a time in rationals.
#pragma once

#include <functional>
#include <optional>
#include <variant>
#include <vector>

#include "perron/checker/certificate.hpp"
#include "perron/model/applications.hpp"
#include "perron/model/family.hpp"

namespace perron::checker {

/// A row of a family's stack, or one that a certificate lists. Its entries are valid and not negative.
struct AnyRow {
  const Matrix* stack = nullptr;
  Count position = 0;
  const SparseList<Rational>* listed = nullptr;

  /// Calls visit(column, Rational) for each entry that is not 0.
  template <class Visit>
  void for_each(const Visit& visit) const {
    const Row row = listed != nullptr ? Row{} : stack->row(position);
    for (Index entry = 0; entry < row.size; ++entry) {
      const Rational value = Rational::of(stack->entries().exact(stack->start(position) + entry));
      if (value.sign() != 0) visit(row.column(entry), value);
    }
    for (std::size_t entry = 0; listed != nullptr && entry < listed->index.size(); ++entry) {
      if (listed->value[entry].sign() != 0) visit(listed->index[entry], listed->value[entry]);
    }
  }
};

/// One rational for each column: some are listed, and the rest equal `fill`.
struct Profile {
  SparseList<Rational> listed;
  Rational fill;

  const Rational& operator[](Index column) const;
};

/// The columns that either list holds, in increasing order.
std::vector<Index> merged(const std::vector<Index>& left, const std::vector<Index>& right);

/// The row by increasing column, with repeats added up.
SparseList<Rational> sorted_row(const AnyRow& row);

/// The exact sum of two matrices of one size. Its rows repeat the columns that both have.
Matrix sum_of(const Matrix& left, const Matrix& right);

struct ExactBox {
  Profile lower;
  Profile upper;
  std::optional<Rational> min_sum;
  std::optional<Rational> max_sum;
};

struct ExactPolytope {
  const Polytope& source;  ///< For `a` and `b`, which are read a constraint at a time.
  Profile lower;
  std::optional<Profile> upper;
};

struct ExactBall {
  Profile center;
  Rational radius;
};

struct ExactEllipsoid {
  Profile center;
  Profile radii;
};

using ExactSet = std::variant<ExactBox, ExactPolytope, ExactBall, ExactEllipsoid>;

/// The d sets that a certificate is about. It refers to its source, which must be valid and outlive it.
class Sets {
 public:
  Sets(const Family& family, int threads)
      : dimension_(family.dimension()), threads_(threads), family_(&family) {}
  explicit Sets(const DegreeSequence& graphs)
      : dimension_(static_cast<Index>(graphs.degrees.size())), graphs_(&graphs) {}
  /// The balls around the rows of a square matrix.
  Sets(const Matrix& center, Rational radius)
      : dimension_(center.columns()), center_(&center), radius_(std::move(radius)) {}

  Index dimension() const { return dimension_; }
  bool is_finite() const { return family_ != nullptr && family_->is_finite(); }
  /// The number of rows; 0 for a set that is not finite.
  Index size(Index set) const { return family_ != nullptr ? family_->set_size(set) : 0; }
  AnyRow row(Index set, Index choice) const { return {&family_->stack(), family_->first_row(set) + choice}; }
  /// The certificate's choice must be in range.
  AnyRow chosen_row(Index set, const Certificate& certificate) const {
    const Index choice = certificate.choice[set];
    return size(set) > 0 ? row(set, choice) : AnyRow{.listed = &certificate.rows[choice]};
  }
  /// Throws Unsupported for a CustomSet.
  ExactSet convex(Index set) const;
  /// Null unless the sets are those of a family.
  const Family* family() const { return family_; }
  int threads() const { return threads_; }
  /// Calls body(first, last) on ranges that cover the sets, in any order and perhaps at once.
  void for_ranges(const std::function<void(Index, Index)>& body) const;

 private:
  Index dimension_;
  int threads_ = 1;
  const Family* family_ = nullptr;
  const DegreeSequence* graphs_ = nullptr;
  const Matrix* center_ = nullptr;
  Rational radius_;
};

/// The rows that a witness must hold for.
enum class Rows : std::uint8_t { chosen, all };

/// Whether those rows of a set are listed. If not, a dual must bound them.
inline bool are_listed(const Sets& sets, Index set, Rows rows) {
  return rows == Rows::chosen || sets.size(set) > 0;
}

/// Calls visit(row, its index in the set) for listed rows. A row of a convex set has no index.
template <class Visit>
void for_each_row(const Sets& sets, Index set, Rows rows, const Certificate& certificate,
                  const Visit& visit) {
  if (rows == Rows::chosen) {
    visit(sets.chosen_row(set, certificate),
          sets.size(set) > 0 ? std::optional<Count>(certificate.choice[set]) : std::nullopt);
    return;
  }
  for (Index row = 0; row < sets.size(set); ++row) visit(sets.row(set, row), std::optional<Count>(row));
}

}  // namespace perron::checker
