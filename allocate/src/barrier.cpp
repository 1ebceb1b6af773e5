#include "barrier.hpp"

#include <cmath>

#include "perron/model/ieee.hpp"

namespace perron::allocation {
namespace {

constexpr double gap_ratio = 0.15;

double box_barrier(const Vector& s) {
  double sum = 0;
  for (const double each : s) sum -= std::log(each * (1 - each));
  return sum;
}

}  // namespace

bool Walks::sum(const Square& matrix, const Vector& xi, Watch& watch) {
  const auto size = static_cast<Index>(xi.size());
  watch.spend((size + 12.0) * (size + 12.0) * size + 1000);
  sums = matrix;
  barrier = 0;
  Vector column(size);
  for (failed = 0; failed < size; ++failed) {
    if (xi[failed] == 0) continue;
    const double pivot = 1 - xi[failed] * sums(failed, failed);
    if (!(pivot > 0)) return false;
    barrier -= std::log(pivot);
    column = sums.col(failed) * (xi[failed] / pivot);
    for (Index j = 0; j < size; ++j) {
      const double onward = sums(failed, j);
      if (onward != 0) sums.col(j) += onward * column;
    }
  }
  return ieee::is_finite(sums.sum());
}

Path::Path(const Square& matrix, Scale scale, Vector low, const Vector& high, const Vector& gain,
           Watch& watch)
    : matrix_(matrix), scale_(scale), low_(std::move(low)), watch_(watch) {
  for (Index i = 0; i < low_.size(); ++i)
    if (high[i] > low_[i]) free_.push_back(i);
  range_ = gain_ = gradient_ = curvature_ = Vector::Zero(static_cast<Index>(free_.size()));
  for (Index k = 0; k < range_.size(); ++k) {
    const Index i = free_[k];
    range_[k] = scale == Scale::linear ? high[i] - low_[i] : std::log(high[i] / low_[i]);
    gain_[k] = gain[i];
  }
}

double Path::slope(std::size_t variable) const {
  return range_[static_cast<Index>(variable)] * (scale_ == Scale::linear ? 1 : xi_[free_[variable]]);
}

Vector Path::position() const {
  Vector all = Vector::Zero(low_.size());
  for (Index k = 0; k < s_.size(); ++k) all[free_[k]] = s_[k];
  return all;
}

Vector Path::gains() const {
  Vector all = Vector::Zero(low_.size());
  for (Index k = 0; k < s_.size(); ++k)
    all[free_[k]] = curve_ ? curve_(free_[k], s_[k]).value : gain_[k] * s_[k];
  return all;
}

double Path::gained(double length) const {
  if (!curve_) return length * gain_.dot(direction_);
  double sum = 0;
  for (Index k = 0; k < s_.size(); ++k)
    sum += curve_(free_[k], s_[k] + length * direction_[k]).value - curve_(free_[k], s_[k]).value;
  return sum;
}

Vector Path::correction() const {
  Vector all = Vector::Zero(low_.size());
  for (Index k = 0; k < s_.size(); ++k) all[free_[k]] = slope(k) * direction_[k];
  return all;
}

bool Path::try_at(const Vector& s) {
  trial_xi_ = low_;
  for (Index k = 0; k < s.size(); ++k) {
    double& xi = trial_xi_[free_[k]];
    xi = scale_ == Scale::linear ? xi + s[k] * range_[k] : xi * std::exp(s[k] * range_[k]);
  }
  return trial_.sum(matrix_, trial_xi_, watch_);
}

void Path::accept(Vector s) {
  s_ = std::move(s);
  std::swap(xi_, trial_xi_);
  std::swap(walks_, trial_);
  for (Index k = 0; curve_ && k < s_.size(); ++k) {
    const Gain gain = curve_(free_[k], s_[k]);
    gain_[k] = gain.slope;
    curvature_[k] = gain.curvature;
  }
}

bool Path::start(const Vector& position, double gap) {
  weight_ = gap / terms();
  Vector s(free_.size());
  for (Index k = 0; k < s.size(); ++k) s[k] = position[free_[k]];
  for (int attempt = 0; attempt < 18 && !watch_.stopped(); ++attempt) {
    if (try_at(s)) {
      accept(std::move(s));
      return weight_ > 0;
    }
    s *= attempt == 0 ? 0.8 : attempt < 7 ? 0.5 : 0.0625;
  }
  return false;
}

bool Path::find_direction() {
  const auto count = static_cast<Index>(free_.size());
  watch_.spend((count + 60.0) * (count + 12.0) * count / 3 + 2000);
  const Square& sums = walks_.sums;
  hessian_.resize(count, count);
  // The logarithmic scale adds this to the diagonal, and so makes any Hessian semidefinite.
  Vector convexity(count);
  Vector slopes(count);
  for (Index k = 0; k < count; ++k) slopes[k] = slope(k);
  for (Index k = 0; k < count; ++k) {
    const Index i = free_[k];
    for (Index l = k; l < count; ++l)
      hessian_(l, k) = slopes[l] * sums(free_[l], i) * (slopes[k] * sums(i, free_[l]));
    convexity[k] = std::abs(slopes[k] * sums(i, i)) * (slopes[k] / xi_[i]);
    gradient_[k] = slopes[k] * sums(i, i) - 1 / s_[k] + 1 / (1 - s_[k]);
    hessian_(k, k) += 1 / (s_[k] * s_[k]) + 1 / ((1 - s_[k]) * (1 - s_[k])) - curvature_[k] / weight_;
    if (scale_ == Scale::logarithmic) hessian_(k, k) += convexity[k];
  }
  for (double added = 1.0 / 256; factors_.compute(hessian_).info() != Eigen::Success; added *= 4) {
    if (added > 16) return false;
    hessian_.diagonal() += added * convexity;
  }
  direction_ = factors_.solve(Vector(gain_ / weight_ - gradient_));
  return ieee::is_finite(direction_.sum());
}

/// A short step is sure to gain, although rounding may hide that.
bool Path::step(bool is_short) {
  double length = 1;
  for (Index k = 0; k < s_.size(); ++k) {
    const double room = direction_[k] > 0 ? 1 - s_[k] : s_[k];
    if (length * std::abs(direction_[k]) > 0.95 * room) length = 0.95 * room / std::abs(direction_[k]);
  }
  const double before = walks_.barrier + box_barrier(s_);
  // Very near the curved boundary, Newton's method would crawl along it.
  const double most_pressure = 3 / gap_ratio * (1 + xi_.dot(walks_.sums.diagonal()));
  for (int attempt = 0; attempt < 20; ++attempt, length *= 0.6) {
    Vector s = s_ + length * direction_;
    if (!try_at(s) || trial_xi_.dot(trial_.sums.diagonal()) > most_pressure) continue;
    if (!is_short && !(trial_.barrier + box_barrier(s) - gained(length) / weight_ < before)) continue;
    accept(std::move(s));
    return true;
  }
  return false;
}

bool Path::centre(double nearness) {
  for (int steps = 0; steps < 60 + low_.size(); ++steps) {
    if (watch_.stopped() || !find_direction()) return false;
    const double squared_decrement = direction_.dot(gain_ / weight_ - gradient_);
    if (squared_decrement < nearness * nearness) return true;
    if (!step(squared_decrement < 0.1)) return false;
  }
  return false;
}

// Along the tangent of the path, where Newton's step for the new weight would overshoot.
void Path::advance() {
  direction_ = factors_.solve(Vector(gain_ / weight_ - gap_ratio * gradient_));
  weight_ *= gap_ratio;
  step(false);
}

}  // namespace perron::allocation
