#include "cut.hpp"

#include <algorithm>
#include <cmath>

#include "perron/model/ieee.hpp"

namespace perron::allocation {
namespace {

/// The sum of the cycles that can be taken out of a flow, which is balanced exactly.
std::vector<std::int64_t> cycles_of(const Links& links, std::vector<std::int64_t> rest, Watch& watch) {
  std::vector<std::int64_t> cycles(rest.size());
  std::vector<Count> next = links.start;  // The link by which the path leaves each index.
  std::vector<Index> depth(links.rows(), -1);
  std::vector<Index> path;
  const auto retreat = [&](std::size_t length) {
    for (; path.size() > length; path.pop_back()) depth[path.back()] = -1;
  };
  for (Index root = 0; root < links.rows(); ++root) {
    if (root % 512 == 511 && watch.stopped()) break;
    depth[root] = 0;
    path = {root};
    while (!path.empty()) {
      const Index i = path.back();
      while (next[i] < links.start[i + 1] && rest[next[i]] == 0) ++next[i];
      if (next[i] == links.start[i + 1]) {
        retreat(path.size() - 1);
        if (!path.empty()) rest[next[path.back()]] = 0;
        continue;
      }
      const Index j = links.column[next[i]];
      if (depth[j] < 0) {
        depth[j] = static_cast<Index>(path.size());
        path.push_back(j);
        continue;
      }
      const auto first = path.begin() + depth[j];
      const auto narrowest =
          std::ranges::min_element(first, path.end(), {}, [&](Index k) { return rest[next[k]]; });
      const std::int64_t amount = rest[next[*narrowest]];
      for (auto k = first; k != path.end(); ++k) {
        rest[next[*k]] -= amount;
        cycles[next[*k]] += amount;
      }
      retreat(narrowest - path.begin() + 1);
    }
  }
  return cycles;
}

}  // namespace

std::shared_ptr<const Cut> flow_cut(const Instance& instance, const std::vector<double>& flow, Watch& watch) {
  const Links& links = instance.links;
  watch.spend(200.0 * static_cast<double>(flow.size()));
  double total = 0;
  for (const double each : flow) total += std::max(each, 0.0);
  if (!ieee::is_normal(total)) return nullptr;
  // The units are as coarse as the tolerance allows, which keeps the certificate short.
  const double all_units =
      std::min(100 * static_cast<double>(flow.size()) / std::min(watch.tolerance(), 1e-6), 0x1p52);
  std::vector<std::int64_t> units(flow.size());
  for (std::size_t at = 0; at < flow.size(); ++at)
    if (flow[at] > 0 && ieee::is_normal(links.value[at]))
      units[at] = std::llround(flow[at] / total * all_units);

  Cut cut{.kind = Cut::Kind::flow, .flow = cycles_of(links, std::move(units), watch)};
  cut.weight = Vector::Zero(instance.size);
  for (Index i = 0; i < instance.size; ++i) {
    for (Count at = links.start[i]; at < links.start[i + 1]; ++at)
      cut.weight[i] += static_cast<double>(cut.flow[at]);
    for (Count at = links.start[i]; at < links.start[i + 1]; ++at) {
      if (cut.flow[at] == 0 && cut.weight[i] > 0 && links.column[at] == i &&
          ieee::is_normal(links.value[at])) {
        if (cut.loop.size() == 0) cut.loop = Vector::Zero(instance.size);
        cut.loop[i] = links.value[at] * (1 - instance.rounding());
      }
      if (cut.flow[at] == 0) continue;
      const auto amount = static_cast<double>(cut.flow[at]);
      const double logarithm = std::log(links.value[at] * (cut.weight[i] / amount));
      cut.limit -= amount * (logarithm - instance.rounding() * std::abs(logarithm));
    }
  }
  return cut.weight.sum() > 0 ? std::make_shared<const Cut>(std::move(cut)) : nullptr;
}

Lagrangian::Lagrangian(const Instance& instance, const Cut& cut, const Box& box, double radius)
    : instance_(instance),
      cut_(cut),
      box_(box),
      radius_(radius),
      limit_(cut.limit + instance.rounding() * std::abs(cut.limit)),
      at_low_(instance.size),
      at_high_(instance.size) {
  for (Index i = 0; i < instance.size; ++i) {
    at_low_[i] = load(i, box.low[i]);
    at_high_[i] = load(i, box.high[i]);
  }
}

double Lagrangian::load(Index group, double share) const {
  if (cut_.weight[group] == 0) return 0;
  const double left = instance_.left(group, share);
  if (cut_.kind == Cut::Kind::vectors)
    return cut_.weight[group] * (1 - instance_.rounding()) * left /
           (radius_ + (*cut_.diagonal)[group] * left);
  const double room = cut_.loop.size() == 0 ? radius_ : radius_ - cut_.loop[group] * left;
  if (room < 0 || (room == 0 && radius_ > 0)) return infinity;
  const double logarithm = std::log(left / room);
  return cut_.weight[group] * (logarithm - instance_.rounding() * (1 + std::abs(logarithm)));
}

/// The value is concave in the multiplier. Its top is enclosed, and then sought where two tangents meet.
double Lagrangian::searched_multiplier(double cost) const {
  struct Point {
    double at = 0, value = 0, slope = 0;
  };
  Point below, above;
  double next = instance_.cost.sum() / cut_.weight.sum() / 8;
  for (int round = 0; round < 60; ++round) {
    const auto [value, slope] = tangent(next);
    if (!ieee::is_finite(value + slope)) break;
    (slope > 0 ? below : above) = {next, value, slope};
    if (above.at == 0 && value > 2 * cost) break;
    if (above.at == 0 || below.at == 0) {
      next *= slope > 0 ? 3.0 + round * round : 1 / (3.0 + round * round);
      if (round == 16) break;
      continue;
    }
    const double step =
        (above.value - below.value - above.slope * (above.at - below.at)) / (below.slope - above.slope);
    const double best = std::max(below.value, above.value);
    const double wanted = 1e-3 * (cost - best);
    next = below.at + step;
    if (best > cost || below.value + below.slope * step - best <= wanted ||
        !(next > below.at && next < above.at))
      break;
  }
  return above.at == 0 || (below.at > 0 && below.value > above.value) ? below.at : above.at;
}

double Lagrangian::best_multiplier(double cost) const {
  if (cut_.loop.size() > 0) return searched_multiplier(cost);
  // Past its multiplier, a group's term is least at the high end.
  std::vector<std::pair<double, Index>> turns;
  turns.reserve(instance_.size);
  double slope = at_high_.sum() - limit_;
  for (Index i = 0; i < instance_.size; ++i) {
    const double relief = at_low_[i] - at_high_[i];
    if (relief > 0) turns.emplace_back(instance_.cost[i] * (box_.high[i] - box_.low[i]) / relief, i);
  }
  std::ranges::sort(turns, std::greater{});
  if (slope > 0) return (turns.empty() ? 0 : turns.front().first) + 2 * cost / slope;
  for (const auto& [multiplier, i] : turns) {
    slope += at_low_[i] - at_high_[i];
    if (slope > 0) return multiplier;
  }
  return 0;
}

std::pair<double, double> Lagrangian::tangent(double multiplier) const {
  double sum = -multiplier * limit_;
  double slope = -limit_;
  for (Index i = 0; i < instance_.size; ++i) {
    const Term term =
        least(i, Term{0, at_low_[i], box_.low[i]}, Term{0, at_high_[i], box_.high[i]}, multiplier);
    sum += term.value;
    slope += term.load;
  }
  return {sum, slope};
}

double Lagrangian::value(double multiplier) const {
  const double sum = tangent(multiplier).first;
  return ieee::is_finite(sum) ? sum : -infinity;
}

Lagrangian::Term Lagrangian::least(Index group, double low, double high, double multiplier) const {
  return least(group, Term{0, load(group, low), low}, Term{0, load(group, high), high}, multiplier);
}

/// With a loop, u = aᵢᵢη/r, and the term has a local minimum at the larger root of u(1 − u) = `product`.
Lagrangian::Term Lagrangian::least(Index group, Term low, Term high, double multiplier) const {
  const double cost = instance_.cost[group] * (1 - instance_.rounding());
  const double loop = cut_.loop.size() == 0 ? 0 : cut_.loop[group];
  const double product =
      multiplier * cut_.weight[group] * instance_.efficacy[group] * loop / (cost * radius_);
  if (product > 0 && product < 0.25) {
    const double u = 0.5 + std::sqrt(0.25 - product);
    const double share = instance_.share_leaving(group, u * radius_ / loop);
    if (share < high.share && (share > low.share || low.load == infinity)) {
      const double logarithm = std::log(u * u / (product * loop));
      low = {0, cut_.weight[group] * (logarithm - instance_.rounding() * (1 + std::abs(logarithm))), share};
    }
  }
  for (Term* end : {&low, &high})
    end->value = cost * end->share + (multiplier > 0 ? multiplier * end->load : 0);
  return low.value < high.value ? low : high;
}

Proof strengthen(const Instance& instance, const std::shared_ptr<const Cut>& cut, const Box& box,
                 const Goal& goal, Proof known) {
  if (!cut || cut->kind == Cut::Kind::floor) return known;
  const auto attempt = [&](double radius) {
    const Lagrangian test(instance, *cut, box, radius);
    const double multiplier = test.best_multiplier(goal.cost);
    const double cost = test.value(multiplier);
    const double bound = !instance.has_budget() ? cost : cost > goal.cost ? radius : 0;
    if (bound > known.bound) known = {cut, multiplier, bound};
    return cost > goal.cost;
  };
  if (attempt(goal.radius) || !instance.has_budget()) return known;
  // The order of the boxes needs the distance to the goal to a few digits only.
  double above = goal.radius;
  for (int halving = 0; halving < 40 && above - known.bound > 0.01 * (goal.radius - above); ++halving) {
    const double middle = (known.bound + above) / 2;
    if (!attempt(middle)) above = middle;
  }
  return known;
}

}  // namespace perron::allocation
