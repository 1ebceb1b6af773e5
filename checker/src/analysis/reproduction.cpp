// The key `r0`.
#include <algorithm>

#include "analysis/parts.hpp"
#include "analysis/sums.hpp"
#include "parallel.hpp"
#include "rejection.hpp"

namespace perron::checker {
namespace {

/// A multiple of V, which is I − T, or −T in continuous time.
class Losses {
 public:
  Losses(const Matrix& transitions, bool continuous, const Rational& multiple)
      : transitions_(transitions), numbers_{continuous ? 0 : multiple, -multiple} {}

  /// Adds entry i of its product with the weights.
  template <class Sum, class WeightOf>
  void add_to(Sum& sum, Index i, const WeightOf& weight_of) const {
    sum.add(of_identity_, *weight_of(i));
    sum.add(of_transitions_, transitions_, i, weight_of);
  }
  template <class WeightOf>
  int sign(Index i, const WeightOf& weight_of) const {
    return sign_of([&](auto& sum) { add_to(sum, i, weight_of); });
  }

 private:
  const Matrix& transitions_;
  std::vector<Rational> numbers_;
  Factor of_identity_{numbers_[0]};
  Factor of_transitions_{numbers_[1]};
};

Factors reproduction_floor(const std::vector<Rational>& x, Index dimension) {
  require_length("r0.floor", x.size(), dimension);
  for (Index i = 0; i < dimension; ++i) require(x[i].sign() >= 0, "r0: x[set] is negative", {.set = i});
  require(std::ranges::any_of(x, &Rational::sign), "r0: no entry of x is positive");
  return {x.begin(), x.end()};
}

void test_infinite(const Matrix& transitions, bool continuous, const Factors& x) {
  const auto first_loss = [&](const Matrix& matrix) -> std::optional<Index> {
    const Losses losses(matrix, continuous, 1);
    for (Index i = 0; i < matrix.columns(); ++i) {
      if (losses.sign(i, [&](Index j) { return &x[j]; }) > 0) return i;
    }
    return std::nullopt;
  };
  const std::optional<Index> row = first_loss(transitions);
  require(!row || !first_loss(transitions.transposed()),
          "r0: (V x)[set] <= 0 fails, and the transpose of V does not pass either", {.set = row});
}

void test_triangular(const Matrix& matrix, const std::vector<Index>& level, const char* cause) {
  for (Index i = 0; i < matrix.columns(); ++i) {
    const Row row = matrix.row(i);
    for (Index at = 0; at < row.size; ++at) {
      if (level[row.column(at)] > level[i] && !is_zero(row.values[at]))
        throw Rejection(cause, {.set = i, .column = row.column(at)});
    }
  }
}

}  // namespace

void test_reproduction(const Matrix& transitions, const Matrix& births, const Reproduction& r0,
                       bool continuous, int threads) {
  const Index dimension = transitions.columns();
  const Factors x = reproduction_floor(r0.floor, dimension);
  if (r0.infinite) return test_infinite(transitions, continuous, x);

  require_length("r0.ceiling", r0.ceiling.size(), dimension);
  require_length("r0.level", r0.level.size(), dimension);
  require(r0.lower.sign() >= 0, "r0: lower is negative");
  require(r0.lower <= r0.upper, "r0: lower is above upper");
  for (Index i = 0; i < dimension; ++i)
    require(r0.ceiling[i].sign() > 0, "r0: y[set] is not positive", {.set = i});
  test_triangular(transitions, r0.level, "r0: the transitions are not 0 on a higher level");
  test_triangular(births, r0.level, "r0: the births are not 0 on a higher level");

  const Factors y(r0.ceiling.begin(), r0.ceiling.end());
  const Rational minus_one = -1;
  const Factor of_births(minus_one);
  const Losses plain(transitions, continuous, 1);
  const Losses at_lower(transitions, continuous, r0.lower);
  const Losses at_upper(transitions, continuous, r0.upper);
  for_each_index(dimension, transitions.stored_entries() + births.stored_entries(), threads, [&](Index i) {
    const auto sign_less_births = [&](const Losses& losses, const auto& weight_of) {
      return sign_of([&](auto& sum) {
        losses.add_to(sum, i, weight_of);
        sum.add(of_births, births, i, weight_of);
      });
    };
    const auto on_own_level = [&](Index j) { return r0.level[j] == r0.level[i] ? &y[j] : nullptr; };
    require(sign_less_births(at_lower, [&](Index j) { return &x[j]; }) <= 0,
            "r0: L * (V x)[set] <= (F x)[set] fails", {.set = i});
    require(plain.sign(i, on_own_level) > 0, "r0: 0 < (V y)[set] fails", {.set = i});
    require(sign_less_births(at_upper, on_own_level) >= 0, "r0: (F y)[set] <= U * (V y)[set] fails",
            {.set = i});
  });
}

}  // namespace perron::checker
