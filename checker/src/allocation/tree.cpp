#include "allocation/tree.hpp"

#include <algorithm>
#include <memory>

#include "allocation/cuts.hpp"
#include "estimate.hpp"
#include "rejection.hpp"
#include "tests.hpp"

namespace perron::checker {
namespace {

/// One end of a group's range, with all that leaves need of it. Most leaves share most ends.
struct BoxEnd {
  Rational share;
  Sized cost;
  Sized remaining;          ///< η.
  Sized ratio;              ///< η/(r + Dη), with `symmetric`.
  Sized logarithm;          ///< ln(η/r), if η > 0 and there are flows.
  Rational loop;            ///< u = aᵢᵢη/r, with flows.
  Rational spread;          ///< u(1 − u).
  Sized loop_logarithm;     ///< ln(η/(r − aᵢᵢη)), if 0 < u < 1.
  bool is_concave = false;  ///< Whether u ≤ 1/2.
};

/// For 0 < t < 1/4: a number in (0, 1/2) near the smaller root of v(1 − v) = t.
Rational smaller_root(const Rational& t) {
  const Rational square = 1 - 4 * t;
  const std::int64_t shift = square.exponent() + 160;
  mpq_class odd = square.odd_part();
  (shift > 0 ? odd.get_num() : odd.get_den()) <<= std::abs(shift);
  const mpz_class root = sqrt(mpz_class(odd.get_num() / odd.get_den()));
  return 2 * t / (1 + Rational::of(mpq_class(root), -80));
}

/// Sums of products in units of a power of two, always rounded down.
class QuickTerms {
 public:
  /// Numbers near `top` keep all the digits of their estimates.
  explicit QuickTerms(std::int64_t top) : unit_(top - 70) {}

  /// `size` is a product of at most three estimates, so the true size is below (1 + 2^-58) times it.
  SignedFixed operator()(const Estimate& size, bool negative) {
    if (size.mantissa == 0) return 0;
    // Twice 2^31 terms below 2^94 fit. A gain may be cut short, but a loss may not.
    constexpr std::int64_t most_shift = 30;
    const std::int64_t shift = size.exponent - unit_;
    overflowed_ = overflowed_ || (negative && shift > most_shift);
    const SignedFixed mantissa = size.mantissa;
    const SignedFixed units =
        shift >= 0 ? mantissa << std::min(shift, most_shift) : mantissa >> std::min<std::int64_t>(-shift, 64);
    return negative ? -(units + (units >> 58) + 3) : units;
  }
  bool overflowed() const { return overflowed_; }

 private:
  std::int64_t unit_;
  bool overflowed_ = false;
};

class TreeWalk {
 public:
  TreeWalk(const Matrix& matrix, const Groups& groups, const Allocation& allocation, const Rational& cap)
      : matrix_(matrix),
        groups_(groups),
        allocation_(allocation),
        dimension_(matrix.columns()),
        cap_(cap),
        beyond_logarithm_(fixed_logarithm(allocation.beyond)),
        has_flows_(std::ranges::count(allocation.cuts, Cut::Kind::flow, &Cut::kind) > 0),
        cuts_(matrix, allocation) {
    for (Index i = 0; i < dimension_; ++i) {
      loops_.push_back(has_flows_ ? Profile{sorted_row({&matrix, i})}[i] / allocation.beyond : Rational());
      low_.push_back(end_at(i, 0));
      high_.push_back(end_at(i, Rational::of(groups.max_coverage.exact(i))));
    }
    no_cut_.weight.resize(dimension_);
  }

  void run() {
    bool complete = false;
    for (std::size_t position = 0; position < allocation_.tree.size(); ++position) {
      const TreeNode& node = allocation_.tree[position];
      try {
        require(!complete, "the tree has ended before it");
        if (node.kind == TreeNode::Kind::split) {
          enter(node);
          continue;
        }
        test_leaf(node);
        complete = !advance();
      } catch (const Rejection& rejection) {
        const std::string cut = node.kind == TreeNode::Kind::cut ? ", cut " + std::to_string(node.index) : "";
        throw Rejection("tree: node " + std::to_string(position) + cut + ": " + rejection.cause(),
                        rejection.place());
      }
    }
    require(complete, "tree: it ends before every box has a leaf");
  }

