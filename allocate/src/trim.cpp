// What narrows a box. Each part that is cut off becomes a leaf.
#include <cmath>

#include "radius.hpp"
#include "search.hpp"

namespace perron::allocation {
namespace {

/// A smaller part of a range is not worth a leaf.
constexpr double least_trim = 0.3;

}  // namespace

void Search::cut_off(Open& open, Index group, double at, bool above, Proof proof) {
  const Tree::Node lower = tree_.split(open.node, group, at);
  tree_.prove(above ? lower + 1 : lower, std::move(proof));
  open.node = above ? lower : lower + 1;
  (above ? open.box.high : open.box.low)[group] = at;
}

Proof Search::by_cost(const Box& box) const {
  const double cost = instance_.cost.dot(box.low) * (1 - instance_.rounding());
  return {.bound = !instance_.has_budget() ? cost : cost > incumbent_.limit() ? infinity : 0};
}

/// The floor shows that the radius is above `radius` throughout the box.
Proof Search::by_floor(fast::ScaledVector floor, double radius) const {
  return {std::make_shared<const Cut>(Cut{.floor = std::move(floor)}), 0,
          instance_.has_budget() ? radius : infinity};
}

std::optional<Proof> Search::checked_floor(const Vector& floor, const Vector& left) const {
  const Vector image = matrix_ * floor;
  double radius = infinity;
  for (Index i = 0; i < instance_.size; ++i) {
    if (floor[i] == 0) continue;
    const double ratio = left[i] * image[i] / floor[i] * (1 - instance_.rounding());
    if (!(ratio >= goal().radius && ratio < infinity)) return std::nullopt;
    radius = std::min(radius, ratio);
  }
  return by_floor({{floor.begin(), floor.end()}, {}}, radius);
}

/// For a budget: no coverage in the box has a smaller radius than its dearest.
void Search::bound_corner(const Open& open) {
  const Matrix covered = scaled_rows(instance_.links, instance_.left(open.box.high));
  fast::Eigenpair corner = eigenpair_of(covered, watch_, false);
  if (corner.lower > 1e-290)
    tree_.prove(open.node, by_floor(std::move(corner.witness.floor), corner.lower * (1 - 16 * epsilon)));
}

void Search::trim_by_cost(Open& open) {
  const Proof whole = by_cost(open.box);
  if (whole.bound > tree_.proof(open.node).bound) tree_.prove(open.node, whole);
  if (is_done(open)) return;
  // A large matrix has only this one box.
  const double least = instance_.size > most_dense_groups ? 0 : least_trim;
  const double limit = goal().cost;
  const double spare =
      std::max(limit * (1 + 4 * instance_.rounding()) - instance_.cost.dot(open.box.low), 1e-300);
  for (Index i = 0; i < instance_.size && !tree_.is_full(); ++i) {
    if (!instance_.is_open(i)) continue;
    const double room = spare / instance_.cost[i];
    if (!(room < (1 - least) * (open.box.high[i] - open.box.low[i]))) continue;
    const double at = std::nextafter(open.box.low[i] + room, infinity);
    if (at < open.box.high[i])
      cut_off(open, i, at, true, {.bound = instance_.has_budget() ? infinity : limit});
  }
}

/// With all other groups at their most, the walks from a group to itself say how much of it may be left. The
/// walks that end there are the floor. Returns whether the box is narrower.
bool Search::trim_by_floors(Open& open) {
  const double radius = goal().radius * radius_margin;
  const Vector left = instance_.left(open.box.high);
  const Vector xi = left / radius;
  Walks walks;
  if (!walks.sum(matrix_, xi, watch_)) {
    if (walks.failed == instance_.size) return false;
    Vector floor = xi.cwiseProduct(walks.sums.col(walks.failed));
    floor.tail(instance_.size - walks.failed).setZero();
    floor[walks.failed] = 1;
    if (const std::optional<Proof> proof = checked_floor(floor, left)) tree_.prove(open.node, *proof);
    return false;
  }
  bool trimmed = false;
  for (Index i = 0; i < instance_.size; ++i) {
    if (!instance_.is_open(i) || !(walks.sums(i, i) > 0)) continue;
    const double at =
        instance_.share_leaving(i, left[i] + radius / walks.sums(i, i)) - 2 * epsilon * open.box.high[i];
    const double low = open.box.low[i];
    if (!(at > low + least_trim * (open.box.high[i] - low) && at < open.box.high[i])) continue;
    Vector floor = xi.cwiseProduct(walks.sums.col(i));
    floor[i] += 1;
    Vector corner = left;
    corner[i] = instance_.left(i, at);
    const std::optional<Proof> proof = checked_floor(floor, corner);
    if (proof) cut_off(open, i, at, false, *proof);
    trimmed = trimmed || proof;
  }
  return trimmed;
}

/// By reduced costs: far from the share where its term is least, one group alone lifts the test over the
/// goal.
void Search::trim_by_cut(Open& open, const std::shared_ptr<const Cut>& cut) {
  const Box box = open.box;
  const Lagrangian test(instance_, *cut, box, goal().radius);
  const double multiplier = test.best_multiplier(goal().cost);
  const double missing = goal().cost * (1 + instance_.rounding()) - test.value(multiplier);
  for (Index i = 0; i < instance_.size && missing > 0; ++i) {
    if (!instance_.is_open(i)) continue;
    const Lagrangian::Term best = test.least(i, box.low[i], box.high[i], multiplier);
    const double needed = best.value + missing * 1.001;
    for (const bool above : {false, true}) {
      const double far = above ? box.high[i] : box.low[i];
      const auto is_excluded = [&](double from) {
        return test.least(i, std::min(from, far), std::max(from, far), multiplier).value > needed;
      };
      double kept = best.share;
      double at = far + (above ? -least_trim : least_trim) * (open.box.high[i] - open.box.low[i]);
      if (!is_excluded(at)) continue;
      for (int halving = 0; halving < 12; ++halving) {
        const double middle = (kept + at) / 2;
        (is_excluded(middle) ? at : kept) = middle;
      }
      if (at > open.box.low[i] && at < open.box.high[i])
        cut_off(open, i, at, above, {cut, multiplier, enough()});
    }
  }
}

}  // namespace perron::allocation
