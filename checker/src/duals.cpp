#include "duals.hpp"

#include <algorithm>
#include <numeric>

#include "rejection.hpp"

namespace perron::checker {
namespace {

struct SupportBound {
  const Direction& w;
  const Scalar& t;
  const SparseList<Scalar>& z;
  const Field& field;
  const Place& place;

  void require_multipliers(Count count) const {
    require(z.index.empty() || z.index.back() < count, "dual: a multiplier's index is out of range", place);
    for (const Scalar& value : z.value) field.require_at_most({}, value, "dual: 0 <= multiplier", place);
  }

  Scalar operator()(const ExactBox& box) const {
    Scalar sum = w.hinge_sum(t, box.lower.fill, box.upper.fill, field, place);
    for (const Index j : merged(box.lower.listed.index, box.upper.listed.index)) {
      const Profile& edge = field.branch(w[j], t, place) ? box.lower : box.upper;
      sum += (w[j] - t) * (edge[j] - edge.fill);
    }
    if (field.is_zero(t)) return sum;
    const std::optional<Rational>& total = field.branch({}, t, place) ? box.max_sum : box.min_sum;
    require(total.has_value(), "dual: the scalar's sign needs a sum that the box does not give", place);
    return sum + t * *total;
  }

  Scalar operator()(const ExactPolytope& polytope) const {
    require_multipliers(polytope.source.a.rows());
    Scalar sum;
    std::vector<Scalar> combination(w.dimension());
    for (std::size_t k = 0; k < z.index.size(); ++k) {
      sum += z.value[k] * Rational::of(polytope.source.b.exact(z.index[k]));
      AnyRow{&polytope.source.a, z.index[k]}.for_each(
          [&](Index j, const Rational& entry) { combination[j] += z.value[k] * entry; });
    }
    for (Index j = 0; j < w.dimension(); ++j) {
      const bool at_lower = field.branch(w[j], combination[j], place);
      require(at_lower || polytope.upper, "dual: the multipliers fall short in a column with no upper bound",
              {.set = place.set, .column = j});
      const Rational& edge = at_lower ? polytope.lower[j] : (*polytope.upper)[j];
      if (edge.sign() != 0) sum += (w[j] - combination[j]) * edge;
    }
    return sum;
  }

  Scalar operator()(const ExactBall& ball) const {
    field.require_at_most({}, t, "dual: 0 <= scalar", place);
    require(w.all_at_most(t, field), "dual: the scalar is below an entry of the vector", place);
    const Scalar cut = -t;
    const Rational& fill = ball.center.fill;
    Scalar sum = t * (ball.radius - fill * w.dimension()) + w.hinge_sum(cut, 0, fill, field, place);
    for (const Index j : ball.center.listed.index) {
      sum += (field.branch(cut, w[j], place) ? w[j] : cut) * (ball.center[j] - fill);
    }
    return sum;
  }

  Scalar operator()(const ExactEllipsoid& ellipsoid) const {
    require_multipliers(w.dimension());
    field.require_at_most({}, t, "dual: 0 <= scalar", place);
    std::vector<Index> columns = merged(ellipsoid.center.listed.index, ellipsoid.radii.listed.index);
    if (ellipsoid.center.fill.sign() != 0 || ellipsoid.radii.fill.sign() != 0) {
      columns.resize(w.dimension());
      std::iota(columns.begin(), columns.end(), 0);
    }
    Scalar sum = t;
    Scalar squares;
    for (const Index j : columns) {
      Scalar entry = w[j];
      const auto found = std::ranges::lower_bound(z.index, j);
      if (found != z.index.end() && *found == j) entry += z.value[found - z.index.begin()];
      sum += entry * ellipsoid.center[j];
      entry = entry * ellipsoid.radii[j];
      squares += field.times(entry, entry);
    }
    field.require_at_most(squares, field.times(t, t), "dual: sum of squares <= scalar^2", place);
    return sum;
  }
};

}  // namespace

Scalar support_bound(const ExactSet& set, const Direction& w, const Dual& dual, const Field& field,
                     const Place& place) {
  return std::visit(SupportBound{w, dual.scalar, dual.multipliers, field, place}, set);
}

Rational support_bound(const ExactSet& set, const Direction& w, const Dual& dual, const Place& place) {
  return support_bound(set, w, dual, Field(), place).constant;
}

}  // namespace perron::checker
