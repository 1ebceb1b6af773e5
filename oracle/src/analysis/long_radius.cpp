#include "analysis/long_radius.hpp"

#include <algorithm>

#include "certify/draft.hpp"
#include "certify/rounding.hpp"
#include "perron/checker/products.hpp"
#include "perron/checker/shift.hpp"

namespace perron::oracle {
namespace {

constexpr int first_measure_bits = 64;
constexpr int most_idle_rounds = 6;

/// Bounds the relative error of a ratio, and of cutting its vector to that many bits.
Rational ratio_error(const LongResolvent& matrix, int bits) {
  return {8 * (Count{matrix.longest_row()} + 4), -bits};
}

}  // namespace

LongRadius::LongRadius(const Matrix& matrix, const fast::Witness& start, Budget& budget)
    : level_(start.level) {
  Certificate given;
  set_ceiling(start, matrix.columns(), given);
  for (const Scalar& entry : given.ceiling.vector) ceiling_.push_back(entry.constant);
  floor_ = ceiling_;
  std::vector<Index> storage;
  const std::vector<std::span<const Index>> classes = checker::group_by_level(level_, storage);
  for (const std::span<const Index> members : classes) {
    Class own{{members.begin(), members.end()}};
    std::ranges::sort(own.members);
    if (members.size() == 1) {
      own.lower = own.upper = checker::entry_of(matrix, members[0], members[0]);
      lower_ = std::max(lower_, own.lower);
    } else {
      own.resolvent.emplace(matrix, own.members, budget).set_precision(first_measure_bits);
      for (const Index index : own.members) {
        own.right.push_back(to_long(ceiling_[index], first_measure_bits));
        own.left.emplace_back(1 / own.right.back(), first_measure_bits);
      }
      measure(own, own.right, first_measure_bits);
    }
    if (own.upper >= lower_) contenders_.push_back(std::move(own));
  }
  drop_beaten();
}

void LongRadius::drop_beaten() {
  std::vector<Class> kept;
  for (Class& own : contenders_) {
    if (own.upper >= lower_) kept.push_back(std::move(own));
  }
  contenders_ = std::move(kept);
}

void LongRadius::measure(Class& own, const LongVector& x, int bits) {
  if (std::ranges::any_of(x, [](const LongFloat& entry) { return sgn(entry) <= 0; })) return;
  LongVector ratios = own.resolvent->multiply(x);
  for (std::size_t at = 0; at < x.size(); ++at) ratios[at] /= x[at];
  const auto [least, most] = std::ranges::minmax_element(ratios);
  const Rational error = ratio_error(*own.resolvent, bits);
  const auto take = [&](std::vector<Rational>& witness) {
    for (std::size_t at = 0; at < x.size(); ++at) witness[own.members[at]] = to_rational(x[at], bits);
  };
  if (const Rational lower = round_down(to_rational(*least, bits) * (1 - error), bits); lower > own.lower) {
    own.lower = lower;
    take(floor_);
  }
  if (const Rational upper = round_up(to_rational(*most, bits) * (1 + error), bits);
      own.upper.sign() == 0 || upper < own.upper) {
    own.upper = upper;
    take(ceiling_);
  }
  lower_ = std::max(lower_, own.lower);
}

void LongRadius::iterate(Class& own, int bits) {
  LongResolvent& resolvent = *own.resolvent;
  resolvent.set_precision(bits);
  for (LongVector* vector : {&own.right, &own.left}) {
    for (LongFloat& entry : *vector) entry.set_prec(bits);
  }
  const Rational error = ratio_error(resolvent, bits);
  Rational clearance = error;
  for (int idle = 0; idle < most_idle_rounds && own.upper >= lower_;) {
    const Rational before = own.upper - own.lower;
    if (!resolvent.factorise(to_long(own.upper * (1 + clearance), bits))) {
      clearance = clearance * 256;
      ++idle;
      continue;
    }
    for (int step = 0; step < 3; ++step) {
      resolvent.solve(own.right);
      resolvent.solve(own.left, true);
    }
    LongVector column = long_zeros(own.members.size(), bits);
    for (std::size_t at = 0; at < column.size(); ++at) column[at] = own.right[at] * own.left[at];
    own.pivot = static_cast<Index>(std::ranges::max_element(column) - column.begin());
    const LongFloat scale(own.right[own.pivot], bits);
    for (LongFloat& entry : own.right) entry /= scale;
    measure(own, own.right, bits);
    // Each solve corrects a tail that is too heavy by a few digits only. The pivot's column of the inverse
    // has the right tails at once.
    for (LongFloat& entry : column) entry = 0;
    column[own.pivot] = 1;
    resolvent.solve(column);
    measure(own, column, bits);

    const Rational width = own.upper - own.lower;
    if (width <= own.upper * error * 64 * resolvent.size()) return;
    idle = width * 10 > before * 9 ? idle + 1 : 0;
  }
}

void LongRadius::narrow(int bits) {
  for (Class& own : contenders_) {
    if (own.resolvent) iterate(own, bits);
  }
  drop_beaten();
}

void LongRadius::write(Certificate& draft) const {
  draft.claim.lower = lower_;
  draft.claim.upper = std::ranges::max_element(contenders_, {}, &Class::upper)->upper;
  draft.floor.vector.assign(level_.size(), {});
  for (const Index index : std::ranges::max_element(contenders_, {}, &Class::lower)->members)
    draft.floor.vector[index].constant = floor_[index];
  draft.ceiling = {.level = level_};
  for (const Rational& entry : ceiling_) draft.ceiling.vector.push_back({entry});
}

std::optional<Index> LongRadius::pivot() const {
  if (contenders_.size() > 1) return std::nullopt;
  return contenders_[0].members[contenders_[0].pivot];
}

}  // namespace perron::oracle
