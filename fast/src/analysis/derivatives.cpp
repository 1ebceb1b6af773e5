// ∂ρ/∂aᵢⱼ = uᵢvⱼ/(u·v), and its product with aᵢⱼ/ρ.
#include "analysis/intervals.hpp"
#include "eigen/structure/eigen_solver.hpp"
#include "perron/fast/analysis.hpp"
#include "perron/model/family.hpp"

namespace perron::fast {
namespace analysis {
namespace {

/// Products of up to four numbers in this range are normal doubles.
bool is_plain_factor(double size) { return size >= 0x1p-250 && size <= 0x1p250; }
bool is_plain_factor(const Enclosure& number) {
  return number.exponent == 0 &&
         (number.upper == 0 || (is_plain_factor(number.lower) && is_plain_factor(number.upper)));
}

Intervals intervals_of(const Enclosures& vector) {
  Intervals entries;
  reserve_large(entries, vector.size());
  for (Count at = 0; at < vector.size(); ++at)
    entries.push_back(to_interval({vector.value[at], vector.lower[at], vector.upper[at]}));
  for (const auto& [at, entry] : vector.beyond_doubles) entries[at] = to_interval(entry);
  return entries;
}

Enclosure with_sign(const Enclosure& size, bool is_negative) {
  return is_negative ? Enclosure{0 - size.value, 0 - size.upper, 0 - size.lower, size.exponent} : size;
}

struct BothOverflows {
  Overflow sensitivity;
  Overflow elasticity;

  void merge(const BothOverflows& later) {
    sensitivity.merge(later.sensitivity);
    elasticity.merge(later.elasticity);
  }
};

class Differentiator {
 public:
  Differentiator(const Matrix& matrix, const Enclosure& eigenvalue, const Enclosures& right,
                 const Enclosures& left)
      : matrix_(matrix),

        v_(intervals_of(right)),
        u_(intervals_of(left)),
        is_negative_(eigenvalue.upper < 0) {
    reserve_large(plain_v_, v_.size());
    for (Count at = 0; at < right.size(); ++at)
      plain_v_.push_back({right.value[at], right.lower[at], right.upper[at]});
    IntervalSum sum;

    for (std::size_t at = 0; at < v_.size(); ++at) sum.add(u_[at] * v_[at]);
    const Interval overlap = sum.total();
    if (overlap.upper.is_zero()) throw InputError("the two vectors are not those of a simple eigenvalue");
    is_bounded_ = !overlap.lower.is_zero();
    const ExtendedDouble estimate = overlap.estimate.is_zero() ? overlap.upper : overlap.estimate;
    // The margin is for the product with an entry of the right vector.
    inverse_overlap_ =
        widened(point(1) / Interval{is_bounded_ ? overlap.lower : overlap.upper, overlap.upper, estimate},
                operation_error);
    if ((eigenvalue.lower <= 0 && !is_negative_) || !ieee::is_finite(eigenvalue.upper - eigenvalue.lower))
      return;
    // This one is for the reading of an entry, and for two products.
    inverse_size_ = widened(point(1) / to_interval(eigenvalue), max_relative_rounding + operation_error);
    per_size_ = to_enclosure(inverse_size_);
    result_.elasticity.emplace();
  }

  Derivatives solve(const Context& context) {
    const Index size = matrix_.columns();
    std::vector<Count> starts(Count{size} + 1);
    for (Index index = 0; index < size; ++index) {
      const Row row = matrix_.row(index);
      starts[index + 1] = starts[index] + row.size - std::count(row.values, row.values + row.size, 0.0);
    }
    const std::array tables{&result_.sensitivity, result_.elasticity ? &*result_.elasticity : nullptr};
    context.parallel_for(result_.elasticity ? 2 : 1, starts.back(), [&](Count first, Count end) {
      for (EntryEnclosures* table : std::span(tables).subspan(first, end - first)) {
        resize(*table, starts.back());
        reserve_large(table->row, starts.back());
        reserve_large(table->column, starts.back());
        for_each_entry_of_matrix([&](Index row, Index column) {
          table->row.push_back(row);
          table->column.push_back(column);
        });
      }
    });
    BothOverflows beyond = context.reduce(size, 1024, 8 * starts.back(), [&](Index first, Index count) {
      BothOverflows own;
      for (Index row = first; row < first + count; ++row) fill_row(row, starts[row], own);
      return own;
    });
    result_.sensitivity.beyond_doubles = std::move(beyond.sensitivity.entries);
    if (result_.elasticity) result_.elasticity->beyond_doubles = std::move(beyond.elasticity.entries);
    return std::move(result_);
  }

