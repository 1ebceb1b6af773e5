#include "applications/radius_search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace perron::fast {

void RadiusSearch::record(double radius, std::optional<double> miss, Side side) {
  if (miss) {
    older_ = newer_;
    newer_ = {radius, *miss};
  }
  if (side == Side::short_of) low_ = std::max(low_, radius);
  if (side == Side::past) high_ = radius;
  if (side != Side::unclear) return;
  unclear_ = unclear_ ? Zone{std::min(unclear_->low, radius), std::max(unclear_->high, radius)}
                      : Zone{radius, radius};
}

std::optional<double> RadiusSearch::leave_zone(double least_step) const {
  const double step = std::max(least_step, unclear_->high - unclear_->low);
  const double below = unclear_->low - low_;
  const double above = *high_ - unclear_->high;
  if (std::max(below, above) <= 1.25 * step) return std::nullopt;
  return below > above ? unclear_->low - step : unclear_->high + step;
}

double RadiusSearch::bisect() {
  if (low_ > *high_ / 8) return low_ + (*high_ - low_) / 2;
  if (low_ > 0) return std::sqrt(low_) * std::sqrt(*high_);
  // The root may be any number of powers of ten down.
  const double radius = std::max(*high_ * plunge_, std::numeric_limits<double>::denorm_min());
  plunge_ *= plunge_;
  return radius;
}

std::optional<double> RadiusSearch::next(double lower, double upper) {
  low_ = std::max(low_, lower);
  high_ = std::min(high_.value_or(std::numeric_limits<double>::max()), upper);
  const double width = *high_ - low_;
  const double resolution = std::max(tolerance_ / 4, 0x1p-50);
  if (width <= std::max(*high_ * resolution, std::numeric_limits<double>::denorm_min())) return std::nullopt;
  if (unclear_ && (unclear_->high < low_ || unclear_->low > *high_)) unclear_.reset();
  if (unclear_)
    return leave_zone(std::max(unclear_->high * resolution, std::numeric_limits<double>::denorm_min()));

  constexpr int patience = 3;
  if (width <= width_to_halve_ / 2 || width_to_halve_ == 0) {
    width_to_halve_ = width;
    slow_steps_ = 0;
  }
  if (older_ && ++slow_steps_ <= patience) {
    const double share = newer_->miss / (newer_->miss - older_->miss);
    const double root = newer_->radius - share * (newer_->radius - older_->radius);
    // A root at the bracket's end is tried from just inside, which closes the bracket if it is right.
    const double inset = std::min(root * resolution, width / 2);
    if (root > 0 && root >= low_ - inset && root <= *high_ + inset)
      return std::max(low_ + inset, std::min(root, *high_ - inset));
  }
  return bisect();
}

}  // namespace perron::fast
