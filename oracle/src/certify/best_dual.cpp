#include "certify/best_dual.hpp"

#include <algorithm>
#include <numeric>

#include "certify/rounding.hpp"
#include "perron/fast/best_row.hpp"

namespace perron::oracle {
namespace {

using checker::Dual;
using checker::Profile;

/// An ellipsoid's smallest product is a difference, so it needs bits to spare, and more the nearer it is to
/// 0.
constexpr int least_ellipsoid_bits = 192;
constexpr int most_ellipsoid_bits = 64 * least_ellipsoid_bits;
constexpr int surviving_bits = 96;

Rational total(const Profile& profile, Index dimension) {
  Rational sum = profile.fill * (dimension - std::ssize(profile.listed.index));
  for (const Rational& value : profile.listed.value) sum += value;
  return sum;
}

/// A column in which an ellipsoid can move, and the objective is not 0.
struct Axis {
  Index column;
  Rational weight;  ///< |wⱼ|
  Rational center;
  Rational radius;
  Rational reach;  ///< The best row is center − λ·weight·radius², until that reaches 0 at this λ.
};

Rational squared(const Rational& number) { return number * number; }

/// Lowers the weights of the axes on which the best row is cut off at 0, to what makes 0 their optimum.
void relieve_cut_axes(std::vector<Axis>& axes, int bits) {
  for (Axis& axis : axes) axis.reach = axis.center / (axis.weight * squared(axis.radius));
  std::ranges::sort(axes, std::less<>(), &Axis::reach);
  std::vector<Rational> free_from(axes.size() + 1);
  for (std::size_t at = axes.size(); at-- > 0;) {
    const Rational term = squared(axes[at].weight * axes[at].radius);
    free_from[at] = round_up(free_from[at + 1] + term, bits);
  }
  Rational room = 1;
  std::size_t cut = 0;
  for (; cut < axes.size(); ++cut) {
    const Rational used = squared(axes[cut].center / axes[cut].radius);
    const bool last = cut + 1 == axes.size();
    if (last ? used > room : squared(axes[cut].reach) * free_from[cut] >= room) break;
    room -= used;
    // Short sums stay exact, so that a set that just touches 0 is seen to.
    if (room.bits() > 16 * bits) room = round_up(room, 8 * bits);
  }
  const Rational inverse = cut < axes.size() ? root_above(free_from[cut] / room, bits) : 0;
  for (std::size_t at = 0; at < cut; ++at) {
    const Rational lowered = round_down(axes[at].weight * axes[at].reach * inverse, bits);
    axes[at].weight = std::min(axes[at].weight, lowered);
  }
}

/// At least the most by which a member's product differs from the center's.
Rational half_width(const std::vector<Axis>& axes, int bits) {
  Rational squares;
  for (const Axis& axis : axes) squares += squared(axis.weight * axis.radius);
  return root_above(squares, bits);
}

/// Sets the weights for the smallest product, and returns their half_width(). The bound is never negative.
Rational weigh_for_minimum(std::vector<Axis>& axes) {
  const std::vector<Axis> given = axes;
  for (int bits = least_ellipsoid_bits; bits <= most_ellipsoid_bits; bits *= 4) {
    axes = given;
    relieve_cut_axes(axes, bits);
    Rational width = half_width(axes, bits);
    Rational at_center;
    for (const Axis& axis : axes) at_center += axis.weight * axis.center;
    if (at_center - width >= width * Rational(1, surviving_bits - bits)) return width;
  }
  for (Axis& axis : axes) axis.weight = 0;
  return 0;
}

}  // namespace

DualFinder::DualFinder(const checker::Sets& sets, const checker::Direction& w, Sense sense)
    : sets_(sets), w_(w), sense_(sense), counts_from_(w.tally().size() + 1) {
  for (std::size_t at = w.tally().size(); at-- > 0;)
    counts_from_[at] = counts_from_[at + 1] + w.tally()[at].second;
}

Dual DualFinder::operator()(Index set, const checker::ExactSet& exact) const {
  return std::visit([&](const auto& kind) { return solve(set, kind); }, exact);
}

Rational DualFinder::threshold(const Profile& weight, const Rational& budget) const {
  // Each listed column's entry of w, and then the listed weight beyond the fill from that entry upward.
  std::vector<std::pair<Rational, Rational>> listed;
  for (std::size_t at = 0; at < weight.listed.index.size(); ++at)
    listed.emplace_back(w_[weight.listed.index[at]].constant, weight.listed.value[at] - weight.fill);
  std::ranges::sort(listed, std::less<>(), [](const auto& item) -> const Rational& { return item.first; });
  for (std::size_t at = listed.size(); at-- > 1;) listed[at - 1].second += listed[at].second;

  const checker::Direction::Tally& tally = w_.tally();
  const auto too_heavy = [&](const auto& candidate) {
    const Rational& t = candidate.first.constant;
    const auto above =
        std::ranges::partition_point(tally, [&](const auto& x) { return x.first.constant <= t; });
    const auto extra = std::ranges::partition_point(listed, [&](const auto& x) { return x.first <= t; });
    return weight.fill * counts_from_[above - tally.begin()] + (extra == listed.end() ? 0 : extra->second) >
           budget;
  };
  return std::partition_point(tally.begin(), tally.end() - 1, too_heavy)->first.constant;
}

Dual DualFinder::solve(Index /*set*/, const checker::ExactBox& box) const {
  const std::optional<Rational>& sum = sense_ == Sense::max ? box.max_sum : box.min_sum;
  if (!sum) return {};
  Profile slack{{checker::merged(box.lower.listed.index, box.upper.listed.index)},
                box.upper.fill - box.lower.fill};
  for (const Index j : slack.listed.index) slack.listed.value.push_back(box.upper[j] - box.lower[j]);
  const Rational budget = *sum - total(box.lower, w_.dimension());
  const bool binds = sense_ == Sense::max ? total(slack, w_.dimension()) > budget : budget.sign() > 0;
  return binds ? Dual{{threshold(slack, budget)}} : Dual{};
}

Dual DualFinder::solve(Index /*set*/, const checker::ExactBall& ball) const {
  if (sense_ == Sense::max) return {w_.tally().back().first};
  const Rational kept = total(ball.center, w_.dimension()) - ball.radius;
  return kept.sign() > 0 ? Dual{{-threshold(ball.center, kept)}} : Dual{};
}

Dual DualFinder::solve(Index set, const checker::ExactPolytope& /*polytope*/) const {
  fast::ScaledVector objective;
  for (Index j = 0; j < w_.dimension(); ++j) {
    const Rational entry = w_[j].constant;
    const std::int64_t scale = entry.sign() == 0 ? 0 : entry.magnitude();
    objective.mantissa.push_back(std::abs(roughly(entry * Rational(1, -scale))));
    objective.exponent.push_back(scale);
  }
  const Numbers multipliers = fast::best_row(*sets_.family(), set, objective, sense_).multipliers;
  Dual dual;
  for (Index k = 0; k < std::ssize(multipliers); ++k) {
    const Rational multiplier = Rational::of(multipliers.exact(k));
    if (multiplier.sign() == 0) continue;
    dual.multipliers.index.push_back(k);
    dual.multipliers.value.push_back({multiplier});
  }
  return dual;
}

Dual DualFinder::solve(Index /*set*/, const checker::ExactEllipsoid& ellipsoid) const {
  std::vector<Index> columns = ellipsoid.radii.listed.index;
  if (ellipsoid.radii.fill.sign() != 0) {
    columns.resize(w_.dimension());
    std::iota(columns.begin(), columns.end(), 0);
  }
  std::vector<Axis> axes;
  for (const Index j : columns) {
    const Rational weight = sense_ == Sense::max ? w_[j].constant : -w_[j].constant;
    if (weight.sign() != 0 && ellipsoid.radii[j].sign() != 0)
      axes.push_back({j, weight, ellipsoid.center[j], ellipsoid.radii[j]});
  }
  Dual dual{{sense_ == Sense::min ? weigh_for_minimum(axes) : half_width(axes, least_ellipsoid_bits)}};
  std::ranges::sort(axes, std::less<>(), &Axis::column);
  for (const Axis& axis : axes) {
    const Rational multiplier = sense_ == Sense::min ? -w_[axis.column].constant - axis.weight : 0;
    if (multiplier.sign() == 0) continue;
    dual.multipliers.index.push_back(axis.column);
    dual.multipliers.value.push_back({multiplier});
  }
  return dual;
}

}  // namespace perron::oracle
