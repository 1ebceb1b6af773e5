// Tests 3 and 4: the floor and the ceiling.
#include <algorithm>
#include <bit>

#include "duals.hpp"
#include "rejection.hpp"
#include "tests.hpp"

namespace perron::checker {
namespace {

constexpr const char* floor_inequality = "floor: L * x[set] <= row . x";
constexpr const char* ceiling_inequality = "ceiling: row . y <= U * y[set]";

/// A floor's or a ceiling's vector, against which listed rows are tested.
class WitnessVector {
 public:
  /// With no levels it is a floor, and else a ceiling. `factor` gives L or U for each level.
  WitnessVector(const Sets& sets, Rows rows, const Certificate& certificate,
                const std::vector<Scalar>& vector, const std::vector<Index>* levels,
                std::function<const Scalar&(Index)> factor, const Field& field)
      : sets_(sets),
        rows_(rows),
        certificate_(certificate),
        vector_(vector),
        levels_(levels),
        factor_(std::move(factor)),
        field_(field),
        rational_(std::ranges::all_of(vector, is_rational)),
        estimates_(static_cast<Index>(vector.size())) {
    for (Index j = 0; j < std::ssize(vector); ++j)
      estimates_.set(j, rational_ ? vector[j].constant : 0, level(j));
  }

  /// Marks the sets that estimates do not show to pass test(). It runs on several threads and rejects
  /// nothing, so the first fault is found in the same place by any number of them.
  std::vector<char> doubtful_sets() const {
    std::vector<char> doubtful(sets_.dimension(), 1);
    if (!rational_) return doubtful;
    sets_.for_ranges([&](Index first, Index last) {
      for (Index set = first; set < last; ++set) doubtful[set] = static_cast<char>(!surely_passes(set));
    });
    return doubtful;
  }

  /// Tests the listed rows of a set against the factor times the set's entry.
  void test(Index set) const {
    const std::optional<Estimate> estimate = estimated_bound(set);
    std::optional<Scalar> exact;
    for_each_row(sets_, set, rows_, certificate_, [&](const AnyRow& row, std::optional<Count> index) {
      const auto [sum, above] = estimates_.product(row, level(set));
      if (above) throw Rejection("ceiling: the row is not 0 on a higher level", {set, index, above});
      if (estimate && surely_holds(sum, *estimate)) return;
      if (!exact) exact = field_.times(factor_(level(set)), vector_[set]);
      test_exactly(row, sum, *exact, {set, index});
    });
  }

 private:
  bool is_ceiling() const { return levels_ != nullptr; }
  Index level(Index column) const { return is_ceiling() ? (*levels_)[column] : 0; }

  std::optional<Estimate> estimated_bound(Index set) const {
    const Scalar& factor = factor_(level(set));
    if (!rational_ || !is_rational(factor) || factor.constant.sign() < 0) return std::nullopt;
    return Estimate::of(factor.constant) * estimates_[set];
  }
  bool surely_holds(const Estimate& sum, const Estimate& bound) const {
    return is_ceiling() ? surely_at_most(sum, bound) : surely_at_most(bound, sum);
  }

  bool surely_passes(Index set) const {
    if (estimates_[set].mantissa == 0) return true;  // A floor skips the set, and a ceiling has no zeros.
    const std::optional<Estimate> bound = estimated_bound(set);
    bool passes = bound && are_listed(sets_, set, rows_);
    for_each_row(sets_, set, rows_, certificate_, [&](const AnyRow& row, std::optional<Count> /*index*/) {
      if (!passes) return;
      const auto [sum, above] = estimates_.product(row, level(set));
      passes = !above && surely_holds(sum, *bound);
    });
    return passes;
  }

  /// `sum` serves only the message.
  void test_exactly(const AnyRow& row, const Estimate& sum, const Scalar& bound, const Place& place) const {
    const bool ceiling = is_ceiling();
    const Index own = level(*place.set);
    if (rational_ && is_rational(bound)) {
      const auto entry = [&](Index j) { return level(j) == own ? &vector_[j].constant : nullptr; };
      const int sign = compare_product(row, entry, bound.constant);
      if (ceiling && sign > 0) reject_inequality(ceiling_inequality, sum.value(), bound.constant, place);
      if (!ceiling && sign < 0) reject_inequality(floor_inequality, bound.constant, sum.value(), place);
      return;
    }
    Scalar product;
    row.for_each([&](Index j, const Rational& value) {
      if (level(j) == own) product += vector_[j] * value;
    });
    if (ceiling) field_.require_at_most(product, bound, ceiling_inequality, place);
    if (!ceiling) field_.require_at_most(bound, product, floor_inequality, place);
  }

