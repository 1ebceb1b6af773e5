#include "analysis/intervals.hpp"

namespace perron::fast::analysis {
namespace {

constexpr Index vector_block = 4096;

}  // namespace

Enclosure to_enclosure(const Interval& interval) {
  if (interval.upper.is_zero()) return {};
  const std::int64_t exponent = std::abs(interval.upper.exponent()) < 1000 ? 0 : interval.upper.exponent();
  const ExtendedDouble scale(1, -exponent);
  const double lower = (interval.lower * scale).round_down();
  const double upper = (interval.upper * scale).nearest();
  return {std::clamp((interval.estimate * scale).nearest(), lower, upper), lower, upper, exponent};
}

Interval to_interval(const Enclosure& enclosure) {
  const auto [least, most] = std::minmax({std::abs(enclosure.lower), std::abs(enclosure.upper)});
  return {{least, enclosure.exponent},
          {most, enclosure.exponent},
          {std::abs(enclosure.value), enclosure.exponent}};
}

Intervals normalised(const Context& context, const Direction& direction, bool has_exact_zeros) {
  IntervalSum sum;
  Count support = 0;
  for (const Interval& entry : direction.entries) {
    sum.add(entry);
    support += entry.estimate.is_zero() ? 0 : 1;
  }
  const Interval total = sum.total();
  const bool is_enclosed = direction.is_enclosed && !total.lower.is_zero();
  const auto share_of = [&](const Interval& entry) -> Interval {
    if (has_exact_zeros && entry.estimate.is_zero()) return {};
    if (has_exact_zeros && support == 1) return point(1);
    if (!is_enclosed) return {0, 1, entry.estimate / total.estimate};
    const Interval share = entry / total;
    return {share.lower, std::min(share.upper, ExtendedDouble(1)), share.estimate};
  };
  Intervals shares;
  reserve_large(shares, direction.entries.size());
  shares.resize(direction.entries.size());
  context.parallel_for(std::ssize(shares), 8 * std::ssize(shares), [&](Count first, Count end) {
    for (Count at = first; at < end; ++at) shares[at] = share_of(direction.entries[at]);
  });
  return shares;
}

void resize(Enclosures& enclosures, Count size) {
  for (std::vector<double>* numbers : {&enclosures.value, &enclosures.lower, &enclosures.upper}) {
    reserve_large(*numbers, size);
    numbers->resize(size);
  }
}

Enclosures to_enclosures(const Context& context, const Intervals& intervals) {
  Enclosures enclosures;
  const auto size = static_cast<Index>(intervals.size());
  resize(enclosures, size);
  const auto in_block = [&](Index first, Index count) {
    Overflow own;
    for (Index at = first; at < first + count; ++at) own.set(enclosures, at, to_enclosure(intervals[at]));
    return own;
  };
  enclosures.beyond_doubles = context.reduce(size, vector_block, 8 * Count{size}, in_block).entries;
  return enclosures;
}

}  // namespace perron::fast::analysis
