#include "checks/metzler.hpp"

#include <numeric>

namespace perron::fuzz {
namespace {

Rational total_of(const Entries& row) { return std::accumulate(row.begin(), row.end(), Rational(0)); }

/// The caller's set with another diagonal. The amount must leave its entries doubles.
class MovedCustomSet final : public CustomSet {
 public:
  MovedCustomSet(std::shared_ptr<const CustomSet> given, Index set, double amount)
      : given_(std::move(given)), set_(set), amount_(amount) {}

  SparseRow best_row(std::span<const double> vector, Sense sense) const override {
    SparseRow row = given_->best_row(vector, sense);
    if (std::ranges::count(row.columns, set_) == 0) {
      row.columns.push_back(set_);
      row.values.push_back(0);
    }
    row.values[std::ranges::find(row.columns, set_) - row.columns.begin()] += amount_;
    return row;
  }

 private:
  std::shared_ptr<const CustomSet> given_;
  Index set_;
  double amount_;
};

struct DiagonalMover {
  Index dimension;
  Index set;
  Rational amount;

  Vector moved(const Vector& vector) const {
    Entries entries = entries_of(vector, dimension);
    entries[set] += amount;
    // Every other set lists only what is not 0.
    std::vector<Index> columns;
    NumbersBuilder values;
    for (Index column = 0; column < dimension; ++column) {
      if (set % 2 == 1 && entries[column] == 0) continue;
      columns.push_back(column);
      values.push(number_of(entries[column]));
    }
    return set % 2 == 1 ? Vector::sparse(columns, std::move(values).finish())
                        : Vector::dense(std::move(values).finish());
  }
  std::optional<Number> moved(const std::optional<Number>& sum) const {
    return sum ? std::optional(number_of(exact(*sum) + amount)) : std::nullopt;
  }

  RowSet operator()(const Box& box) const {
    return Box{moved(box.lower), moved(box.upper), moved(box.min_sum), moved(box.max_sum)};
  }
  RowSet operator()(const Polytope& polytope) const {
    NumbersBuilder b;
    for (const Entries& normal : rows_of(polytope.a))
      b.push(number_of(exact(polytope.b[b.size()]) + amount * normal[set]));
    return Polytope{polytope.a, std::move(b).finish(), moved(polytope.lower),
                    polytope.upper ? std::optional(moved(*polytope.upper)) : std::nullopt};
  }
  RowSet operator()(const L1Ball& ball) const { return L1Ball{moved(ball.center), ball.radius}; }
  RowSet operator()(const Ellipsoid& ellipsoid) const {
    return Ellipsoid{moved(ellipsoid.center), ellipsoid.radii};
  }
  RowSet operator()(const std::shared_ptr<const CustomSet>& custom) const {
    return std::make_shared<const MovedCustomSet>(custom, set, amount.convert_to<double>());
  }
};

/// The sum of some row of a set, so that taking it off the diagonal makes that row a generator's.
Rational some_sum(const Family& family, const Sketch& finite, Index set) {
  if (family.convex(set) == nullptr) return total_of(finite.sets[set][0]);
  if (const Box* box = std::get_if<Box>(family.convex(set)))
    return box->max_sum ? exact(*box->max_sum) : total_of(entries_of(box->upper, family.dimension()));
  if (const L1Ball* ball = std::get_if<L1Ball>(family.convex(set)))
    return total_of(entries_of(ball->center, family.dimension())) + exact(ball->radius);
  return 1;
}

}  // namespace

Sketch draw_metzler_sketch(Trial& trial, const SketchLimits& limits) {
  enum class Kind { plain, generator, nearly_generator };
  Source& source = trial.source;
  Sketch sketch = draw_sketch(source, limits);
  const auto kind = source.pick({Kind::plain, Kind::generator, Kind::nearly_generator});
  const bool stiff = source.one_in(2);
  const Palette palette = draw_palette(source, false);
  for (Index set = 0; set < sketch.dimension(); ++set) {
    for (Entries& row : sketch.sets[set]) {
      for (Rational& entry : row) entry *= stiff && source.one_in(3) ? power(10, 9) : 1;
      if (kind != Kind::plain) row[set] -= total_of(row);
      if (kind == Kind::plain) row[set] -= source.below(4) * draw_positive(source, palette);
      if (kind == Kind::nearly_generator) row[set] += source.around_zero(1) * draw_positive(source, palette);
    }
  }
  trial.reach("stiff", stiff);
  trial.reach("generators", kind == Kind::generator);
  return sketch;
}

ConvexSketch draw_metzler_sets(Trial& trial) {
  Source& source = trial.source;
  const ConvexSketch drawn = draw_convex_family(source);
  const Sketch finite = sketch_of(drawn.built_in);
  const bool by_sums = source.one_in(3);
  Entries amounts;
  for (Index set = 0; set < drawn.family.dimension(); ++set) {
    Rational amount = by_sums ? some_sum(drawn.built_in, finite, set)
                              : source.below(4) * draw_positive(source, draw_palette(source, false));
    if (drawn.family.set_size(set) != drawn.built_in.set_size(set)) {
      const auto is_double = [](const Rational& number) { return number == number.convert_to<double>(); };
      amount = amount.convert_to<double>();
      const auto stays_double = [&](const Entries& row) { return is_double(row[set] - amount); };
      if (!std::ranges::all_of(finite.sets[set], stays_double)) amount = 0;
      trial.reach("custom set with a negative diagonal", amount > finite.sets[set][0][set]);
    }
    amounts.push_back(-amount);
  }
  return {moved_diagonal(drawn.family, amounts), moved_diagonal(drawn.built_in, amounts),
          drawn.has_ellipsoid};
}

Family moved_diagonal(const Family& family, const Entries& amounts) {
  Sketch finite = sketch_of(family);
  std::vector<RowSet> sets;
  for (Index set = 0; set < family.dimension(); ++set) {
    for (Entries& row : finite.sets[set]) row[set] += amounts[set];
    const ConvexSet* convex = family.convex(set);
    sets.push_back(convex != nullptr
                       ? std::visit(DiagonalMover{family.dimension(), set, amounts[set]}, *convex)
                       : RowSet(matrix_of(finite.sets[set], family.dimension())));
  }
  return Family::from_sets(std::move(sets));
}

Rational lack_of_diagonal(const Family& built_in) {
  const Sketch finite = sketch_of(built_in);
  Rational least = 0;
  const auto meet = [&](const Rational& entry) { least = std::min(least, entry); };
  for (Index set = 0; set < built_in.dimension(); ++set) {
    for (const Entries& row : finite.sets[set]) meet(row[set]);
    const ConvexSet* convex = built_in.convex(set);
    if (const auto* box = std::get_if<Box>(convex)) meet(exact(box->lower[set]));
    if (const auto* polytope = std::get_if<Polytope>(convex)) meet(exact(polytope->lower[set]));
    if (const auto* ball = std::get_if<L1Ball>(convex)) meet(exact(ball->center[set]) - exact(ball->radius));
    if (const auto* round = std::get_if<Ellipsoid>(convex))
      meet(exact(round->center[set]) - exact(round->radii[set]));
  }
  return -least;
}

}  // namespace perron::fuzz
