// lower ≤ x ≤ upper and min_sum ≤ Σx ≤ max_sum, in closed form.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "arithmetic.hpp"
#include "uncertainty_set.hpp"

namespace perron::reference {
namespace {

Rational total(const std::vector<Rational>& x) { return std::accumulate(x.begin(), x.end(), Rational(0)); }

class BoxSet final : public PolyhedralSet {
 public:
  BoxSet(const Box& box, Index dimension, Index set)
      : dimension_(dimension),
        lower_(to_rational(box.lower, dimension)),
        upper_(to_rational(box.upper, dimension)),
        lower_sum_(total(lower_)),
        min_sum_(box.min_sum ? to_rational(*box.min_sum) : lower_sum_),
        max_sum_(box.max_sum ? to_rational(*box.max_sum) : total(upper_)) {
    for (Index j = 0; j < dimension_; ++j) {
      if (lower_[j] > upper_[j]) {
        throw InputError("the box is empty: lower exceeds upper", {.set = set, .column = j});
      }
    }
    if (std::max(min_sum_, lower_sum_) > std::min(max_sum_, total(upper_))) {
      throw InputError("the box is empty: no row within its bounds has a sum from min_sum to max_sum",
                       {.set = set});
    }
  }

  std::vector<Index> support() override {
    std::vector<Index> columns;
    for (Index j = 0; j < dimension_; ++j) {
      if (lower_[j] > 0 || (upper_[j] > 0 && lower_sum_ < max_sum_)) columns.push_back(j);
    }
    return columns;
  }

  bool contains(const RationalRow& row) const override { return holds(dense_row(row, dimension_)); }

  // At a vertex every entry is at a bound, but for at most one, which a bound on the sum fixes.
  std::vector<RationalRow> vertices() const override {
    require_few(std::ldexp(2.0 * dimension_ + 1, dimension_));
    std::vector<std::vector<Rational>> points;
    for (Count at_upper = 0; at_upper < Count{1} << dimension_; ++at_upper) {
      std::vector<Rational> corner;
      for (Index j = 0; j < dimension_; ++j)
        corner.push_back((at_upper >> j & 1) != 0 ? upper_[j] : lower_[j]);
      if (holds(corner)) points.push_back(corner);
      for (const Rational& sum : {min_sum_, max_sum_}) {
        const Rational missing = sum - total(corner);
        for (Index j = 0; j < dimension_ && missing > 0; ++j) {
          std::vector<Rational> x = corner;
          x[j] += missing;
          if (holds(x)) points.push_back(std::move(x));
        }
      }
    }
    return distinct_rows(std::move(points));
  }

  std::vector<FieldElement> dual_tests(FieldSpan w, const Dual<FieldElement>& dual) const override {
    std::vector<FieldElement> tests{dual.scalar};
    for (const FieldElement& entry : w) tests.push_back(entry - dual.scalar);
    return tests;
  }

 private:
  bool holds(const std::vector<Rational>& x) const {
    for (Index j = 0; j < dimension_; ++j) {
      if (x[j] < lower_[j] || x[j] > upper_[j]) return false;
    }
    const Rational sum = total(x);
    return min_sum_ <= sum && sum <= max_sum_;
  }

  // Raise the entries from their lower bounds, the largest w first: those that gain as far as max_sum allows,
  // and the others as far as min_sum demands. The dual is the w at which a bound on the sum took effect.
  Maximum maximize(Objective& w, const Limits& /*limits*/) override {
    Maximum result{.x = lower_};
    Rational sum = lower_sum_;
    for (const Index j : w.by_decreasing()) {
      const bool gains = w[j].sign() > 0;
      const Rational allowed = (gains ? max_sum_ : min_sum_) - sum;
      if (!gains && allowed <= 0) break;
      const Rational room = upper_[j] - lower_[j];
      const Rational step = std::min(room, allowed);
      result.x[j] += step;
      sum += step;
      if (!gains || step < room) result.dual.scalar = w[j];
      if (step < room) break;
    }
    return result;
  }

  Index dimension_;
  std::vector<Rational> lower_;
  std::vector<Rational> upper_;
  Rational lower_sum_;
  Rational min_sum_;  // One that is not given is the sum of the bounds, which never takes effect.
  Rational max_sum_;
};

}  // namespace

std::unique_ptr<UncertaintySet> make_box(const Box& box, Index dimension, Index set) {
  return std::make_unique<BoxSet>(box, dimension, set);
}

}  // namespace perron::reference
