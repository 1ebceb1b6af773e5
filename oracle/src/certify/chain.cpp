#include "certify/chain.hpp"

#include <algorithm>
#include <cmath>
#include <queue>
#include <utility>

namespace perron::oracle {
namespace {

constexpr int most_sweeps = 400;
/// The share of a step that a sweep takes. Staying put otherwise damps the oscillation of a periodic chain.
constexpr double stride = 0.85;
/// Bounds on an elimination, in entries touched and entries added: about a second, and 100 MB.
constexpr Count most_work = 400'000'000;
constexpr Count most_fill = 4'000'000;

double spread_of(const std::vector<double>& values) {
  const auto [least, most] = std::ranges::minmax(values);
  return most - least;
}

/// The state with the most weight after some steps from everywhere.
Index busiest_state(const Chain::Rows& rows) {
  std::vector<double> weight(rows.size(), 1);
  std::vector<double> next(rows.size());
  for (int sweep = 0; sweep < most_sweeps; ++sweep) {
    std::ranges::transform(weight, next.begin(), [](double value) { return value * (1 - stride); });
    for (std::size_t state = 0; state < rows.size(); ++state) {
      for (const Chain::Step& step : rows[state]) next[step.state] += stride * step.chance * weight[state];
    }
    double change = 0;
    for (std::size_t state = 0; state < rows.size(); ++state) change += std::abs(next[state] - weight[state]);
    weight.swap(next);
    if (change < 1e-3 * static_cast<double>(rows.size())) break;
  }
  return static_cast<Index>(std::ranges::max_element(weight) - weight.begin());
}

/// A chain from which states are taken out one by one. Loops are dropped, so that nothing is subtracted.
class ShrinkingChain {
 public:
  explicit ShrinkingChain(const Chain::Rows& rows)
      : rows_(rows.size()), sources_(rows.size()), place_(rows.size(), -1) {
    for (Index state = 0; state < std::ssize(rows); ++state) add(state, rows[state], 1);
    fill_ = 0;
  }

  bool is_affordable() const { return work_ <= most_work && fill_ <= most_fill; }
  /// About the work of taking a state out.
  Count cost(Index state) const { return std::ssize(rows_[state]) * std::ssize(sources_[state]); }
  const std::vector<Chain::Step>& row(Index state) const { return rows_[state]; }

  /// Sends the steps into a state on to where it leads. Returns them.
  std::vector<Chain::Step> bypass(Index state, double leaving) {
    std::vector<Chain::Step> in;
    for (const Index source : sources_[state]) {
      std::vector<Chain::Step>& row = rows_[source];
      const auto step = std::ranges::find(row, state, &Chain::Step::state);
      if (step == row.end()) continue;  // The source is gone.
      in.push_back({source, step->chance});
      row.erase(step);
      add(source, rows_[state], in.back().chance / leaving);
    }
    rows_[state] = {};
    return in;
  }

 private:
  void add(Index source, const std::vector<Chain::Step>& steps, double factor) {
    std::vector<Chain::Step>& row = rows_[source];
    work_ += 3 * std::ssize(row) + std::ssize(steps);
    for (Index at = 0; at < std::ssize(row); ++at) place_[row[at].state] = at;
    for (const Chain::Step& step : steps) {
      if (step.state == source) continue;
      if (place_[step.state] < 0) {
        place_[step.state] = static_cast<Index>(row.size());
        row.push_back({step.state, 0});
        sources_[step.state].push_back(source);
        ++fill_;
      }
      row[place_[step.state]].chance += factor * step.chance;
    }
    for (const Chain::Step& step : row) place_[step.state] = -1;
  }

