#include <algorithm>
#include <numeric>

#include "duals.hpp"

namespace perron::checker {

Direction::Direction(Index dimension, std::function<Scalar(Index)> entry, Tally tally)
    : dimension_(dimension), entry_(std::move(entry)), tally_(std::move(tally)) {
  std::erase_if(tally_, [](const auto& item) { return item.second == 0; });
  sorted_ = std::ranges::all_of(tally_, [](const auto& item) { return is_rational(item.first); });
  if (!sorted_) return;
  std::sort(tally_.begin(), tally_.end(),
            [](const auto& left, const auto& right) { return left.first.constant < right.first.constant; });
}

bool Direction::all_at_most(const Scalar& bound, const Field& field) const {
  return std::all_of(sorted_ ? tally_.end() - 1 : tally_.begin(), tally_.end(),
                     [&](const auto& item) { return field.at_most(item.first, bound); });
}

Scalar Direction::hinge_sum(const Scalar& t, const Rational& below, const Rational& above, const Field& field,
                            const Place& place) const {
  if (!sorted_ || !is_rational(t)) {
    Scalar sum;
    for (const auto& [value, count] : tally_) {
      const Rational& slope = field.branch(value, t, place) ? below : above;
      if (slope.sign() != 0) sum += (value - t) * (slope * count);
    }
    return sum;
  }
  if (below.sign() == 0 && above.sign() == 0) return {};
  if (prefix_sums_.empty()) {
    prefix_sums_.emplace_back();
    for (const auto& [value, count] : tally_) {
      prefix_sums_.emplace_back(prefix_sums_.back().first + value.constant * count,
                                prefix_sums_.back().second + count);
    }
  }
  const auto split = std::ranges::partition_point(
      tally_, [&t](const auto& item) { return item.first.constant <= t.constant; });
  const auto& [low_sum, low_count] = prefix_sums_[split - tally_.begin()];
  const Rational high_sum = prefix_sums_.back().first - low_sum;
  return {below * (low_sum - t.constant * low_count) +
          above * (high_sum - t.constant * (dimension_ - low_count))};
}

Direction negated(const std::vector<Scalar>& vector) {
  Direction::Tally tally;
  for (const Scalar& value : vector) tally.emplace_back(-value, 1);
  return {static_cast<Index>(vector.size()), [&vector](Index j) { return -vector[j]; }, std::move(tally)};
}

Direction on_level(const Ceiling& ceiling, std::span<const Index> members) {
  const auto dimension = static_cast<Index>(ceiling.vector.size());
  Direction::Tally tally{{Scalar{}, dimension - std::ssize(members)}};
  for (const Index j : members) tally.emplace_back(ceiling.vector[j], 1);
  const auto entry = [&ceiling, level = ceiling.level[members.front()]](Index j) {
    return ceiling.level[j] == level ? ceiling.vector[j] : Scalar{};
  };
  return {dimension, entry, std::move(tally)};
}

Direction above_level(const Ceiling& ceiling, Index level, Count count) {
  const auto dimension = static_cast<Index>(ceiling.vector.size());
  return {dimension,
          [&ceiling, level](Index j) { return Scalar{ceiling.level[j] > level ? 1 : 0}; },
          {{Scalar{0}, dimension - count}, {Scalar{1}, count}}};
}

std::vector<std::span<const Index>> group_by_level(const std::vector<Index>& level,
                                                   std::vector<Index>& storage) {
  storage.resize(level.size());
  std::iota(storage.begin(), storage.end(), 0);
  if (!std::ranges::is_sorted(level))
    std::stable_sort(storage.begin(), storage.end(), [&](Index i, Index j) { return level[i] < level[j]; });
  std::vector<std::span<const Index>> groups;
  for (auto first = storage.begin(); first != storage.end();) {
    const auto last = std::find_if(first, storage.end(), [&](Index i) { return level[i] != level[*first]; });
    groups.emplace_back(first, last);
    first = last;
  }
  return groups;
}

}  // namespace perron::checker
