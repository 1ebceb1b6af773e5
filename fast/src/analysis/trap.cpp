#include "analysis/trap.hpp"

#include <array>

namespace perron::fast::analysis {
namespace {

/// The times may be a quarter short, so this is the least slack that can do, with a little for rounding.
constexpr double first_slack = 1.5;
constexpr double slack_growth = 4;
constexpr int most_trap_tries = 4;
/// For times of up to 10^9 steps. Beyond that no enclosure closes in doubles.
constexpr double times_accuracy = 1e-10;

struct AllHold {
  bool value = true;

  void merge(const AllHold& other) { value = value && other.value; }
};

Direction unenclosed(const ExtendedVector& x) {
  Direction direction{.is_enclosed = false};
  reserve_large(direction.entries, x.size());
  for (const ExtendedDouble value : x) direction.entries.push_back(point(value));
  return direction;
}

}  // namespace

void Trapper::attach(Rows block) {
  rows_ = block;
  solver_.attach(block, rounded_);
}

eigen::Iterate Trapper::find_perron_vector(ExtendedDouble rival) {
  eigen::Iterate iterate{{std::vector<double>(rows_.size(), 1)}};
  solver_.find_perron_vector(eigen::goal_for(rows_, 0, rival), iterate);
  return iterate;
}

bool Trapper::holds(const System& system, const Intervals& entries, bool upper) const {
  const auto end_of = [upper](const Interval& interval) { return upper ? interval.upper : interval.lower; };
  const auto size = static_cast<Index>(rows_.size());
  const ExtendedDouble scale(1, -std::ranges::max(entries, {}, &Interval::upper).upper.exponent());
  ScaledVector vector{std::vector<double>(size)};
  for (Index at = 0; at < size; ++at) set_entry(vector, at, end_of(entries[at]) * scale);

  constexpr Index block_rows = 256;
  const auto in_block = [&](Index first, Index count) {
    std::array<double, block_rows> plain{};
    if (vector.exponent.empty()) multiply(rows_.subspan(first, count), vector.mantissa.data(), plain.data());
    for (Index row = first; row < first + count; ++row) {
      const ExtendedDouble own = entry(vector, row);
      if (row == system.pivot || (!upper && own.is_zero())) continue;
      ExtendedDouble product = end_of(is_reliable(plain[row - first])
                                          ? widened(point(plain[row - first]), product_error(rows_[row].size))
                                          : enclose_product(rows_[row], vector, rounded_));
      if (system.inflow != nullptr)
        product +=
            end_of((*system.inflow)[row]) * scale * (upper ? 1 + operation_error : 1 - operation_error);
      if (!(upper ? product < system.radius.lower * own : product > system.radius.upper * own))
        return AllHold{false};
    }
    return AllHold();
  };
  const Count work = stored_entries(rows_);
  context_.tally().count_product(size, work);
  return context_.reduce(size, block_rows, work + 8 * Count{size}, in_block).value;
}

bool Trapper::trap(const System& system, const ExtendedVector& times, Intervals& entries) const {
  // The solution is homogeneous in the inflow, so the doubt about that passes through as a factor.
  Interval factor = point(1);
  for (std::size_t at = 0; system.inflow != nullptr && at < entries.size(); ++at) {
    const Interval& inflow = (*system.inflow)[at];
    if (inflow.estimate.is_zero()) continue;
    factor.lower = std::min(factor.lower, inflow.lower / inflow.estimate);
    factor.upper = std::max(factor.upper, inflow.upper / inflow.estimate);
  }
  double slack = first_slack * system.residual;
  for (int tries = 0; tries < most_trap_tries && !context_.interrupted(); ++tries, slack *= slack_growth) {
    context_.parallel_for(std::ssize(entries), 8 * std::ssize(entries), [&](Count first, Count end) {
      for (Count at = first; at < end; ++at) {
        const ExtendedDouble step = at == system.pivot ? 0 : times[at] * slack;
        entries[at].lower = excess(system.x[at], step) * factor.lower;
        entries[at].upper = (system.x[at] + step) * factor.upper;
      }
    });
    if (holds(system, entries, true) && holds(system, entries, false)) return true;
  }
  return false;
}

Direction Trapper::trap_perron_vector(const eigen::Iterate& iterate, const Interval& radius, Index pivot) {
  ExtendedVector x;
  load(iterate.vector, x);
  Direction direction = unenclosed(x);
  const ExtendedDouble top = std::max(radius.upper, iterate.ratios.upper);
  const ExtendedDouble bottom = std::min(radius.lower, iterate.ratios.lower);
  if (bottom.is_zero() || context_.interrupted()) return direction;
  const System system{radius, x, log_ratio(top, bottom), pivot};

  ExtendedVector times;
  direction.is_enclosed =
      solver_.find_hitting_times(iterate, pivot, times) && trap(system, times, direction.entries);
  if (direction.is_enclosed) return direction;

  // With the pivot's row all but gone, walks end there, and the resolvent counts their steps.
  std::vector<Row> weakened(rows_.begin(), rows_.end());
  std::vector<double> faint(rows_[pivot].values, rows_[pivot].values + rows_[pivot].size);
  for (double& value : faint) value = std::min(value, std::max(value * 0x1p-10, 0x1p-1074));
  weakened[pivot].values = faint.data();
  ExtendedVector source = x;
  for (ExtendedDouble& value : source) value *= top;
  times = x;
  solver_.attach(weakened, rounded_);
  solver_.apply_resolvent(top * (1 + operation_error), source, eigen::goal_for(weakened, times_accuracy),
                          times);
  const ExtendedDouble at_pivot = times[pivot] / x[pivot];
  for (std::size_t at = 0; at < x.size(); ++at) times[at] = excess(times[at], x[at] * at_pivot);
  direction.is_enclosed = trap(system, times, direction.entries);
  return direction;
}

Direction Trapper::trap_resolvent(const Interval& radius, const Intervals& inflow, const ExtendedVector& own,
                                  ExtendedDouble own_bound) {
  const ExtendedDouble shift = std::max(radius.estimate, own_bound * (1 + operation_error));
  const eigen::Goal goal = eigen::goal_for(rows_, 0);
  ExtendedVector source;
  for (const Interval& entry : inflow) source.push_back(entry.estimate);
  ExtendedVector x = own;
  solver_.apply_resolvent(shift, source, goal, x);
  Direction direction = unenclosed(x);
  if (own_bound >= radius.lower) return direction;

  for (std::size_t at = 0; at < x.size(); ++at) source[at] = x[at] * shift;
  ExtendedVector times = own;
  solver_.apply_resolvent(shift, source, eigen::goal_for(rows_, times_accuracy), times);
  const System system{radius, x, log_ratio(radius.upper, radius.lower) + 2 * goal.noise, -1, &inflow};
  direction.is_enclosed = trap(system, times, direction.entries);
  return direction;
}

}  // namespace perron::fast::analysis
