#include "certify/measure.hpp"

#include <algorithm>
#include <limits>
#include <mutex>
#include <utility>

#include "certify/best_dual.hpp"
#include "certify/rounding.hpp"

namespace perron::oracle {
namespace {

using checker::AnyRow;
using checker::Certificate;
using checker::Direction;
using checker::Dual;
using checker::Estimate;
using checker::Rows;
using checker::Sets;

/// An estimate, taken as the number itself. measured_bits leaves room for its error and that of a quotient.
struct Rough {
  Estimate estimate;

  friend bool operator==(const Rough& left, const Rough& right) { return left.key() == right.key(); }
  friend bool operator<(const Rough& left, const Rough& right) { return left.key() < right.key(); }
  /// Within 2^-62. The divisor is not 0.
  friend Rough operator/(const Rough& left, const Rough& right) {
    const auto& [top, top_exponent] = left.estimate;
    const auto& [bottom, bottom_exponent] = right.estimate;
    const int shift = top < bottom ? 64 : 63;  // So that the quotient's highest bit is set.
    return {{static_cast<std::uint64_t>((__uint128_t{top} << shift) / bottom),
             top_exponent - bottom_exponent - shift}};
  }

 private:
  std::pair<std::int64_t, std::uint64_t> key() const {
    return {estimate.mantissa == 0 ? std::numeric_limits<std::int64_t>::min() : estimate.exponent,
            estimate.mantissa};
  }
};

/// Keeps the largest or the least of the values that it is offered.
template <class Value>
struct Extreme {
  bool largest;
  std::optional<Value> value;

  void offer(const Value& other) {
    if (!value || (largest ? *value < other : other < *value)) value = other;
  }
};

/// The extreme ratio (row·w)/wᵢ over the listed rows of the sets i with wᵢ > 0: the largest, if the witness w
/// has levels. It is empty if there are no such rows.
class RowMeter {
 public:
  RowMeter(const Sets& sets, Rows rows, const Certificate& draft, const std::vector<Scalar>& vector,
           const std::vector<Index>* levels)
      : sets_(sets), rows_(rows), draft_(draft), vector_(vector), levels_(levels) {}

  std::optional<Rational> extreme_ratio(Accuracy accuracy) const {
    return accuracy == Accuracy::exact ? exact() : estimated();
  }

 private:
  Index level(Index column) const { return levels_ != nullptr ? (*levels_)[column] : 0; }

  /// `product` gives a row's product on a level, and `entry` the witness's entry, both as a Value.
  template <class Value, class Product, class Entry>
  std::optional<Value> over(Index first, Index last, const Product& product, const Entry& entry) const {
    Extreme<Value> ratio{levels_ != nullptr};
    for (Index set = first; set < last; ++set) {
      if (entry(set) == Value{}) continue;
      Extreme<Value> best{ratio.largest};
      for_each_row(sets_, set, rows_, draft_, [&](const AnyRow& row, std::optional<Count> /*index*/) {
        best.offer(product(row, level(set)));
      });
      if (best.value) ratio.offer(*best.value / entry(set));
    }
    return ratio.value;
  }

  std::optional<Rational> exact() const {
    const auto product = [this](const AnyRow& row, Index own) {
      Rational sum;
      row.for_each([&](Index j, const Rational& value) {
        if (level(j) == own) sum += value * vector_[j].constant;
      });
      return sum;
    };
    return over<Rational>(0, sets_.dimension(), product, [this](Index j) { return vector_[j].constant; });
  }

  std::optional<Rational> estimated() const {
    checker::EstimatedVector estimates(sets_.dimension());
    for (Index j = 0; j < sets_.dimension(); ++j) estimates.set(j, vector_[j].constant, level(j));
    const auto product = [&](const AnyRow& row, Index own) { return Rough{estimates.product(row, own).sum}; };
    Extreme<Rough> ratio{levels_ != nullptr};
    std::mutex mutex;
    sets_.for_ranges([&](Index first, Index last) {
      const auto found = over<Rough>(first, last, product, [&](Index j) { return Rough{estimates[j]}; });
      const std::scoped_lock lock(mutex);
      if (found) ratio.offer(*found);
    });
    return ratio.value ? std::optional(ratio.value->estimate.value()) : std::nullopt;
  }