  const Sets& sets_;
  Rows rows_;
  const Certificate& certificate_;
  const std::vector<Scalar>& vector_;
  const std::vector<Index>* levels_;
  std::function<const Scalar&(Index)> factor_;
  const Field& field_;
  bool rational_;
  EstimatedVector estimates_;
};

Scalar bound_over_set(const Sets& sets, Index set, const Direction& w, const std::vector<Dual>& duals,
                      const Field& field) {
  const Dual null;
  return support_bound(sets.convex(set), w, duals.empty() ? null : duals[set], field, {.set = set});
}

}  // namespace

int sign_of_sum(std::vector<Rational> terms) {
  std::erase(terms, 0);
  // There may be a million terms, so each magnitude is found once.
  std::vector<std::pair<std::int64_t, const Rational*>> by_size;
  by_size.reserve(terms.size());
  for (const Rational& term : terms) by_size.emplace_back(term.magnitude(), &term);
  const auto larger = [](const auto& left, const auto& right) { return left.first > right.first; };
  if (!std::ranges::is_sorted(by_size, larger)) std::ranges::sort(by_size, larger);
  const auto margin = static_cast<std::int64_t>(std::bit_width(terms.size())) + 2;
  Rational sum;
  for (const auto& [magnitude, term] : by_size) {
    if (sum.sign() != 0 && sum.magnitude() > magnitude + margin) break;  // The rest cannot outweigh it.
    sum += *term;
  }
  return sum.sign();
}

int compare_product(const AnyRow& row, const std::function<const Rational*(Index)>& entry,
                    const Rational& bound) {
  std::vector<Rational> terms{-bound};
  row.for_each([&](Index j, const Rational& value) {
    if (const Rational* weight = entry(j)) terms.push_back(value * *weight);
  });
  return sign_of_sum(std::move(terms));
}

void test_floor(const Sets& sets, Rows rows, const Scalar& bound, const Certificate& certificate,
                const Field& field) {
  const std::vector<Scalar>& x = certificate.floor.vector;
  for (Index i = 0; i < sets.dimension(); ++i)
    field.require_at_most({}, x[i], "floor: 0 <= x[set]", {.set = i});
  require(std::ranges::any_of(x, [&](const Scalar& entry) { return field.is_positive(entry); }),
          "floor: no entry of x is positive");
  const auto factor = [&bound](Index /*level*/) -> const Scalar& { return bound; };
  const WitnessVector witness(sets, rows, certificate, x, nullptr, factor, field);
  const std::vector<char> doubtful = witness.doubtful_sets();
  std::optional<Direction> w;
  for (Index i = 0; i < sets.dimension(); ++i) {
    if (doubtful[i] == 0 || field.is_zero(x[i])) continue;
    if (are_listed(sets, i, rows)) {
      witness.test(i);
      continue;
    }
    if (!w) w = negated(x);
    field.require_at_most(field.times(bound, x[i]),
                          -bound_over_set(sets, i, *w, certificate.floor.duals, field), floor_inequality,
                          {.set = i});
  }
}

void test_ceiling(const Sets& sets, Rows rows, const std::function<const Scalar&(Index)>& bound,
                  const Certificate& certificate, const Field& field) {
  const Ceiling& ceiling = certificate.ceiling;
  for (Index i = 0; i < sets.dimension(); ++i) {
    require(field.is_positive(ceiling.vector[i]), "ceiling: y[set] is not positive", {.set = i});
  }
  const WitnessVector witness(sets, rows, certificate, ceiling.vector, &ceiling.level, bound, field);
  const std::vector<char> doubtful = witness.doubtful_sets();
  if (std::ranges::count(doubtful, 1) == 0) return;
  std::vector<Index> order;
  Count higher = sets.dimension();
  for (const std::span<const Index> members : group_by_level(ceiling.level, order)) {
    const Index level = ceiling.level[members.front()];
    higher -= std::ssize(members);
    std::optional<Direction> w;
    for (const Index i : members) {
      if (doubtful[i] == 0) continue;
      if (are_listed(sets, i, rows)) {
        witness.test(i);
        continue;
      }
      if (!w) w = on_level(ceiling, members);
      field.require_at_most(bound_over_set(sets, i, *w, ceiling.duals, field),
                            field.times(bound(level), ceiling.vector[i]), ceiling_inequality, {.set = i});
      if (higher == 0) continue;
      field.require_at_most(
          bound_over_set(sets, i, above_level(ceiling, level, higher), ceiling.zero_duals, field), {},
          "ceiling: row's sum on higher levels <= 0", {.set = i});
    }
  }
}

}  // namespace perron::checker