  Chain::Rows rows_;
  std::vector<std::vector<Index>> sources_;
  std::vector<Index> place_;
  Count work_ = 0;
  Count fill_ = 0;
};

}  // namespace

Chain::Chain(Rows rows) : rows_(std::move(rows)), pivot_(busiest_state(rows_)) {}

std::optional<std::vector<double>> Chain::iterate(std::vector<double> load, double& mean) const {
  const double first_spread = spread_of(load);
  std::vector<double> sum(load.size());
  std::vector<double> next(load.size());
  mean = 0;
  for (int sweep = 1; sweep <= most_sweeps; ++sweep) {
    const double shift = load[pivot_];
    mean += shift;
    for (double& value : load) value -= shift;
    const double spread = spread_of(load);
    if (spread <= 1e-14 * first_spread) return sum;
    if (sweep == most_sweeps / 4 && spread > 1e-3 * first_spread) break;
    for (std::size_t state = 0; state < load.size(); ++state) {
      double ahead = 0;
      for (const Step& step : rows_[state]) ahead += step.chance * load[step.state];
      next[state] = (1 - stride) * load[state] + stride * ahead;
      sum[state] += stride * load[state];
    }
    load.swap(next);
  }
  return std::nullopt;
}

bool Chain::eliminate() {
  if (mode_ != Mode::iterate) return mode_ == Mode::eliminate;
  mode_ = Mode::give_up;
  ShrinkingChain chain(rows_);
  std::priority_queue<std::pair<Count, Index>, std::vector<std::pair<Count, Index>>, std::greater<>> queue;
  for (Index state = 0; state < std::ssize(rows_); ++state) {
    if (state != pivot_) queue.emplace(chain.cost(state), state);
  }
  bool pivot_is_closed = false;
  while (!queue.empty()) {
    const auto [cost, state] = queue.top();
    queue.pop();
    if (chain.cost(state) > cost) {
      queue.emplace(chain.cost(state), state);
      continue;
    }
    Removal removal{.state = state, .leaving = 0, .out = chain.row(state)};
    for (const Step& step : removal.out) removal.leaving += step.chance;
    if (removal.leaving == 0) {  // The chain never leaves this state, so no other can be the pivot.
      if (pivot_is_closed) return false;
      pivot_is_closed = true;
      queue.emplace(0, std::exchange(pivot_, state));
      continue;
    }
    removal.in = chain.bypass(state, removal.leaving);
    removals_.push_back(std::move(removal));
    if (!chain.is_affordable()) return false;
  }
  mode_ = Mode::eliminate;
  return true;
}

std::vector<double> Chain::carried_forward(std::vector<double> load) const {
  for (const Removal& removal : removals_) {
    for (const Step& step : removal.in)
      load[step.state] += step.chance / removal.leaving * load[removal.state];
  }
  return load;
}

std::vector<double> Chain::substituted_back(std::vector<double> load) const {
  load[pivot_] = 0;
  for (auto removal = removals_.rbegin(); removal != removals_.rend(); ++removal) {
    double& value = load[removal->state];
    for (const Step& step : removal->out) value += step.chance * load[step.state];
    value /= removal->leaving;
  }
  return load;
}

std::optional<std::vector<double>> Chain::hitting_times() {
  if (mode_ == Mode::iterate) {
    std::vector<double> load(rows_.size());
    load[pivot_] = -1;
    double mean = 0;
    std::optional<std::vector<double>> times = iterate(std::move(load), mean);
    // The mean is minus the share of time spent at the pivot.
    if (times && mean < -1e-12) {
      for (double& time : *times) time /= -mean;
      return times;
    }
  }
  if (!eliminate()) return std::nullopt;
  return substituted_back(carried_forward(std::vector<double>(rows_.size(), 1)));
}

std::optional<std::vector<double>> Chain::balance(const std::vector<double>& load) {
  if (mode_ == Mode::iterate) {
    double mean = 0;
    if (auto sum = iterate(load, mean)) return sum;
  }
  if (!eliminate()) return std::nullopt;
  std::vector<double> carried = carried_forward(load);
  const std::vector<double> time = carried_forward(std::vector<double>(rows_.size(), 1));
  const double mean = carried[pivot_] / time[pivot_];
  for (std::size_t state = 0; state < carried.size(); ++state) carried[state] -= mean * time[state];
  return substituted_back(std::move(carried));
}

}  // namespace perron::oracle
