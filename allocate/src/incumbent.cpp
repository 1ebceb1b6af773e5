#include "incumbent.hpp"

#include <algorithm>
#include <numeric>

#include "radius.hpp"

namespace perron::allocation {
namespace {

Vector between(const Vector& from, const Vector& to, double part) {
  return part == 1 ? to : Vector((from + part * (to - from)).cwiseMin(to));
}

}  // namespace

// Regula falsi, in the Illinois form.
double first_reaching(const std::function<double(double)>& radius, double wanted) {
  double low = 0;
  double high = 1;
  double excess = radius(low) - wanted;
  if (excess <= 0) return 0;
  double room = wanted - radius(high);
  int last_side = 0;
  for (int step = 0; step < 60 && high - low > 4 * epsilon * high; ++step) {
    double middle = low + (high - low) * (excess / (excess + room));
    // Where the function is level with the target, a secant says nothing.
    if (!(middle > low && middle < high) || (last_side > 0 && room < 1e-13 * wanted && step % 2 == 0))
      middle = (low + high) / 2;
    const double above = radius(middle) - wanted;
    const int side = above > 0 ? -1 : 1;
    if (side == last_side) (side > 0 ? excess : room) /= 2;
    (side > 0 ? high : low) = middle;
    (side > 0 ? room : excess) = std::abs(above);
    last_side = side;
    if (side > 0 && room < 4e-15 * wanted && radius(high * (1 - 1e-11)) > wanted) break;
  }
  return high;
}

Incumbent::Incumbent(const Instance& instance, const Vector& start, double limit, bool may_vanish,
                     Watch& watch)
    : instance_(instance), limit_(limit), may_vanish_(may_vanish), watch_(watch), coverage_(start) {
  value_ =
      instance.has_budget() ? radius_at(instance, coverage_, watch, false) : instance.cost.dot(coverage_);
  offer(start);
}

/// Five rising coverages, from nothing through the point to everything.
std::vector<Vector> Incumbent::stations(const Vector& point) const {
  std::vector<Vector> stations(5, instance_.useful);
  for (Index i = 0; i < instance_.size; ++i) {
    if (!instance_.is_open(i)) continue;
    const double most = instance_.most[i];
    const double share = point[i] > 0 ? std::min(point[i], most) : 0;
    const double play = share * (1 - share / most);
    stations[0][i] = 0;
    stations[1][i] = share - play;
    stations[2][i] = share;
    stations[3][i] = std::min(share + play, most);
  }
  return stations;
}

Vector Incumbent::at_cost(const Vector& point, double cost) const {
  const std::vector<Vector> way = stations(point);
  double before = 0;
  for (std::size_t k = 1; k < way.size(); ++k) {
    const double here = instance_.cost.dot(way[k]);
    if (std::abs(here - cost) <= 8 * epsilon * cost) return way[k];
    if (here > cost) return between(way[k - 1], way[k], (cost - before) / (here - before));
    before = here;
  }
  return way.back();
}

Vector Incumbent::at_radius(const Vector& point, double radius) const {
  const std::vector<Vector> way = stations(point);
  const auto radius_of = [&](const Vector& coverage) { return radius_at(instance_, coverage, watch_); };
  const auto reaches = [&](std::size_t k) { return radius_of(way[k]) <= radius * radius_noise; };
  const std::size_t k = reaches(2) ? (reaches(1) ? 1 : 2) : (reaches(3) ? 3 : 4);
  const double part = first_reaching([&](double t) { return radius_of(between(way[k - 1], way[k], t)); },
                                     radius * radius_noise);
  return between(way[k - 1], way[k], part > 1 - 1e-12 ? 1 : part);
}

/// Covers fully the groups that can vanish, but leaves out each that closes no cycle, the least covered
/// first.
Vector Incumbent::without_cycles(const Vector& point) const {
  const Links& links = instance_.links;
  std::vector<Index> order(instance_.size);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](Index i) { return std::tuple(point[i], -instance_.cost[i], i); });
  Vector coverage = (instance_.least.array() == 0).select(instance_.useful, 0);
  std::vector<Index> seen_from(instance_.size, -1);
  for (const Index group : order) {
    if (coverage[group] == 0 || watch_.stopped()) continue;
    std::vector<Index> waiting{group};
    while (!waiting.empty() && seen_from[group] != group) {
      const Index i = waiting.back();
      waiting.pop_back();
      watch_.spend(10.0 * static_cast<double>(links.start[i + 1] - links.start[i]));
      for (Count at = links.start[i]; at < links.start[i + 1]; ++at) {
        const Index j = links.column[at];
        if (std::exchange(seen_from[j], group) != group && coverage[j] == 0) waiting.push_back(j);
      }
    }
    if (seen_from[group] != group) coverage[group] = 0;
  }
  return coverage;
}

void Incumbent::keep(Vector coverage, double value, double gain) {
  if (!(value < value_ * (1 - gain))) return;
  coverage_ = std::move(coverage);
  value_ = value;
}

void Incumbent::offer(const Vector& point) {
  if (may_vanish_) {
    const Vector coverage = without_cycles(point);
    const double cost = instance_.cost.dot(coverage);
    if (!instance_.has_budget()) keep(coverage, cost);
    if (instance_.has_budget() && cost <= limit_ * (1 + 8 * epsilon)) keep(coverage, 0);
    if (value_ == 0 || (!instance_.has_budget() && limit_ == 0)) return;
  }
  // Shares that are nearly at their ends are tried at the ends first.
  const double spent = instance_.cost.dot(point);
  Vector tried;
  for (const double nearness : {1e-4, 1e-8, 0.0}) {
    Vector snapped = point;
    for (Index i = 0; i < instance_.size; ++i) {
      if (point[i] < nearness * instance_.most[i] && instance_.cost[i] * point[i] < nearness * spent)
        snapped[i] = 0;
      if (point[i] > (1 - nearness) * instance_.most[i]) snapped[i] = instance_.most[i];
    }
    if ((tried.size() > 0 && snapped == tried) || watch_.stopped()) continue;
    const Vector coverage = instance_.has_budget() ? at_cost(snapped, limit_) : at_radius(snapped, limit_);
    keep(coverage,
         instance_.has_budget() ? radius_at(instance_, coverage, watch_) : instance_.cost.dot(coverage),
         tried.size() > 0 ? negligible() : -negligible() / 16);
    tried = std::move(snapped);
  }
}

}  // namespace perron::allocation
