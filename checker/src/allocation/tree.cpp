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
  Sized remaining;  ///< η.
  Sized ratio;      ///< η/(r + Dη), with `symmetric`.
  Sized logarithm;  ///< ln(η/r), if η > 0 and there are flows.
};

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
    if (has_flows_ && remaining.sign() > 0)
      end.logarithm = Sized(rounded_down_logarithm(fixed_logarithm(remaining) - beyond_logarithm_));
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

  /// Σ least(cᵢx + λ·weightᵢ·shape(x)) + λ·constant > C.
  void test_cost(const PreparedCut& cut, Sized BoxEnd::*shape, const Sized& multiplier) const {
    if (surely_costs_more(cut, shape, multiplier)) return;
    Rational sum = multiplier.value * cut.constant.value;
    for (Index i = 0; i < dimension_; ++i) {
      const Rational weight = multiplier.value * cut.weight[i].value;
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
      const auto at = [&](const BoxEnd& end) {
        return term(end.cost.size, false) + term(weight * (end.*shape).size, (end.*shape).value.sign() < 0);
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