 private:
  template <class Visit>
  void for_each_entry_of_matrix(const Visit& visit) const {
    for (Index row = 0; row < matrix_.columns(); ++row)
      for_each_entry(matrix_.row(row), [&](Index column, double) { visit(row, column); });
  }

  Enclosure finished(const Interval& size) const {
    if (is_bounded_ || size.upper.is_zero()) return to_enclosure(size);
    return {size.estimate.nearest(), 0, HUGE_VAL};
  }

  void fill_row(Index row, Count position, BothOverflows& beyond) {
    const Row later = matrix_.row(std::min(row + 4, matrix_.columns() - 1));
    for (Index at = 0; later.columns != nullptr && at < later.size; ++at)
      __builtin_prefetch(&plain_v_[later.columns[at]]);
    const Interval weight = u_[row] * inverse_overlap_;
    const Enclosure u = to_enclosure(weight);

    const bool is_plain_row = is_bounded_ && is_plain_factor(u) && is_plain_factor(per_size_);
    for_each_entry(matrix_.row(row), [&](Index column, double entry) {
      const double a = std::abs(entry);
      const Enclosure& v = plain_v_[column];
      Enclosure slope;
      Enclosure share;
      if (is_plain_row && is_plain_factor(v) && is_plain_factor(a)) {
        slope = {u.value * v.value, u.lower * v.lower, u.upper * v.upper};
        share = {slope.value * a * per_size_.value, slope.lower * a * per_size_.lower,
                 slope.upper * a * per_size_.upper};
      } else {
        const ExtendedDouble doubt(matrix_.entries().is_rounded() && ieee::is_subnormal(a) ? 2 : 0, -1074);
        const Interval product = weight * v_[column];
        slope = finished(product);
        share = finished(product * Interval{excess(a, doubt), a + doubt, a} * inverse_size_);
      }
      beyond.sensitivity.set(result_.sensitivity, position, slope);
      if (result_.elasticity)
        beyond.elasticity.set(*result_.elasticity, position, with_sign(share, is_negative_ != (entry < 0)));
      ++position;
    });
  }

  const Matrix& matrix_;
  std::vector<Enclosure> plain_v_;  ///< An entry's three doubles share a line of the cache.
  Intervals v_;
  Intervals u_;
  bool is_negative_;
  bool is_bounded_ = false;  ///< Whether u·v is known not to be near 0.
  Interval inverse_overlap_;
  Interval inverse_size_;
  Enclosure per_size_;  ///< The same in doubles.
  Derivatives result_;
};

bool is_non_negative(const Enclosures& vector, Index size) {
  const auto is_valid = [size](const std::vector<double>& numbers) {
    return std::ssize(numbers) == size &&
           std::ranges::all_of(numbers, [](double number) { return number >= 0 && number < HUGE_VAL; });
  };
  return is_valid(vector.value) && is_valid(vector.lower) && is_valid(vector.upper) &&
         std::ranges::all_of(vector.beyond_doubles,
                             [size](const auto& entry) { return entry.first >= 0 && entry.first < size; });
}

}  // namespace
}  // namespace analysis

Derivatives derivatives(const Matrix& matrix, const Enclosure& eigenvalue, const Enclosures& right,
                        const Enclosures& left, const Options& options) {
  const IeeeMode mode;
  const Context context(options);
  require_square(matrix);
  validate_metzler(matrix);
  if (!analysis::is_non_negative(right, matrix.columns()) ||
      !analysis::is_non_negative(left, matrix.columns()))
    throw InputError("each vector must have a finite, non-negative entry for each row");
  return analysis::Differentiator(matrix, eigenvalue, right, left).solve(context);
}

}  // namespace perron::fast
