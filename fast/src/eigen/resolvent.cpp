#include "eigen/resolvent.hpp"

namespace perron::fast::eigen {
namespace {

/// Within this range, what underflowed on the way to a result cannot have mattered.
bool is_moderate(double value) { return value >= 0x1p-800 && value <= 0x1p100; }

template <class Number>
void substitute(const Factors<Number>& factors, std::vector<Number>& x, bool transposed) {
  const auto size = static_cast<Index>(x.size());
  if (transposed) {
    factors.forward_transposed(x.data());
    factors.backward_transposed(x.data(), size);
  } else {
    factors.forward(x.data());
    factors.backward(x.data(), size);
  }
}

/// Minus the derivative of last_return() by the shift.
template <class Number>
Number return_slope(const Factors<Number>& factors, Index size, std::vector<Number>& work) {
  const Index last = std::min(factors.completed(), size - 1);
  work.assign(2 * static_cast<std::size_t>(size), Number{});
  Number* const right = work.data();
  Number* const left = right + size;
  right[last] = left[last] = 1;
  factors.backward(right, last);
  factors.backward_transposed(left, last);
  Number slope{};
  for (Index at = 0; at < last; ++at) slope += left[at] * right[at];
  return slope;
}

}  // namespace

void Resolvent::plan_dense(Rows rows) {
  rows_ = rows;
  plan_.make_dense(static_cast<Index>(rows.size()));
  is_wide_ = false;
}

void Resolvent::plan_sparse(Rows rows, const EliminationTree& tree) {
  rows_ = rows;
  plan_.make_sparse(rows, tree, static_cast<Index>(rows.size()));
  is_wide_ = false;
}

double Resolvent::solves_per_elimination() const {
  return 2 + plan_.operations / 3 / static_cast<double>(plan_.factor_size + 20 * Count{plan_.size()});
}

bool Resolvent::factorise_wide() {
  is_wide_ = true;
  finished_ = wide_.factorise(rows_, shift_, [](Index, Index, double value) { return Wide(value); });
  return finished_ && wide_.completed() == plan_.size();
}

bool Resolvent::factorise(Wide shift, std::span<const Wide> scale) {
  shift_ = shift;
  if (is_wide_) return factorise_wide();
  scale_.resize(scale.size());
  for (Index at = 0; at < plan_.size(); ++at) scale_[at] = scale[plan_.order[at]].exponent();
  finished_ = plain_.factorise(rows_, shift.mantissa(), [&](Index row, Index column, double value) {
    return Wide(value, scale_[column] - scale_[row] - shift.exponent()).nearest();
  });
  if (finished_ && !std::isfinite(plain_.last_return())) return factorise_wide();
  return finished_ && plain_.completed() == plan_.size();
}

// The last return g(σ) is a sum of negative powers of σ, so log g is convex in log σ, and a tangent meets the
// line g = σ to the left of the radius of the indices eliminated. On a cycle it is exact.
Wide Resolvent::newton_step() {
  if (!finished_) return {};
  Wide value;
  Wide slope;
  if (!is_wide_) {
    const double plain_slope = return_slope(plain_, plan_.size(), plain_work_);
    if (std::isfinite(plain_slope) && plain_.last_return() >= 0x1p-800) {
      value = Wide(plain_.last_return(), shift_.exponent());
      slope = plain_slope;
    } else if (plain_.completed() == plan_.size() && solves_per_elimination() > 4) {
      return {};
    } else {
      factorise_wide();
    }
  }
  if (is_wide_ && finished_) {
    value = wide_.last_return();
    slope = return_slope(wide_, plan_.size(), wide_work_);
  }
  if (value.is_zero()) return {};
  const double step = log_ratio(value, shift_) / (1 + (slope * shift_ / value).nearest());
  return times_exp(shift_, step - std::abs(step) * 0x1p-30);
}

bool Resolvent::solve_plain(const WideVector& source, WideVector& x, bool transposed) {
  const Index size = plan_.size();
  const std::int64_t sign = transposed ? -1 : 1;
  std::int64_t top = Wide().exponent();
  for (Index at = 0; at < size; ++at)
    top = std::max(top, source[plan_.order[at]].exponent() - sign * scale_[at]);
  plain_work_.resize(size);
  for (Index at = 0; at < size; ++at)
    plain_work_[at] = scaled_down(source[plan_.order[at]], top + sign * scale_[at]);
  substitute(plain_, plain_work_, transposed);
  if (!std::ranges::all_of(plain_work_, is_moderate)) return false;
  top -= shift_.exponent();
  for (Index at = 0; at < size; ++at) x[plan_.order[at]] = Wide(plain_work_[at], top + sign * scale_[at]);
  return true;
}

bool Resolvent::solve(const WideVector& source, WideVector& x, bool transposed) {
  if (!is_wide_) {
    if (solve_plain(source, x, transposed)) return true;
    factorise_wide();
  }
  if (!finished_ || wide_.completed() < plan_.size()) return false;
  wide_work_.resize(x.size());
  for (Index at = 0; at < plan_.size(); ++at) wide_work_[at] = source[plan_.order[at]];
  substitute(wide_, wide_work_, transposed);
  for (Index at = 0; at < plan_.size(); ++at) x[plan_.order[at]] = wide_work_[at];
  return true;
}

}  // namespace perron::fast::eigen
