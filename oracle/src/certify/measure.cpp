#include "certify/measure.hpp"

#include <algorithm>

#include "certify/best_dual.hpp"
#include "certify/rounding.hpp"
#include "checker/rejection.hpp"

namespace perron::oracle {
namespace {

using checker::AnyRow;
using checker::Certificate;
using checker::Direction;
using checker::Dual;
using checker::Estimate;
using checker::Rows;
using checker::Sets;

/// The extreme product of one set's listed rows with a witness: the largest, if it has levels.
class RowMeter {
 public:
  RowMeter(const std::vector<Scalar>& vector, const std::vector<Index>* levels, Accuracy accuracy)
      : vector_(vector), levels_(levels), accuracy_(accuracy), estimates_(static_cast<Index>(vector.size())) {
    for (Index j = 0; j < std::ssize(vector); ++j) estimates_.set(j, vector[j].constant, level(j));
  }

  Rational extreme(const Sets& sets, Index set, Rows rows, const Certificate& draft) const {
    const bool largest = levels_ != nullptr;
    const Index count = rows == Rows::chosen ? 1 : sets.size(set);
    Rational best;
    for (Index at = 0; at < count; ++at) {
      const Rational value =
          product(rows == Rows::chosen ? sets.chosen_row(set, draft) : sets.row(set, at), set);
      if (at == 0 || (value > best) == largest) best = value;
    }
    return best;
  }

 private:
  Index level(Index column) const { return levels_ != nullptr ? (*levels_)[column] : 0; }

  Rational product(const AnyRow& row, Index set) const {
    if (accuracy_ == Accuracy::estimated) {
      const Estimate sum = estimates_.product(row, level(set)).sum;
      return {static_cast<std::int64_t>(sum.mantissa >> 1), sum.exponent + 1};
    }
    Rational sum;
    row.for_each([&](Index j, const Rational& value) {
      if (level(j) == level(set)) sum += value * vector_[j].constant;
    });
    return sum;
  }

  const std::vector<Scalar>& vector_;
  const std::vector<Index>* levels_;
  Accuracy accuracy_;
  checker::EstimatedVector estimates_;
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
    return support_bound(exact, w_, dual, {}, {.set = set}).constant;
  }

 private:
  const Sets& sets_;
  Direction w_;
  DualFinder find_;
};

}  // namespace

Rational measure_floor(const Sets& sets, Rows rows, Certificate& draft, Accuracy accuracy) {
  const std::vector<Scalar>& x = draft.floor.vector;
  checker::require(std::ranges::all_of(x, [](const Scalar& entry) { return entry.constant.sign() >= 0; }),
                   "the floor has a negative entry");
  draft.floor.duals.clear();
  const RowMeter listed(x, nullptr, accuracy);
  std::optional<SetMeter> convex;
  std::optional<Rational> least;
  for (Index i = 0; i < sets.dimension(); ++i) {
    if (x[i].constant.sign() == 0) continue;
    const bool by_dual = rows == Rows::all && sets.size(i) == 0;
    if (by_dual && !convex) convex.emplace(sets, checker::negated(x), Sense::min);
    const Rational product =
        by_dual ? -convex->support(i, draft.floor.duals) : listed.extreme(sets, i, rows, draft);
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
  checker::require(std::ranges::all_of(y, [](const Scalar& entry) { return entry.constant.sign() > 0; }),
                   "the ceiling has an entry that is not positive");
  ceiling.duals.clear();
  ceiling.zero_duals.clear();
  const RowMeter listed(y, &ceiling.level, accuracy);
  Rational most;
  std::vector<Index> order;
  Count higher = sets.dimension();
  for (const std::span<const Index> members : checker::group_by_level(ceiling.level, order)) {
    higher -= std::ssize(members);
    std::optional<SetMeter> on_level;
    std::optional<SetMeter> above;
    for (const Index i : members) {
      const bool by_dual = rows == Rows::all && sets.size(i) == 0;
      if (by_dual && !on_level) {
        on_level.emplace(sets, checker::on_level(ceiling, members), Sense::max);
        if (higher > 0) above.emplace(sets, above_level(ceiling, ceiling.level[i], higher), Sense::max);
      }
      if (by_dual && above) above->support(i, ceiling.zero_duals);
      const Rational product =
          by_dual ? on_level->support(i, ceiling.duals) : listed.extreme(sets, i, rows, draft);
      if (product > most * y[i].constant) most = product / y[i].constant;
    }
  }
  if (accuracy == Accuracy::exact) return most;
  return round_up(most + most * Rational(1, -measured_bits), measured_bits + 4);
}

void measure_claim(const Sets& sets, Certificate& draft, Accuracy accuracy) {
  const bool maximum = draft.claim.sense == Sense::max;
  draft.claim.lower = measure_floor(sets, maximum ? Rows::chosen : Rows::all, draft, accuracy);
  draft.claim.upper = measure_ceiling(sets, maximum ? Rows::all : Rows::chosen, draft, accuracy);
}

}  // namespace perron::oracle
