#include "checks/forgery.hpp"

#include <array>

namespace perron::fuzz {
namespace {

using checker::Certificate;
using checker::Scalar;
using checker::Strength;

class Forger {
 public:
  using Exact = checker::Rational;

  Forger(Source& source, Certificate& certificate) : source_(source), certificate_(certificate) {}

  void embolden() {
    checker::Claim& claim = certificate_.claim;
    const Exact step(1, -source_.pick({1, 4, 20, 70}));
    const int kind = source_.below(8);
    if (kind <= 3 && source_.one_in(2)) claim_only_bounds();
    if (kind == 0) claim.lower = claim.upper = claim.upper * (1 + step) + (claim.upper == 0 ? 1 : 0);
    if (kind == 1) claim.lower = claim.upper = claim.lower * (1 - step);
    if (kind == 2) claim.lower = claim.upper;
    if (kind == 3) claim.upper = claim.lower;
    if (kind == 4) claim.sense = claim.sense == Sense::max ? Sense::min : Sense::max;
    if (kind == 5 || kind == 6) claim_optimal_choice();
    if (kind == 7 && certificate_.root) {
      // Another number takes the place of the root, in the same interval or beside it.
      checker::Root& root = *certificate_.root;
      if (source_.one_in(2)) claim.lower = root.lower = root.upper * (1 + step);
      if (source_.one_in(2)) claim.upper = root.upper = root.upper * 2 + 1;
      if (source_.one_in(2)) any_of(root.polynomial) += 1;
    }
    if (kind == 7 && certificate_.problem) {
      bend(source_.one_in(2) ? certificate_.problem->target : certificate_.problem->beyond);
    }
  }

  void bend_witness() {
    checker::Ceiling& ceiling = certificate_.ceiling;
    const int size = static_cast<int>(ceiling.level.size());
    switch (source_.below(8)) {
      case 0:
        return bend_some(certificate_.floor.vector);
      case 1:
        return bend_some(ceiling.vector);
      case 2:
        for (Index& level : ceiling.level) level = source_.below(size);
        return;
      case 3:
        any_of(certificate_.choice) = source_.below(4);
        return;
      case 4:
        if (!certificate_.rows.empty()) bend_some(any_of(certificate_.rows).value);
        return;
      case 5:
        return bend_duals(*source_.pick({&certificate_.floor.duals, &ceiling.duals, &ceiling.zero_duals}));
      case 6:
        if (!certificate_.box) return;
        if (source_.one_in(4)) certificate_.box->pivot = source_.below(size + 1);
        return bend_some(source_.one_in(2) ? certificate_.box->lower : certificate_.box->upper);
      default:
        // A vector that is too short hides the last set.
        if (auto& vector = source_.one_in(2) ? certificate_.floor.vector : ceiling.vector; !vector.empty()) {
          vector.pop_back();
        }
    }
  }

 private:
  void claim_only_bounds() {
    certificate_.proves = Strength::bounds;
    certificate_.box.reset();
    certificate_.root.reset();
    for (Scalar& scalar : certificate_.floor.vector) scalar.higher.clear();
    for (Scalar& scalar : certificate_.ceiling.vector) scalar.higher.clear();
  }

  /// The box lies around one of the certificate's own vectors.
  void claim_optimal_choice() {
    if (certificate_.proves == Strength::optimal_choice) return;
    claim_only_bounds();
    certificate_.proves = Strength::optimal_choice;
    const auto& center = source_.one_in(2) ? certificate_.floor.vector : certificate_.ceiling.vector;
    checker::VectorBox& box = certificate_.box.emplace();
    box.pivot = source_.below(static_cast<int>(center.size()));
    const Exact unit = center[box.pivot].constant == 0 ? 1 : center[box.pivot].constant;
    const Exact width = source_.pick<Exact>({0, {1, -20}, {1, -2}});
    for (const Scalar& entry : center) {
      box.lower.push_back(entry.constant / unit * (1 - width));
      box.upper.push_back(entry.constant / unit * (1 + width));
    }
    box.lower[box.pivot] = box.upper[box.pivot] = 1;
  }

  void bend_duals(std::vector<checker::Dual>& duals) {
    if (source_.one_in(2)) return duals.assign(certificate_.choice.size(), negative_dual());
    duals.resize(certificate_.choice.size());
    checker::Dual& dual = any_of(duals);
    if (source_.one_in(2)) dual.multipliers = {{source_.below(3)}, {Scalar{source_.around_zero(2)}}};
    source_.one_in(2) ? bend(dual.scalar) : bend_some(dual.multipliers.value);
  }

  /// If it passed, it would lower a set's bound at will. A false claim needs that of every set at once.
  checker::Dual negative_dual() {
    if (source_.one_in(2))
      return {.multipliers = {{source_.below(2)}, {Scalar{Exact(-1, source_.below(12))}}}};
    checker::Dual cancelling;
    for (const Scalar& entry : certificate_.ceiling.vector) {
      cancelling.multipliers.index.push_back(static_cast<Index>(cancelling.multipliers.index.size()));
      cancelling.multipliers.value.push_back({-entry.constant});
    }
    return cancelling;
  }

  static void bend(Exact& number, int kind) {
    const std::array<Exact, 8> results{0,
                                       -number,
                                       1,
                                       number * 2,
                                       number * Exact(1, -1),
                                       number + 1,
                                       number * (1 + Exact(1, -30)),
                                       number * (1 - Exact(1, -30))};
    number = results.at(kind);
  }
  static void bend(Scalar& scalar, int kind) {
    bend(scalar.constant, kind);
    if (kind == 0 || kind == 2) scalar.higher.clear();
    for (Exact& coefficient : scalar.higher) bend(coefficient, kind);
  }
  template <class T>
  void bend(T& item) {
    bend(item, source_.below(8));
  }

  /// One entry, or all of them alike.
  template <class T>
  void bend_some(std::vector<T>& items) {
    if (items.empty()) return;
    if (source_.one_in(2)) return bend(any_of(items));
    const int kind = source_.below(8);
    for (T& item : items) bend(item, kind);
  }

  template <class T>
  T& any_of(std::vector<T>& items) {
    return items[source_.below(static_cast<int>(items.size()))];
  }

  Source& source_;
  Certificate& certificate_;
};

}  // namespace

Certificate forged(Source& source, Certificate certificate) {
  Forger forger(source, certificate);
  if (!source.one_in(4)) forger.embolden();
  for (int count = source.pick({1, 1, 0, 2}); count > 0; --count) forger.bend_witness();
  return certificate;
}

}  // namespace perron::fuzz
