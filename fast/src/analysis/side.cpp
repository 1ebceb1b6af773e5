#include "analysis/side.hpp"

namespace perron::fast::analysis {

Trapper& Side::on(Index number) {
  if (std::exchange(attached_, number) != number) trapper_.attach(partition_.block(rows_, number, block_));
  return trapper_;
}

Direction Side::trap_perron_vector(Index number, const eigen::Iterate& iterate, const Interval& radius,
                                   Index pivot) {
  Direction vector = on(number).trap_perron_vector(iterate, radius, pivot);
  attached_ = -1;
  return vector;
}

std::vector<Index> Side::heights(const Spectrum& spectrum) const {
  std::vector<Index> height(partition_.count());
  Index top = 0;
  for (Index step = 0; step < partition_.count(); ++step) {
    const Index number = in_order(step);
    Index below = 0;
    for (const Index index : partition_.members(number)) {
      if (below == top) break;
      for_each_entry(rows_[index], [&](Index column, double) {
        below = std::max(below, height[partition_.of_index()[column]]);
      });
    }
    height[number] = below + (spectrum.is_dominant[number] ? 1 : 0);
    top = std::max(top, height[number]);
  }
  return height;
}

void Side::fill_other(Index number, const Spectrum& spectrum, const Intervals& inflow, Direction& vector) {
  const std::span<const Index> members = partition_.members(number);
  const Interval& radius = spectrum.radius;
  if (members.size() == 1) {
    const Interval& loop = spectrum.class_radius[number];
    Interval gap = widened({excess(radius.lower, loop.upper), excess(radius.upper, loop.lower),
                            excess(radius.estimate, loop.estimate)},
                           operation_error);
    if (gap.lower.is_zero()) {
      vector.is_enclosed = false;
      gap = point(std::max(gap.estimate, radius.upper * operation_error));
    }
    vector.entries[members.front()] = inflow.front() / gap;
    return;
  }
  const eigen::Iterate ceiling = on(number).find_perron_vector(radius.lower);
  ExtendedVector own;
  load(ceiling.vector, own);
  const Direction part = on(number).trap_resolvent(radius, inflow, own, ceiling.ratios.upper);
  vector.is_enclosed = vector.is_enclosed && part.is_enclosed;
  for (std::size_t at = 0; at < members.size(); ++at) vector.entries[members[at]] = part.entries[at];
}

Direction Side::selected_vector(const Spectrum& spectrum, const Direction& own, const Direction& other) {
  const std::vector<Index> height = heights(spectrum);
  const Index top = std::ranges::max(height);
  Index leaders = 0;
  for (Index number = 0; number < partition_.count(); ++number)
    leaders += spectrum.is_dominant[number] && height[number] == top ? 1 : 0;
  // One dominant class at the top fixes the direction, whatever flows into it.
  const bool weighted = leaders > 1;

  Direction vector{Intervals(rows_.size()), own.is_enclosed && (other.is_enclosed || !weighted)};
  Intervals inflow;
  for (Index step = 0; step < partition_.count(); ++step) {
    const Index number = in_order(step);
    const std::span<const Index> members = partition_.members(number);
    const bool is_dominant = spectrum.is_dominant[number];
    if (!weighted && height[number] < top) continue;
    if (!weighted && is_dominant) {
      for (const Index index : members) vector.entries[index] = own.entries[index];
      continue;
    }
    const Index feeding = height[number] - (is_dominant ? 1 : 0);
    inflow.clear();
    for (const Index index : members) {
      IntervalSum sum;
      if (feeding == 0) sum.add(point(1));
      for_each_entry(rows_[index], [&](Index column, double value) {
        const Index source = partition_.of_index()[column];
        if (source != number && height[source] == feeding) sum.add(value, vector.entries[column]);
      });
      inflow.push_back(sum.total());
    }
    if (!is_dominant) {
      fill_other(number, spectrum, inflow, vector);
      continue;
    }
    IntervalSum received;
    IntervalSum overlap;
    for (std::size_t at = 0; at < members.size(); ++at) {
      received.add(other.entries[members[at]] * inflow[at]);
      overlap.add(other.entries[members[at]] * own.entries[members[at]]);
    }
    // Both vectors are exact at the pivot, so the overlap is positive.
    const Interval weight = received.total() / overlap.total();
    for (const Index index : members) vector.entries[index] = own.entries[index] * weight;
  }
  for (std::size_t index = 0; weighted && index < rows_.size(); ++index) {
    if (height[partition_.of_index()[index]] < top) vector.entries[index] = {};
  }
  return vector;
}

}  // namespace perron::fast::analysis
