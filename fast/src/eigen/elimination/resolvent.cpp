#include "eigen/elimination/resolvent.hpp"

#include <utility>

#include "eigen/tuning.hpp"
#include "perron/model/ieee.hpp"

namespace perron::fast::eigen {
namespace {

/// Within this range, what underflowed on the way to a result cannot have mattered.
bool is_moderate(double value) { return value >= 0x1p-800 && value <= 0x1p100; }

struct LargestExponent {
  std::int64_t value = ExtendedDouble().exponent();

  void merge(const LargestExponent& other) { value = std::max(value, other.value); }
};

template <class Number, class Value>
void substitute_both(const Factors<Number>& factors, std::vector<Value>& x, bool transposed) {
  factors.substitute(x.data(), transposed ? Pass::forward_transposed : Pass::forward);
  factors.substitute(x.data(), transposed ? Pass::backward_transposed : Pass::backward,
                     static_cast<Index>(x.size()));
}

/// Minus the derivative of last_return() by the shift.
template <class Number, class Value>
Value return_slope(const Factors<Number>& factors, Index size, std::vector<Value>& work) {
  const Index last = std::min(factors.completed(), size - 1);
  work.assign(2 * static_cast<std::size_t>(size), Value{});
  Value* const right = work.data();
  Value* const left = right + size;
  right[last] = left[last] = 1;
  factors.substitute(right, Pass::backward, last);
  factors.substitute(left, Pass::backward_transposed, last);
  Value slope{};
  for (Index at = 0; at < last; ++at) slope += left[at] * right[at];
  return slope;
}

}  // namespace

void Resolvent::begin(Rows rows) {
  rows_ = rows;
  is_extended_ = may_risk_ = took_risk_ = false;
}

void Resolvent::plan_dense(Rows rows) {
  begin(rows);
  tree_.reset();
  plan_.make_dense(static_cast<Index>(rows.size()));
}

void Resolvent::plan_sparse(Rows rows, EliminationTree tree) {
  begin(rows);
  tree_ = std::move(tree);
}

bool Resolvent::keep_plan(Rows rows) {
  begin(rows);
  return !tree_ && plan_.take_values(rows, context_);
}

double Resolvent::solves_per_elimination() const {
  return 2 + operations() / 8 / (factor_size() + 20 * static_cast<double>(rows_.size()));
}

void Resolvent::allow_risk() {
  may_risk_ = context_.takes_shortcut(std::ssize(rows_) > tuning::structure::least_large_size ||
                                      solves_per_elimination() > 2.4);
}

bool Resolvent::forbid_risk() {
  may_risk_ = false;
  is_extended_ = is_extended_ || took_risk_;
  return std::exchange(took_risk_, false);
}

bool Resolvent::factorise_extended() {
  is_extended_ = true;
  finished_ =
      extended_.factorise(rows_, shift_, [](Index, Index, double value) { return ExtendedDouble(value); });
  return finished_ && extended_.completed() == plan_.size();
}

bool Resolvent::factorise(ExtendedDouble shift, std::span<const ExtendedDouble> scale) {
  if (tree_)
    plan_.make_sparse(rows_, *std::exchange(tree_, std::nullopt), static_cast<Index>(rows_.size()),
                      Limits(context_));
  shift_ = shift;
  beyond_doubles_ = false;
  // Where extended doubles are costly, doubles get another chance with each new scale.
  is_extended_ = is_extended_ && !may_risk_;
  if (is_extended_) return factorise_extended();
  scale_.resize(scale.size());
  for (Index at = 0; at < plan_.size(); ++at) scale_[at] = scale[plan_.order[at]].exponent();
  finished_ = plain_.factorise(rows_, shift.mantissa(), [&](Index row, Index column, double value) {
    return ExtendedDouble(value, scale_[column] - scale_[row] - shift.exponent()).nearest();
  });
  if (finished_ && !ieee::is_finite(plain_.last_return())) return factorise_extended();
  return finished_ && plain_.completed() == plan_.size();
}

// The last return g(σ) is a sum of negative powers of σ, so log g is convex in log σ, and a tangent meets the
// line g = σ to the left of the radius of the indices eliminated. On a cycle it is exact.
ExtendedDouble Resolvent::newton_step() {
  if (!finished_) return {};
  ExtendedDouble value;
  ExtendedDouble slope;
  if (!is_extended_) {
    const double plain_slope = return_slope(plain_, plan_.size(), plain_work_);
    if (ieee::is_finite(plain_slope) && plain_.last_return() >= 0x1p-800) {
      value = ExtendedDouble(plain_.last_return(), shift_.exponent());
      slope = plain_slope;
    } else if (may_risk_) {
      took_risk_ = true;
      return {};
    } else {
      factorise_extended();
    }
  }
  if (is_extended_ && finished_) {
    value = extended_.last_return();
    slope = return_slope(extended_, plan_.size(), extended_work_);
  }
  if (value.is_zero()) return {};
  const double step = log_ratio(value, shift_) / (1 + (slope * shift_ / value).nearest());
  return times_exp(shift_, step - std::abs(step) * 0x1p-30);
}

bool Resolvent::solve_plain(const ExtendedVector& source, ExtendedVector& x, bool transposed) {
  const Index size = plan_.size();
  const std::int64_t sign = transposed ? -1 : 1;
  const auto in_blocks = [&](const auto& body) {
    constexpr Index block_size = 1024;
    return context_.reduce(size, block_size, 4 * Count{size}, body);
  };
  const auto largest_exponent = [&](Index first, Index count) {
    LargestExponent own;
    for (Index at = first; at < first + count; ++at)
      own.merge({source[plan_.order[at]].exponent() - sign * scale_[at]});
    return own;
  };
  const std::int64_t top = in_blocks(largest_exponent).value;
  plain_work_.resize(size);
  in_blocks([&](Index first, Index count) {
    for (Index at = first; at < first + count; ++at)
      plain_work_[at] = scaled_down(source[plan_.order[at]], top + sign * scale_[at]);
  });
  substitute_both(plain_, plain_work_, transposed);
  if (!std::ranges::all_of(plain_work_, is_moderate)) return false;
  in_blocks([&](Index first, Index count) {
    for (Index at = first; at < first + count; ++at)
      x[plan_.order[at]] = ExtendedDouble(plain_work_[at], top - shift_.exponent() + sign * scale_[at]);
  });
  return true;
}

bool Resolvent::solve_mixed(const ExtendedVector& source, ExtendedVector& x, bool transposed) {
  const Index size = plan_.size();
  const std::int64_t sign = transposed ? -1 : 1;
  extended_work_.resize(size);
  for (Index at = 0; at < size; ++at)
    extended_work_[at] = source[plan_.order[at]] * ExtendedDouble(1, -sign * scale_[at]);
  substitute_both(plain_, extended_work_, transposed);
  if (std::ranges::any_of(extended_work_, &ExtendedDouble::is_zero)) return false;
  for (Index at = 0; at < size; ++at)
    x[plan_.order[at]] = extended_work_[at] * ExtendedDouble(1, sign * scale_[at] - shift_.exponent());
  took_risk_ = true;
  return true;
}

bool Resolvent::solve(const ExtendedVector& source, ExtendedVector& x, bool transposed) {
  if (!is_extended_) {
    if (!beyond_doubles_ && solve_plain(source, x, transposed)) return true;
    beyond_doubles_ = true;
    if (may_risk_ && plain_.is_within(0, HUGE_VAL) && solve_mixed(source, x, transposed)) return true;
    factorise_extended();
  }
  if (!finished_ || extended_.completed() < plan_.size()) return false;
  extended_work_.resize(x.size());
  for (Index at = 0; at < plan_.size(); ++at) extended_work_[at] = source[plan_.order[at]];
  substitute_both(extended_, extended_work_, transposed);
  for (Index at = 0; at < plan_.size(); ++at) x[plan_.order[at]] = extended_work_[at];
  return true;
}

}  // namespace perron::fast::eigen
