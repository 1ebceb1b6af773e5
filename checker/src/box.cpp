// Tests 5 to 9: the box around the Perron vector, in which no rival beats a chosen row.
#include "rejection.hpp"
#include "tests.hpp"

namespace perron::checker {
namespace {

class BoxTests {
 public:
  BoxTests(const Sets& sets, const Certificate& certificate, const Claim& claim)
      : sets_(sets),
        certificate_(certificate),
        claim_(claim),
        box_(*certificate.box),
        own_(certificate.ceiling.level[box_.pivot]),
        maximum_(claim.sense == Sense::max),
        low_(sets.dimension()),
        high_(sets.dimension()) {}

  void run() {
    for (Index i = 0; i < sets_.dimension(); ++i) {
      if (inside(i)) {
        test_ends(i);
        low_.set(i, box_.lower[i], 0);
        high_.set(i, box_.upper[i], 0);
      } else {
        require(certificate_.floor.vector[i].constant.sign() == 0,
                "box: x[set] is not 0 outside the pivot's level", {.set = i});
      }
    }
    sets_.for_ranges([this](Index first, Index last) { test_rows(first, last); });
  }

 private:
  bool inside(Index index) const { return certificate_.ceiling.level[index] == own_; }

  void test_rows(Index first, Index last) const {
    for (Index i = first; i < last; ++i) {
      if (!inside(i)) continue;
      const AnyRow chosen = sets_.chosen_row(i, certificate_);
      const Estimate least = low_.product(chosen, 0).sum;
      const Estimate most = high_.product(chosen, 0).sum;
      if (i != box_.pivot) test_trap(i, chosen, least, most);
      for (Index row = 0; row < sets_.size(i); ++row) {
        if (row == certificate_.choice[i]) continue;
        const AnyRow rival = sets_.row(i, row);
        if (maximum_ ? surely_at_most(high_.product(rival, 0).sum, least)
                     : surely_at_most(most, low_.product(rival, 0).sum)) {
          continue;
        }
        require(maximum_ ? never_exceeds(rival, chosen) : never_exceeds(chosen, rival),
                "box: the row beats the chosen one somewhere between lo and hi", {i, row});
      }
    }
  }

  void test_ends(Index i) const {
    const Place place{.set = i};
    require(sets_.size(i) > 0, "box: a set on the pivot's level is not finite", place);
    require(box_.lower[i].sign() >= 0, "box: lo[set] is negative", place);
    require(box_.lower[i] <= box_.upper[i], "box: lo[set] is above hi[set]", place);
    require(box_.upper[i].sign() > 0, "box: hi[set] is not positive", place);
    require(!maximum_ || box_.lower[i].sign() > 0, "box: lo[set] is not positive", place);
  }

  void test_trap(Index i, const AnyRow& chosen, const Estimate& least, const Estimate& most) const {
    const Place place{i, certificate_.choice[i]};
    const Rational& lower = claim_.lower;
    if (!(lower.sign() > 0 && surely_less(most, Estimate::of(lower) * high_[i]))) {
      const Rational above = lower * box_.upper[i];
      if (compare(chosen, box_.upper, above) >= 0)
        reject_inequality("box: row . hi < L * hi[set]", most.value(), above, place);
    }
    const Rational& upper = claim_.upper;
    if (!(upper.sign() > 0 && surely_less(Estimate::of(upper) * low_[i], least))) {
      const Rational below = upper * box_.lower[i];
      if (compare(chosen, box_.lower, below) < 0)
        reject_inequality("box: U * lo[set] <= row . lo", below, least.value(), place);
    }
  }

  int compare(const AnyRow& row, const std::vector<Rational>& vector, const Rational& bound) const {
    return compare_product(
        row, [&](Index j) { return inside(j) ? &vector[j] : nullptr; }, bound);
  }

  /// Whether first·v ≤ second·v for every v in the box.
  bool never_exceeds(const AnyRow& first, const AnyRow& second) const {
    const Profile plus{sorted_row(first)};
    const Profile minus{sorted_row(second)};
    std::vector<Rational> terms;
    for (const Index j : merged(plus.listed.index, minus.listed.index)) {
      if (!inside(j)) continue;
      const Rational gain = plus[j] - minus[j];
      terms.push_back(gain * (gain.sign() > 0 ? box_.upper : box_.lower)[j]);
    }
    return sign_of_sum(std::move(terms)) <= 0;
  }

  const Sets& sets_;
  const Certificate& certificate_;
  const Claim& claim_;
  const VectorBox& box_;
  Index own_;
  bool maximum_;
  EstimatedVector low_;  // Both are 0 outside the pivot's level.
  EstimatedVector high_;
};

}  // namespace

void test_box(const Sets& sets, const Certificate& certificate, const Claim& claim) {
  require(certificate.box.has_value(), "box: it is missing, and the claim's bounds differ");
  const VectorBox& box = *certificate.box;
  require(box.pivot < sets.dimension(), "box: the pivot is out of range");
  require(std::ssize(box.lower) == sets.dimension(), "box: the length of lo is not the dimension");
  require(std::ssize(box.upper) == sets.dimension(), "box: the length of hi is not the dimension");
  require(box.lower[box.pivot] == 1, "box: lo is not 1 at the pivot");
  require(box.upper[box.pivot] == 1, "box: hi is not 1 at the pivot");
  BoxTests(sets, certificate, claim).run();
}

}  // namespace perron::checker