 private:
  using End = std::unique_ptr<const BoxEnd>;
  /// A split above the present box, with the end that the box does not share with it.
  struct Ancestor {
    Index group;
    End outer;
    bool in_second_child = false;
  };

  End end_at(Index i, const Rational& share) const {
    const Rational remaining = 1 - Rational::of(groups_.efficacy.exact(i)) * share;
    BoxEnd end{share, Sized(Rational::of(groups_.cost.exact(i)) * share), Sized(remaining)};
    if (const auto& symmetric = allocation_.symmetric)
      end.ratio = Sized(remaining / (allocation_.beyond + symmetric->diagonal[i] * remaining));
    if (has_flows_ && remaining.sign() > 0) {
      const SignedFixed logarithm = fixed_logarithm(remaining) - beyond_logarithm_;
      end.logarithm = Sized(rounded_down_logarithm(logarithm));
      end.loop = loops_[i] * remaining;
      const Rational rest = 1 - end.loop;
      end.spread = end.loop * rest;
      end.is_concave = end.loop <= rest;
      if (end.spread.sign() > 0)
        end.loop_logarithm = Sized(rounded_down_logarithm(logarithm - fixed_logarithm(rest)));
    }
    return std::make_unique<const BoxEnd>(std::move(end));
  }

  void enter(const TreeNode& split) {
    const Index i = split.index;
    require(i < dimension_, "there is no such group");
    require(low_[i]->share <= split.value && split.value <= high_[i]->share,
            "the split is outside the box's range", {.set = i});
    path_.push_back({i, std::exchange(high_[i], end_at(i, split.value))});
  }

  /// Moves from a leaf to the next box, if there is one.
  bool advance() {
    for (; !path_.empty() && path_.back().in_second_child; path_.pop_back())
      low_[path_.back().group] = std::move(path_.back().outer);
    if (path_.empty()) return false;
    auto& [i, outer, in_second_child] = path_.back();
    std::swap(high_[i], outer);
    std::swap(low_[i], outer);
    in_second_child = true;
    return true;
  }

  void test_leaf(const TreeNode& leaf) {
    if (leaf.kind == TreeNode::Kind::too_costly) return test_cost(no_cut_, &BoxEnd::ratio, {});
    require(leaf.value.sign() >= 0, "the multiplier is negative");
    const PreparedCut& cut = cuts_[leaf.index];
    if (cut.source->kind == Cut::Kind::floor) return test_floor_leaf(cut);
    if (cut.source->kind == Cut::Kind::vectors) return test_cost(cut, &BoxEnd::ratio, Sized(leaf.value));
    for (Index i = 0; i < dimension_; ++i) {
      if (cut.weight[i].value.sign() > 0 && high_[i]->remaining.value.sign() == 0)
        throw Rejection("flow: it passes through a row that the box can make 0", {.set = i});
    }
    test_cost(cut, &BoxEnd::logarithm, Sized(leaf.value));
  }

  void test_floor_leaf(const PreparedCut& cut) const {
    const std::vector<Rational>& v = cut.source->floor;
    for (Index i = 0; i < dimension_; ++i) {
      const Sized& remaining = high_[i]->remaining;
      if (v[i].sign() == 0 || surely_less(cut.bound[i], remaining.size * cut.product[i])) continue;
      if (remaining.value.sign() == 0 || compare_product(
                                             {&matrix_, i}, [&](Index j) { return &v[j]; },
                                             allocation_.beyond * v[i] / remaining.value) <= 0)
        throw Rejection("floor: r * v[set] < (covered row) . v fails", {.set = i});
    }
  }

  bool passes_loop_by(const PreparedCut& cut, Index i) const {
    return !cut.uses_loop.empty() && !cut.uses_loop[i] && loops_[i].sign() > 0;
  }