  const Sets& sets_;
  Rows rows_;
  const Certificate& draft_;
  const std::vector<Scalar>& vector_;
  const std::vector<Index>* levels_;
};

/// S(w, dual) for the sets that share a direction, with the best duals.
class SetMeter {
 public:
  SetMeter(const Sets& sets, Direction w, Sense sense)
      : sets_(sets), w_(std::move(w)), find_(sets, w_, sense) {}
  SetMeter(const SetMeter&) = delete;
  SetMeter& operator=(const SetMeter&) = delete;
  ~SetMeter() = default;

  Rational support(Index set, std::vector<Dual>& duals) const {
    const checker::ExactSet exact = sets_.convex(set);
    const Dual dual = find_(set, exact);
    if (dual != Dual{}) {
      duals.resize(sets_.dimension());
      duals[set] = dual;
    }
    return support_bound(exact, w_, dual, {.set = set});
  }

 private:
  const Sets& sets_;
  Direction w_;
  DualFinder find_;
};

/// Over all rows of the sets that are not finite. It fills in their duals.
Rational largest_convex_ratio(const Sets& sets, checker::Ceiling& ceiling) {
  Rational most;
  std::vector<Index> order;
  Count higher = sets.dimension();
  for (const std::span<const Index> members : checker::group_by_level(ceiling.level, order)) {
    higher -= std::ssize(members);
    std::optional<SetMeter> on_level;
    std::optional<SetMeter> above;
    for (const Index i : members) {
      if (sets.size(i) > 0) continue;
      if (!on_level) {
        on_level.emplace(sets, checker::on_level(ceiling, members), Sense::max);
        if (higher > 0) above.emplace(sets, above_level(ceiling, ceiling.level[i], higher), Sense::max);
      }
      if (above) above->support(i, ceiling.zero_duals);
      const Rational product = on_level->support(i, ceiling.duals);
      const Rational& entry = ceiling.vector[i].constant;
      if (product > most * entry) most = product / entry;
    }
  }
  return most;
}

}  // namespace

Rational measure_floor(const Sets& sets, Rows rows, Certificate& draft, Accuracy accuracy) {
  const std::vector<Scalar>& x = draft.floor.vector;
  if (std::ranges::any_of(x, [](const Scalar& entry) { return entry.constant.sign() < 0; }))
    throw checker::Rejection("the floor has a negative entry");
  draft.floor.duals.clear();
  std::optional<Rational> least = RowMeter(sets, rows, draft, x, nullptr).extreme_ratio(accuracy);
  std::optional<SetMeter> convex;
  for (Index i = 0; i < sets.dimension(); ++i) {
    if (are_listed(sets, i, rows) || x[i].constant.sign() == 0) continue;
    if (!convex) convex.emplace(sets, checker::negated(x), Sense::min);
    const Rational product = -convex->support(i, draft.floor.duals);
    if (!least || product < *least * x[i].constant) least = product / x[i].constant;
  }
  if (!least) throw InputError("the floor is zero");
  if (accuracy == Accuracy::exact) return *least;
  // A poor dual may give a negative bound, which is loosened away from 0.
  return round_down(*least - *least * Rational(least->sign(), -measured_bits), measured_bits + 4);
}

Rational measure_ceiling(const Sets& sets, Rows rows, Certificate& draft, Accuracy accuracy) {
  checker::Ceiling& ceiling = draft.ceiling;
  const std::vector<Scalar>& y = ceiling.vector;
  if (std::ranges::any_of(y, [](const Scalar& entry) { return entry.constant.sign() <= 0; }))
    throw checker::Rejection("the ceiling has an entry that is not positive");
  ceiling.duals.clear();
  ceiling.zero_duals.clear();
  Rational most = RowMeter(sets, rows, draft, y, &ceiling.level).extreme_ratio(accuracy).value_or(0);
  if (rows == Rows::all && !sets.is_finite()) most = std::max(most, largest_convex_ratio(sets, ceiling));
  if (accuracy == Accuracy::exact) return most;
  return round_up(most + most * Rational(1, -measured_bits), measured_bits + 4);
}

void measure_claim(const Sets& sets, Certificate& draft, Accuracy accuracy) {
  const bool maximum = draft.claim.sense == Sense::max;
  draft.claim.lower = measure_floor(sets, maximum ? Rows::chosen : Rows::all, draft, accuracy);
  draft.claim.upper = measure_ceiling(sets, maximum ? Rows::all : Rows::chosen, draft, accuracy);
}

}  // namespace perron::oracle
