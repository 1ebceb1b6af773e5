// Each convex set is built around a point, so it is never empty. A slack of zero, which is the commonest,
// makes degenerate vertices, equalities and sets of one point.
#include <numeric>

#include "perron/fuzz/generators.hpp"

namespace perron::fuzz {
namespace {

/// A list of rows behind the interface for the caller's own sets. It compares exactly, as that interface
/// asks.
class ListedSet final : public CustomSet {
 public:
  explicit ListedSet(Rows rows) : rows_(std::move(rows)) {}

  SparseRow best_row(std::span<const double> vector, Sense sense) const override {
    const Entries weights(vector.begin(), vector.end());
    const auto score = [&](const Entries& row) {
      const Rational product = std::inner_product(row.begin(), row.end(), weights.begin(), Rational(0));
      return sense == Sense::max ? product : -product;
    };
    const Entries& best = *std::ranges::max_element(rows_, {}, score);
    SparseRow row;
    for (Index column = 0; column < static_cast<Index>(best.size()); ++column) {
      if (best[column] == 0) continue;
      row.columns.push_back(column);
      row.values.push_back(best[column].convert_to<double>());
    }
    return row;
  }

 private:
  Rows rows_;
};

class SetDrawer {
 public:
  SetDrawer(Source& source, Index dimension)
      : source_(source), dimension_(dimension), palette_(draw_palette(source, true)) {
    if (source.one_in(6)) scale_ = source.one_in(2) ? power(10, 10 * source.around_zero(20)) : power(2, -40);
  }

  Box box() {
    const Entries lower = source_.one_in(2) ? entries() : Entries(dimension_);
    const Entries point = above(lower);
    Box set{draw_storage(source_, lower), draw_storage(source_, above(point))};
    const Rational sum = std::accumulate(point.begin(), point.end(), Rational(0));
    if (source_.one_in(2)) set.min_sum = number_of(std::max(Rational(0), sum - slack()));
    if (source_.one_in(2)) set.max_sum = number_of(sum + slack());
    return set;
  }

  Polytope polytope() {
    const Entries lower = source_.one_in(4) ? entries() : Entries(dimension_);
    const Entries point = above(lower);
    Polytope set{.lower = draw_storage(source_, lower)};
    Rows normals;
    if (source_.one_in(2)) {
      set.upper = draw_storage(source_, above(point));
    } else {
      for (Rational& entry : normals.emplace_back(dimension_)) entry = draw_positive(source_, palette_);
    }
    for (int count = source_.below(4); count > 0; --count) {
      Entries normal(dimension_);
      for (Rational& entry : normal) {
        if (const int sign = source_.around_zero(1); sign != 0)
          entry = sign * draw_positive(source_, palette_);
      }
      normals.push_back(normal);
      if (!source_.one_in(4)) continue;
      for (Rational& entry : normal) entry = -entry;
      normals.push_back(normal);
    }
    NumbersBuilder bounds;
    for (const Entries& normal : normals) {
      bounds.push(number_of(std::inner_product(normal.begin(), normal.end(), point.begin(), slack())));
    }
    set.a = draw_storage(source_, normals, dimension_);
    set.b = std::move(bounds).finish();
    return set;
  }

  L1Ball l1_ball() {
    return {draw_storage(source_, entries()), number_of(source_.one_in(8) ? Rational(0) : size())};
  }
  Ellipsoid ellipsoid() {
    const Entries center = entries();
    Entries radii = entries();
    // Where it just reaches 0 in one column, its smallest product is what cancellation leaves.
    if (source_.one_in(3)) {
      const Index column = source_.below(dimension_);
      radii[column] = center[column];
    }
    return {draw_storage(source_, center), draw_storage(source_, radii)};
  }

  Rows rows(bool only_doubles) {
    Rows set(source_.between(1, 3));
    for (Entries& row : set) row = entries();
    for (Entries& row : set) {
      for (Rational& entry : row) entry = only_doubles ? Rational(entry.convert_to<double>()) : entry;
    }
    return set;
  }

 private:
  Rational size() { return scale_ * draw_positive(source_, palette_); }
  Rational slack() { return source_.one_in(2) ? size() : Rational(0); }
  Entries entries() { return above(Entries(dimension_)); }
  Entries above(Entries entries) {
    for (Rational& entry : entries) entry += slack();
    return entries;
  }

  Source& source_;
  Index dimension_;
  Palette palette_;
  Rational scale_ = 1;
};

}  // namespace

ConvexSketch draw_convex_family(Source& source) {
  enum class Kind { box, l1_ball, polytope, finite, custom, ellipsoid };
  const auto dimension = source.weighted<Index>({{1, 1}, {6, 2}, {6, 3}, {2, 4}, {1, 5}});
  SetDrawer drawer(source, dimension);
  const bool smooth = source.one_in(4);
  const bool mixed = source.one_in(2);
  Kind kind = Kind::box;
  bool has_ellipsoid = false;
  std::vector<RowSet> sets;
  std::vector<RowSet> built_in;
  for (Index set = 0; set < dimension; ++set) {
    if (set == 0 || mixed) kind = static_cast<Kind>(source.below(mixed ? 5 : 3));
    if (smooth && (set == 0 || source.one_in(2))) kind = Kind::ellipsoid;
    has_ellipsoid = has_ellipsoid || kind == Kind::ellipsoid;
    if (kind == Kind::custom) {
      const Rows rows = drawer.rows(true);
      sets.emplace_back(std::make_shared<const ListedSet>(rows));
      built_in.emplace_back(matrix_of(rows, dimension));
      continue;
    }
    if (kind == Kind::box) sets.emplace_back(drawer.box());
    if (kind == Kind::l1_ball) sets.emplace_back(drawer.l1_ball());
    if (kind == Kind::polytope) sets.emplace_back(drawer.polytope());
    if (kind == Kind::ellipsoid) sets.emplace_back(drawer.ellipsoid());
    if (kind == Kind::finite) sets.emplace_back(draw_storage(source, drawer.rows(false), dimension));
    built_in.push_back(sets.back());
  }
  return {Family::from_sets(std::move(sets)), Family::from_sets(std::move(built_in)), has_ellipsoid};
}

}  // namespace perron::fuzz
