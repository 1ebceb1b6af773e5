// The local searches. They prove nothing.
#include <cmath>

#include "barrier.hpp"
#include "incumbent.hpp"
#include "radius.hpp"

namespace perron::allocation {
namespace {

/// How fast the radius falls with the money spent on each group, scaled so that the largest is 1.
Vector returns_at(const Instance& instance, const Vector& coverage, Watch& watch) {
  const Links& links = instance.links;
  // A row of zeros would hide what it costs to uncover its group.
  const Matrix covered = scaled_rows(links, instance.left(coverage).cwiseMax(1e-9));
  const std::vector<double> right = eigenpair_of(covered, watch).eigenvector;
  const std::vector<double> left = eigenpair_of(covered.transposed(), watch).eigenvector;
  Vector returns = Vector::Zero(instance.size);
  for (Index i = 0; i < instance.size && !right.empty() && !left.empty(); ++i) {
    if (!instance.is_open(i)) continue;
    for (Count at = links.start[i]; at < links.start[i + 1]; ++at)
      returns[i] += links.value[at] * right[links.column[at]];
    returns[i] *= left[i] * instance.efficacy[i] / instance.cost[i];
  }
  return returns.maxCoeff() > 0 ? Vector(returns / returns.maxCoeff()) : returns;
}

/// The coverage of that cost that is nearest to a point, with the costs as weights.
Vector projected(const Instance& instance, const Vector& point, double cost) {
  const auto lowered = [&](double by) {
    return Vector((point.array() - by).max(0).min(instance.useful.array()));
  };
  double low = point.minCoeff() - 1;
  double high = point.maxCoeff();
  for (int halving = 0; halving < 50; ++halving) {
    const double middle = (low + high) / 2;
    (instance.cost.dot(lowered(middle)) > cost ? low : high) = middle;
  }
  return lowered(high);
}

}  // namespace

// The path of the problem itself, which is not convex, gives the least cost at a radius. For a budget,
// Newton's method then moves that radius.
void Incumbent::polish(const Square& matrix, const Vector& point) {
  const bool has_budget = instance_.has_budget();
  Vector coverage = at_cost(point, has_budget ? limit_ : instance_.cost.dot(point));
  double radius = has_budget ? radius_at(instance_, coverage, watch_) : limit_;
  double distance = 0.01;  // Of the start from the boundary.
  for (int round = 0; round < 12 && radius > 0 && value_ > 0; ++round) {
    const double spent = has_budget ? limit_ : std::max(instance_.cost.dot(coverage), value_);
    const Square scaled = matrix / (radius * radius_noise * radius_noise);
    Vector high = instance_.useful;
    Vector low = high;
    Vector position = Vector::Zero(instance_.size);
    for (Index i = 0; i < instance_.size; ++i) {
      if (!instance_.is_open(i)) continue;
      low[i] = 0;
      high[i] = std::min(high[i], 2 * spent / instance_.cost[i]);
      position[i] =
          std::max((1 - coverage[i] / high[i]) * (1 - distance), 0.1 * distance / (1 + scaled.row(i).sum()));
    }
    Path path(scaled, Path::Scale::linear, instance_.left(high), instance_.left(low),
              instance_.cost.cwiseProduct(high - low), watch_);
    if (!path.start(position, distance * spent)) break;
    double price = 0;
    for (int stage = 0; stage < 30; ++stage, path.advance()) {
      const bool is_centred = path.centre();
      coverage = high - path.position().cwiseProduct(high - low);
      if (!is_centred) break;
      price = path.prices().sum();
      const double off = has_budget ? std::abs(limit_ - instance_.cost.dot(coverage)) : 0;
      if (path.gap() < negligible() * (has_budget ? price : spent) + 1e-3 * off * std::min(1.0, off / price))
        break;
    }
    const double step = (limit_ - instance_.cost.dot(coverage)) / price;
    if (!has_budget || price == 0 || !(std::abs(step) > negligible())) break;
    radius *= std::clamp(1 - step, 0.1, 2.0);
    distance = std::clamp(2 * std::abs(step), 1e-6, 0.01);
  }
  offer(coverage);
}

// Projected gradients. Where two parts of the matrix take turns at the radius, a step fails, and the mean of
// the gradients on both sides serves better.
void Incumbent::descend() {
  Vector returns = returns_at(instance_, coverage_, watch_);
  double length = 0.5;
  for (int step = 0; step < 400 && length > 1e-7 && value_ > 0 && limit_ > 0 && !watch_.stopped(); ++step) {
    const double before = value_;
    const Vector trial = projected(instance_, coverage_ + length * returns, instance_.cost.dot(coverage_));
    const Vector coverage = instance_.has_budget() ? at_cost(trial, limit_) : at_radius(trial, limit_);
    keep(coverage,
         instance_.has_budget() ? radius_at(instance_, coverage, watch_) : instance_.cost.dot(coverage));
    const bool gained = value_ < before * (1 - negligible());
    returns += (gained ? 0.7 : 0.3) * (returns_at(instance_, coverage, watch_) - returns);
    length = std::min(length * (gained ? 1.5 : 0.7), 100.0);
  }
}

}  // namespace perron::allocation
