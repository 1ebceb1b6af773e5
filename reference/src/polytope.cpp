// a·x ≤ b and lower ≤ x ≤ upper, by the simplex method on y = x − lower.
#include <algorithm>
#include <numeric>

#include "arithmetic.hpp"
#include "simplex.hpp"
#include "uncertainty_set.hpp"

namespace perron::reference {
namespace {

Rational normal_times(const Inequality& inequality, const std::vector<Rational>& x) {
  return std::inner_product(x.begin(), x.end(), inequality.normal.begin(), Rational(0));
}

Inequality on_one_entry(Index dimension, Index column, int sign, const Rational& bound) {
  Inequality result{std::vector<Rational>(dimension), bound};
  result.normal[column] = sign;
  return result;
}

/// Those of a·x ≤ b, then the upper bounds, both in terms of y.
std::vector<Inequality> shifted_inequalities(const Polytope& polytope, const std::vector<Rational>& lower) {
  const auto dimension = static_cast<Index>(lower.size());
  std::vector<Inequality> result;
  for (Count k = 0; k < polytope.a.rows(); ++k) {
    result.push_back({dense_row(to_rational(polytope.a, k), dimension), to_rational(polytope.b.exact(k))});
  }
  if (polytope.upper) {
    const std::vector<Rational> upper = to_rational(*polytope.upper, dimension);
    for (Index j = 0; j < dimension; ++j) result.push_back(on_one_entry(dimension, j, 1, upper[j]));
  }
  for (Inequality& inequality : result) inequality.bound -= normal_times(inequality, lower);
  return result;
}

/// The one point at which as many inequalities as there are entries are all tight, by Gauss–Jordan
/// elimination.
std::optional<std::vector<Rational>> meeting_point(std::vector<Inequality> planes) {
  for (std::size_t j = 0; j < planes.size(); ++j) {
    const auto pivot = std::find_if(planes.begin() + static_cast<std::ptrdiff_t>(j), planes.end(),
                                    [j](const Inequality& plane) { return !plane.normal[j].is_zero(); });
    if (pivot == planes.end()) return std::nullopt;
    std::iter_swap(pivot, planes.begin() + static_cast<std::ptrdiff_t>(j));
    for (std::size_t k = 0; k < planes.size(); ++k) {
      if (k == j || planes[k].normal[j].is_zero()) continue;
      const Rational factor = planes[k].normal[j] / planes[j].normal[j];
      for (std::size_t i = j; i < planes.size(); ++i) planes[k].normal[i] -= factor * planes[j].normal[i];
      planes[k].bound -= factor * planes[j].bound;
    }
  }
  std::vector<Rational> point;
  for (std::size_t j = 0; j < planes.size(); ++j) point.push_back(planes[j].bound / planes[j].normal[j]);
  return point;
}

class PolytopeSet final : public PolyhedralSet {
 public:
  PolytopeSet(const Polytope& polytope, Index dimension, Index set)
      : dimension_(dimension),
        constraints_(polytope.a.rows()),
        lower_(to_rational(polytope.lower, dimension)),
        inequalities_(shifted_inequalities(polytope, lower_)),
        simplex_(dimension, inequalities_) {
    if (!simplex_.find_vertex()) throw InputError("the polytope is empty", {.set = set});
    // Within x ≥ 0, a set is bounded exactly if its sum is.
    if (!polytope.upper && !simplex_.maximize(std::vector<FieldElement>(dimension, 1), {})) {
      throw InputError("the polytope is unbounded", {.set = set});
    }
  }

  // Maximise the sum of the entries that have not been seen positive, until that sum is 0.
  std::vector<Index> support() override {
    std::vector<Index> columns;
    if (std::ranges::all_of(inequalities_, [](const Inequality& each) { return each.bound > 0; })) {
      columns.resize(dimension_);  // Every small y is a member.
      std::iota(columns.begin(), columns.end(), 0);
      return columns;
    }
    std::vector<FieldElement> unseen(dimension_, 1);
    for (bool found = true; found;) {
      found = false;
      simplex_.maximize(unseen, {});
      for (const Entry& entry : sparse_row(unshifted(simplex_.vertex()))) {
        if (unseen[entry.column].sign() == 0) continue;
        unseen[entry.column] = 0;
        columns.push_back(entry.column);
        found = true;
      }
    }
    return columns;
  }

  bool contains(const RationalRow& row) const override {
    std::vector<Rational> y = dense_row(row, dimension_);
    for (Index j = 0; j < dimension_; ++j) y[j] -= lower_[j];
    return holds(y);
  }

  // Every way to make d inequalities tight. It owes nothing to the simplex method, which is tested against
  // it.
  std::vector<RationalRow> vertices() const override {
    std::vector<Inequality> all = inequalities_;
    for (Index j = 0; j < dimension_; ++j) all.push_back(on_one_entry(dimension_, j, -1, 0));
    double ways = 1;
    for (Index j = 0; j < dimension_; ++j) ways *= static_cast<double>(all.size() - j) / (j + 1);
    require_few(ways);

    std::vector<std::vector<Rational>> points;
    std::vector<char> tight(all.size());
    std::fill_n(tight.begin(), dimension_, 1);
    do {
      std::vector<Inequality> planes;
      for (std::size_t k = 0; k < all.size(); ++k) {
        if (tight[k] != 0) planes.push_back(all[k]);
      }
      const std::optional<std::vector<Rational>> y = meeting_point(std::move(planes));
      if (y && holds(*y)) points.push_back(unshifted(*y));
    } while (std::prev_permutation(tight.begin(), tight.end()));
    return distinct_rows(std::move(points));
  }

  std::vector<FieldElement> dual_tests(FieldSpan w, const Dual<FieldElement>& dual) const override {
    std::vector<FieldElement> tests(w.begin(), w.end());
    for (Count k = 0; k < constraints_; ++k) {
      for (Index j = 0; j < dimension_; ++j)
        tests[j].add_multiple(-inequalities_[k].normal[j], dual.multipliers[k]);
    }
    tests.insert(tests.end(), dual.multipliers.begin(), dual.multipliers.end());
    return tests;
  }

 private:
  bool holds(const std::vector<Rational>& y) const {
    return std::ranges::all_of(y, [](const Rational& entry) { return entry >= 0; }) &&
           std::ranges::all_of(inequalities_,
                               [&](const Inequality& each) { return normal_times(each, y) <= each.bound; });
  }

  std::vector<Rational> unshifted(std::vector<Rational> y) const {
    for (Index j = 0; j < dimension_; ++j) y[j] += lower_[j];
    return y;
  }

  Maximum maximize(Objective& w, const Limits& limits) override {
    // Pivots are cheaper for a rational objective, and a near one leaves few to be made.
    simplex_.maximize(w.rounded(), limits);
    std::vector<FieldElement> multipliers = simplex_.maximize(w.entries(), limits).value();
    multipliers.resize(constraints_);  // Those of the bounds follow from the rest.
    return {unshifted(simplex_.vertex()), {.multipliers = std::move(multipliers)}};
  }

  Index dimension_;
  Count constraints_;
  std::vector<Rational> lower_;
  std::vector<Inequality> inequalities_;
  Simplex simplex_;
};

}  // namespace

std::unique_ptr<UncertaintySet> make_polytope(const Polytope& polytope, Index dimension, Index set) {
  return std::make_unique<PolytopeSet>(polytope, dimension, set);
}

}  // namespace perron::reference
