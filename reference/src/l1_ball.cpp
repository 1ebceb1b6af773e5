// Σ|x − center| ≤ radius and x ≥ 0, in closed form.
#include <algorithm>
#include <cmath>

#include "arithmetic.hpp"
#include "uncertainty_set.hpp"

namespace perron::reference {
namespace {

class BallSet final : public PolyhedralSet {
 public:
  BallSet(std::vector<Rational> center, Rational radius)
      : dimension_(static_cast<Index>(center.size())),
        center_(std::move(center)),
        radius_(std::move(radius)) {}

  std::vector<Index> support() override {
    std::vector<Index> columns;
    for (Index j = 0; j < dimension_; ++j) {
      if (radius_ > 0 || center_[j] > 0) columns.push_back(j);
    }
    return columns;
  }

  bool contains(const RationalRow& row) const override {
    const std::vector<Rational> x = dense_row(row, dimension_);
    Rational distance;
    for (Index j = 0; j < dimension_; ++j) distance += abs(x[j] - center_[j]);
    return distance <= radius_;
  }

  // At a vertex some entries are 0, and what is left of the radius moves at most one entry.
  std::vector<RationalRow> vertices() const override {
    require_few(std::ldexp(2.0 * dimension_ + 1, dimension_));
    std::vector<std::vector<Rational>> points;
    for (Count zeroed = 0; zeroed < Count{1} << dimension_; ++zeroed) {
      std::vector<Rational> base = center_;
      Rational left = radius_;
      for (Index j = 0; j < dimension_; ++j) {
        if ((zeroed >> j & 1) != 0) left -= std::exchange(base[j], 0);
      }
      if (left < 0) continue;
      points.push_back(base);
      for (Index j = 0; j < dimension_; ++j) {
        for (const Rational& moved : {base[j] + left, base[j] - left}) {
          if (moved >= 0 && base[j] == center_[j]) points.emplace_back(base)[j] = moved;
        }
      }
    }
    return distinct_rows(std::move(points));
  }

  std::vector<FieldElement> dual_tests(FieldSpan w, const Dual<FieldElement>& dual) const override {
    std::vector<FieldElement> tests{dual.scalar};
    for (const FieldElement& entry : w) {
      tests.push_back(dual.scalar - entry);
      tests.push_back(dual.scalar + entry);
    }
    return tests;
  }

 private:
  // A unit of the radius earns wⱼ by raising entry j, without end, or −wⱼ by lowering it, down to 0. Spend it
  // at the best rates first. The dual is the rate of the next unit.
  Maximum maximize(Objective& w, const Limits& /*limits*/) override {
    const Index raised = w.by_decreasing().front();
    const bool raising_earns = w[raised].sign() > 0;
    const FieldElement raising_rate = raising_earns ? w[raised] : 0;
    Objective& lowering_rates = w.negated();

    Maximum result{.x = center_, .dual = {.scalar = raising_rate}};
    Rational left = radius_;
    for (const Index j : lowering_rates.by_decreasing()) {
      if (center_[j].is_zero()) continue;
      if (lowering_rates[j] <= raising_rate) break;
      if (left < center_[j]) {
        result.x[j] -= left;
        result.dual.scalar = lowering_rates[j];
        return result;
      }
      left -= std::exchange(result.x[j], 0);
    }
    if (raising_earns) result.x[raised] += left;
    return result;
  }

  Index dimension_;
  std::vector<Rational> center_;
  Rational radius_;
};

}  // namespace

std::unique_ptr<UncertaintySet> make_l1_ball(std::vector<Rational> center, Rational radius) {
  return std::make_unique<BallSet>(std::move(center), std::move(radius));
}

}  // namespace perron::reference
