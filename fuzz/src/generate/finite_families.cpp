// A finite family is drawn as a shape, filled from a palette, and then twisted a few times.
#include <numeric>

#include "perron/fuzz/generators.hpp"

namespace perron::fuzz {
namespace {

enum class Shape { scattered, thin, positive, triangular, periodic, repeated_blocks, equal_sums, star };
enum class Twist {
  zero_row,
  duplicate_row,
  rearranged_row,
  relabel,
  near_tie,
  faint_link,
  similarity,
  scale
};

class Sketcher {
 public:
  Sketcher(Source& source, const SketchLimits& limits)
      : source_(source),
        limits_(limits),
        dimension_(
            std::min(limits.dimension,
                     source.weighted<Index>(
                         {{1, 1}, {12, 2}, {20, 3}, {16, 4}, {7, 5}, {4, 6}, {2, 7}, {1, 8}, {1, 12}}))),
        palette_(draw_palette(source, limits.extremes)) {}

  Sketch draw() {
    Sketch sketch = shaped(static_cast<Shape>(source_.below(8)));
    for (int count = source_.below(4); count > 0; --count) {
      Sketch next = twisted(sketch, static_cast<Twist>(source_.below(limits_.extremes ? 8 : 4)));
      if (next.fits_doubles()) sketch = std::move(next);
    }
    return sketch;
  }

 private:
  /// Sets whose rows are positive where `stores(set, column)` says so, which may differ from row to row.
  Sketch filled(Index dimension, const std::function<bool(Index, Index)>& stores) {
    Sketch sketch{std::vector<Rows>(dimension)};
    for (Index set = 0; set < dimension; ++set) {
      sketch.sets[set].resize(source_.between(1, limits_.set_size), Entries(dimension));
      for (Entries& row : sketch.sets[set]) {
        for (Index column = 0; column < dimension; ++column) {
          if (stores(set, column)) row[column] = draw_positive(source_, palette_);
        }
      }
    }
    return sketch;
  }

  Sketch shaped(Shape shape) {
    switch (shape) {
      case Shape::scattered:
        return filled(dimension_, [&](Index, Index) { return source_.one_in(2); });
      case Shape::thin:
        return thin();
      case Shape::positive:
        return filled(dimension_, [](Index, Index) { return true; });
      case Shape::triangular:
        return triangular();
      case Shape::periodic:
        return periodic();
      case Shape::repeated_blocks:
        return repeated_blocks();
      case Shape::equal_sums:
        return equal_sums();
      case Shape::star:
        break;
    }
    return star();
  }

  /// One or two entries a row, so that the members fall into many classes and cycles.
  Sketch thin() {
    Sketch sketch = filled(dimension_, [](Index, Index) { return false; });
    for (Rows& set : sketch.sets) {
      for (Entries& row : set) {
        for (int count = source_.pick({1, 1, 2}); count > 0; --count) add_entry(row);
      }
    }
    return sketch;
  }

  Sketch triangular() {
    const bool diagonal = source_.one_in(2);
    Sketch sketch = filled(dimension_, [&](Index set, Index column) {
      return (column > set || (diagonal && column == set)) && !source_.one_in(3);
    });
    if (source_.one_in(2)) add_entry(any_row(sketch.sets.back()));
    return sketch;
  }

  Sketch periodic() {
    const Index period =
        source_.one_in(2) ? dimension_ : source_.between(std::min(2, dimension_), dimension_);
    return filled(dimension_, [&](Index set, Index column) {
      return column % period == (set + 1) % period && !source_.one_in(8);
    });
  }

