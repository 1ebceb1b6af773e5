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

/// A floor's or a ceiling's vector, against which single rows are tested.
class WitnessVector {
 public:
  /// With no levels it is a floor, and else a ceiling.
  WitnessVector(const std::vector<Scalar>& vector, const std::vector<Index>* levels, const Field& field)
      : vector_(vector),
        levels_(levels),
        field_(field),
        rational_(std::ranges::all_of(vector, is_rational)),
        estimates_(static_cast<Index>(vector.size())) {
    for (Index j = 0; j < std::ssize(vector); ++j)
      estimates_.set(j, rational_ ? vector[j].constant : 0, level(j));
  }

  /// Tests the chosen row of a set, or all rows of a finite one, against `factor` times the set's entry.
  void test(const Sets& sets, Index set, Rows rows, const Scalar& factor,
            const Certificate& certificate) const {
    std::optional<Estimate> estimate;
    if (rational_ && is_rational(factor) && factor.constant.sign() >= 0)
      estimate = Estimate::of(factor.constant) * estimates_[set];
    std::optional<Scalar> exact;
    const auto test_row = [&](const AnyRow& row, const Place& place) {
      const auto [sum, above] = estimates_.product(row, level(set));
      if (above) throw Rejection("ceiling: the row is not 0 on a higher level", {set, place.row, above});
      if (estimate && (is_ceiling() ? surely_at_most(sum, *estimate) : surely_at_most(*estimate, sum)))
        return;
      if (!exact) exact = field_.times(factor, vector_[set]);
      test_exactly(row, sum, *exact, place);
    };
    if (rows == Rows::chosen) {
      Place place{.set = set};
      if (sets.size(set) > 0) place.row = certificate.choice[set];
      test_row(sets.chosen_row(set, certificate), place);
      return;
    }
    for (Index row = 0; row < sets.size(set); ++row) test_row(sets.row(set, row), {set, row});
  }

 private:
  bool is_ceiling() const { return levels_ != nullptr; }
  Index level(Index column) const { return is_ceiling() ? (*levels_)[column] : 0; }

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

  const std::vector<Scalar>& vector_;
  const std::vector<Index>* levels_;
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
  const auto larger = [](const Rational& left, const Rational& right) {
    return left.magnitude() > right.magnitude();
  };
  if (!std::is_sorted(terms.begin(), terms.end(), larger)) std::sort(terms.begin(), terms.end(), larger);
  const auto margin = static_cast<std::int64_t>(std::bit_width(terms.size())) + 2;
  Rational sum;
  for (const Rational& term : terms) {
    if (sum.sign() != 0 && sum.magnitude() > term.magnitude() + margin)
      break;  // The rest cannot outweigh it.
    sum += term;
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
  const WitnessVector witness(x, nullptr, field);
  std::optional<Direction> w;
  for (Index i = 0; i < sets.dimension(); ++i) {
    if (field.is_zero(x[i])) continue;
    if (rows == Rows::chosen || sets.size(i) > 0) {
      witness.test(sets, i, rows, bound, certificate);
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
  const WitnessVector witness(ceiling.vector, &ceiling.level, field);
  std::vector<Index> order;
  Count higher = sets.dimension();
  for (const std::span<const Index> members : group_by_level(ceiling.level, order)) {
    const Index level = ceiling.level[members.front()];
    higher -= std::ssize(members);
    std::optional<Direction> w;
    for (const Index i : members) {
      if (rows == Rows::chosen || sets.size(i) > 0) {
        witness.test(sets, i, rows, bound(level), certificate);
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
