// The sign of a sum of products of either sign: from estimates where they settle it, and else exactly.
#pragma once

#include "estimate.hpp"
#include "tests.hpp"

namespace perron::checker {

/// A rational with the estimate of its size. It refers to the rational.
struct Factor {
  explicit Factor(const Rational& number)
      : value(&number), size(Estimate::of(number.sign() < 0 ? -number : number)) {}

  const Rational* value;
  Estimate size;
};

using Factors = std::vector<Factor>;

/// Both kinds of sum take factor · weight, and factor · Σⱼ mᵢⱼ · weight_of(j) for a row i of a valid matrix.
/// No weight is negative, and a null one is 0.
class QuickSum {
 public:
  void add(const Factor& factor, const Factor& weight) {
    if (factor.size.mantissa != 0 && weight.size.mantissa != 0)
      (factor.value->sign() < 0 ? losses_ : gains_).add(factor.size, weight.size);
  }
  template <class WeightOf>
  void add(const Factor& factor, const Matrix& matrix, Index i, const WeightOf& weight_of) {
    if (factor.size.mantissa == 0) return;
    const bool negative = factor.value->sign() < 0;
    const Numbers& numbers = matrix.entries();
    const Row row = matrix.row(i);
    for (Index at = 0; at < row.size; ++at) {
      const auto bits = std::bit_cast<std::uint64_t>(row.values[at]);
      const Factor* weight = is_zero(row.values[at]) ? nullptr : weight_of(row.column(at));
      if (weight == nullptr || weight->size.mantissa == 0) continue;
      const Estimate entry =
          numbers.is_rounded() ? estimate_of(numbers.exact(matrix.start(i) + at)) : from_bits(bits);
      ((bits >> 63 != 0) != negative ? losses_ : gains_).add(entry, factor.size * weight->size);
    }
  }
  std::optional<int> sign() const {
    const Estimate gains = gains_.total();
    const Estimate losses = losses_.total();
    if (surely_less(gains, losses)) return -1;
    if (surely_less(losses, gains)) return 1;
    return gains.mantissa == 0 ? std::optional(0) : std::nullopt;
  }

 private:
  EstimatedSum gains_;
  EstimatedSum losses_;
};

class ExactSum {
 public:
  void add(const Factor& factor, const Factor& weight) { terms_.push_back(*factor.value * *weight.value); }
  template <class WeightOf>
  void add(const Factor& factor, const Matrix& matrix, Index i, const WeightOf& weight_of) {
    AnyRow{&matrix, i}.for_each([&](Index j, const Rational& entry) {
      if (const Factor* weight = weight_of(j)) terms_.push_back(*factor.value * entry * *weight->value);
    });
  }
  int sign() && { return sign_of_sum(std::move(terms_)); }

 private:
  std::vector<Rational> terms_;
};

/// add_terms(sum) adds the same terms to either kind of sum.
template <class AddTerms>
int sign_of(const AddTerms& add_terms) {
  QuickSum quick;
  add_terms(quick);
  if (const std::optional<int> sign = quick.sign()) return *sign;
  ExactSum exact;
  add_terms(exact);
  return std::move(exact).sign();
}

}  // namespace perron::checker