  /// Copies of a block have equal radii. Links between them make Jordan chains, and a row that points back
  /// hides all that inside one irreducible family.
  Sketch repeated_blocks() {
    const Index width = source_.between(1, std::max(1, dimension_ / 2));
    const Sketch block = filled(
        width, [&](Index set, Index column) { return column == (set + 1) % width || source_.one_in(2); });
    Sketch sketch{std::vector<Rows>(dimension_)};
    for (Index set = 0; set < dimension_; ++set) {
      const Index first = set - set % width;
      for (const Entries& block_row : block.sets[set % width]) {
        Entries& row = sketch.sets[set].emplace_back(dimension_);
        for (Index column = first; column < dimension_; ++column) {
          if (column < first + width) {
            row[column] = block_row[column - first];
          } else if (source_.one_in(3)) {
            row[column] = draw_positive(source_, palette_);
          }
        }
      }
    }
    for (int count = source_.below(3); count > 0 && limits_.set_size > 1; --count) {
      add_entry(any_set(sketch).emplace_back(dimension_));
    }
    return sketch;
  }

  /// Every member has the same radius, so every decision is a tie.
  Sketch equal_sums() {
    Sketch sketch = filled(dimension_, [&](Index, Index) { return source_.one_in(2); });
    const Rational total = draw_positive(source_, palette_);
    for (Rows& set : sketch.sets) {
      for (Entries& row : set) {
        const Rational sum = std::accumulate(row.begin(), row.end(), Rational(0));
        if (sum == 0) continue;
        for (Rational& entry : row) entry *= total / sum;
      }
    }
    return sketch;
  }

  /// As in the paper's section 3: loops of one weight, and a centre that may point to any of them.
  Sketch star() {
    Sketch sketch = filled(dimension_, [&](Index set, Index column) {
      return set == 0 ? column > 0 && source_.one_in(2) : column == 0 && source_.one_in(3);
    });
    const Rational loop = draw_positive(source_, palette_);
    for (Index set = 1; set < dimension_; ++set) sketch.sets[set].front() = Entries(dimension_);
    for (Index set = 1; set < dimension_; ++set) sketch.sets[set].front()[set] = loop;
    return sketch;
  }

  Sketch twisted(Sketch sketch, Twist twist) {
    if (twist == Twist::relabel) return permuted(sketch, draw_permutation(source_, dimension_));
    if (twist == Twist::scale) return scaled(std::move(sketch), draw_scale(source_));
    if (twist == Twist::similarity) {
      const int base = source_.pick({2, 10});
      const int reach = source_.pick({3, 30, 150});
      Entries diagonal;
      for (Index index = 0; index < dimension_; ++index)
        diagonal.push_back(power(base, source_.around_zero(reach)));
      return similar(sketch, diagonal);
    }
    Rows& set = any_set(sketch);
    Entries row = any_row(set);
    if (twist == Twist::zero_row) row = Entries(dimension_);
    if (twist == Twist::rearranged_row) source_.shuffle(row);
    if (twist == Twist::faint_link) {
      row[source_.below(dimension_)] += power(10, -source_.pick({8, 16, 30, 100, 300, 400}));
    }
    if (twist == Twist::near_tie) {
      const Rational nudge = power(2, -source_.between(24, 72));
      for (Rational& entry : row) entry *= 1 + source_.around_zero(1) * nudge;
    }
    if (limits_.set_size == 1) set.clear();
    set.insert(set.begin() + source_.between(0, static_cast<int>(set.size())), std::move(row));
    return sketch;
  }

  void add_entry(Entries& row) {
    const Index column = source_.below(dimension_);
    row[column] = draw_positive(source_, palette_);
  }
  Rows& any_set(Sketch& sketch) { return sketch.sets[source_.below(dimension_)]; }
  Entries& any_row(Rows& set) { return set[source_.below(static_cast<int>(set.size()))]; }

  Source& source_;
  SketchLimits limits_;
  Index dimension_;
  Palette palette_;
};

}  // namespace

Sketch draw_sketch(Source& source, const SketchLimits& limits) { return Sketcher(source, limits).draw(); }

Rows draw_rows(Source& source, const SketchLimits& limits) {
  const Sketch sketch = draw_sketch(source, {limits.dimension, 1, limits.extremes});
  return sketch.member(std::vector<Index>(sketch.dimension()));
}

}  // namespace perron::fuzz
