// The paper's uncertainty sets F₁, …, F_d, in rationals.
#pragma once

#include <memory>

#include "limits.hpp"
#include "objective.hpp"
#include "perron/reference/best_row.hpp"

namespace perron::reference {

class UncertaintySet {
 public:
  virtual ~UncertaintySet() = default;

  /// Problem (7). It is not const, since a polytope starts from its last vertex.
  virtual BestRow<FieldElement> best_row(Objective& objective, Sense sense, const Limits& limits) = 0;
  /// The columns at which some row is positive; they may repeat.
  virtual std::vector<Index> support() = 0;
  /// For a row that is not negative.
  virtual bool contains(const RationalRow& row) const = 0;
  /// Members that include every vertex. Throws Unsupported if there are too many candidates.
  virtual std::vector<RationalRow> vertices() const = 0;
  /// The numbers whose signs the checker asks for while it evaluates S(w, dual).
  virtual std::vector<FieldElement> dual_tests(FieldSpan w, const Dual<FieldElement>& dual) const = 0;
};

class FiniteSet final : public UncertaintySet {
 public:
  explicit FiniteSet(std::vector<RationalRow> rows) : rows_(std::move(rows)) {}
  const std::vector<RationalRow>& rows() const { return rows_; }

  BestRow<FieldElement> best_row(Objective& objective, Sense sense, const Limits& limits) override;
  std::vector<Index> support() override;
  bool contains(const RationalRow& row) const override;
  std::vector<RationalRow> vertices() const override { return rows_; }
  std::vector<FieldElement> dual_tests(FieldSpan /*w*/, const Dual<FieldElement>& /*dual*/) const override {
    return {};
  }

 private:
  std::vector<RationalRow> rows_;
};

/// A set given by linear inequalities. Its minimum for w is its maximum for −w.
class PolyhedralSet : public UncertaintySet {
 public:
  BestRow<FieldElement> best_row(Objective& objective, Sense sense, const Limits& limits) final;

 protected:
  struct Maximum {
    std::vector<Rational> x;
    Dual<FieldElement> dual;
  };
  virtual Maximum maximize(Objective& w, const Limits& limits) = 0;

  static void require_few(double candidates);
  static std::vector<RationalRow> distinct_rows(std::vector<std::vector<Rational>> points);
};

std::vector<Rational> to_rational(const Vector& vector, Index dimension);

// These throw InputError, naming the set, if it is empty or unbounded.
std::unique_ptr<UncertaintySet> make_box(const Box& box, Index dimension, Index set);
std::unique_ptr<UncertaintySet> make_polytope(const Polytope& polytope, Index dimension, Index set);
std::unique_ptr<UncertaintySet> make_l1_ball(std::vector<Rational> center, Rational radius);

/// Throws Unsupported for an ellipsoid or a custom set.
void require_polyhedral(const Family& family, Index set);
/// The set's numbers must have been validated.
std::unique_ptr<UncertaintySet> make_set(const Family& family, Index set);
/// Checks the index and the numbers first.
std::unique_ptr<UncertaintySet> make_checked_set(const Family& family, Index set);

/// Whether a is strictly better than b.
template <class Value>
bool is_better(const Value& a, const Value& b, Sense sense) {
  return sense == Sense::max ? a > b : a < b;
}

}  // namespace perron::reference