  /// At most the least of cᵢx + weight · ln(η/(r − aᵢᵢη)) where u < 1, which holds at the high end. In u,
  /// that is a constant − price · u + weight · ln(u/(1 − u)): concave up to 1/2, and convex beyond.
  Rational least_with_loop(Index i, const Rational& weight) const {
    const BoxEnd& bottom = *high_[i];
    const BoxEnd& top = *low_[i];
    const auto at = [&](const BoxEnd& end) { return end.cost.value + weight * end.loop_logarithm.value; };
    const Rational half(1, -1);
    const Rational at_ends = top.loop < 1 ? std::min(at(bottom), at(top)) : at(bottom);
    if (top.is_concave || top.loop == bottom.loop) return at_ends;
    const Rational price = (bottom.cost.value - top.cost.value) / (top.loop - bottom.loop);
    const bool dips_inside = 4 * weight < price && price * top.spread < weight &&
                             (bottom.is_concave || weight < price * bottom.spread);
    if (!dips_inside) return at_ends;
    // The convex part lies above its tangent at any point, and is 1/2 long.
    const Rational rest = smaller_root(weight / price);
    const Rational u = 1 - rest;
    const Rational slope = weight / (u * rest) - price;
    const Rational logarithm =
        rounded_down_logarithm(fixed_logarithm(u / (loops_[i] * rest)) - beyond_logarithm_);
    return std::min(at_ends, bottom.cost.value - price * (u - bottom.loop) + weight * logarithm -
                                 half * (slope.sign() < 0 ? -slope : slope));
  }

  /// Σ least(cᵢx + λ·weightᵢ·shape(x)) + λ·constant > C.
  void test_cost(const PreparedCut& cut, Sized BoxEnd::*shape, const Sized& multiplier) const {
    if (surely_costs_more(cut, shape, multiplier)) return;
    Rational sum = multiplier.value * cut.constant.value;
    for (Index i = 0; i < dimension_; ++i) {
      const Rational weight = multiplier.value * cut.weight[i].value;
      if (weight.sign() > 0 && passes_loop_by(cut, i)) {
        if (high_[i]->loop >= 1) return;
        sum += least_with_loop(i, weight);
        continue;
      }
      const auto at = [&](const BoxEnd& end) { return end.cost.value + weight * (end.*shape).value; };
      sum += std::min(at(*low_[i]), at(*high_[i]));
    }
    if (sum > cap_.value) return;
    throw Rejection("the bound on the box's cost, about " + sum.to_decimal() + ", is not above " +
                    cap_.value.to_decimal());
  }

  bool surely_costs_more(const PreparedCut& cut, Sized BoxEnd::*shape, const Sized& multiplier) const {
    const Estimate constant = multiplier.size * cut.constant.size;
    const bool cap_leads =
        constant.mantissa == 0 || (cap_.size.mantissa != 0 && cap_.size.exponent > constant.exponent);
    QuickTerms term(64 + (cap_leads ? cap_.size : constant).exponent);
    SignedFixed sum = term(constant, cut.constant.value.sign() < 0) + term(cap_.size, true);
    for (Index i = 0; i < dimension_; ++i) {
      const Estimate weight = multiplier.size * cut.weight[i].size;
      // A loop only adds, so it may be left out where the ends do not decide.
      const auto load = passes_loop_by(cut, i) && low_[i]->is_concave ? &BoxEnd::loop_logarithm : shape;
      const auto at = [&](const BoxEnd& end) {
        return term(end.cost.size, false) + term(weight * (end.*load).size, (end.*load).value.sign() < 0);
      };
      sum += std::min(at(*low_[i]), at(*high_[i]));
    }
    return sum > 0 && !term.overflowed();
  }

  const Matrix& matrix_;
  const Groups& groups_;
  const Allocation& allocation_;
  Index dimension_;
  Sized cap_;
  SignedFixed beyond_logarithm_;
  bool has_flows_;
  Cuts cuts_;
  PreparedCut no_cut_;
  std::vector<Rational> loops_;  // aᵢᵢ/r, if there are flows.
  std::vector<End> low_;
  std::vector<End> high_;
  std::vector<Ancestor> path_;
};

}  // namespace

void test_tree(const Matrix& matrix, const Groups& groups, const Allocation& allocation,
               const Rational& cap) {
  TreeWalk(matrix, groups, allocation, cap).run();
}

}  // namespace perron::checker
