#include "analysis/parts.hpp"
#include "estimate.hpp"
#include "rejection.hpp"
#include "tests.hpp"

namespace perron::checker {
namespace {

/// An i for which side · (boundᵢ · Σ terms − entryᵢ) > 0, if there is one. The terms and the entries are not
/// negative, and some term is positive.
///
/// The exact sum may be as long as the range of its terms' exponents, so it is never formed. If any i fails,
/// then so does the one with the extreme ratio of bound to entry, and only that one is tested exactly.
std::optional<Index> beyond_its_share(const std::vector<Rational>& bounds, const std::vector<Rational>& terms,
                                      const std::vector<Rational>& entries, int side) {
  const Estimate one = Estimate::of(1);
  EstimatedSum sum;
  for (const Rational& term : terms) {
    if (term.sign() != 0) sum.add(Estimate::of(term), one);
  }
  const Estimate total = sum.total();
  std::optional<Index> worst;
  for (Index i = 0; i < std::ssize(bounds); ++i) {
    if (bounds[i].sign() <= 0 || entries[i].sign() == 0) {
      if (side * (bounds[i].sign() - entries[i].sign()) > 0) return i;
      continue;
    }
    const Estimate share = Estimate::of(bounds[i]) * total;
    const Estimate entry = Estimate::of(entries[i]);
    if (side > 0 ? surely_less(share, entry) : surely_less(entry, share)) continue;
    if (!worst || (side > 0 ? bounds[i] * entries[*worst] > bounds[*worst] * entries[i]
                            : bounds[i] * entries[*worst] < bounds[*worst] * entries[i]))
      worst = i;
  }
  if (!worst) return std::nullopt;
  std::vector<Rational> excess{-entries[*worst]};
  for (const Rational& term : terms) excess.push_back(bounds[*worst] * term);
  return side * sign_of_sum(std::move(excess)) > 0 ? worst : std::nullopt;
}

}  // namespace

void test_enclosure(const VectorEnclosure& enclosure, Index size, Index pivot, const std::string& key,
                    std::span<const Index> states) {
  const auto& [lower, upper, x, y] = enclosure;
  require_length(key + ".lower", lower.size(), size);
  require_length(key + ".upper", upper.size(), size);
  require_length(key + ".floor", x.size(), size);
  require_length(key + ".ceiling", y.size(), size);
  const auto reject = [&](const char* cause, Index i) {
    throw Rejection(key + ": " + cause, {.set = states.empty() ? i : states[i]});
  };
  if (x[pivot].sign() <= 0) reject("x is not positive at the pivot", pivot);
  if (x[pivot] != y[pivot]) reject("x and y differ at the pivot", pivot);
  for (Index i = 0; i < size; ++i) {
    if (x[i].sign() < 0) reject("x[set] is negative", i);
    if (y[i].sign() < 0) reject("y[set] is negative", i);
    if (lower[i].sign() < 0) reject("lower[set] is negative", i);
  }
  if (const auto i = beyond_its_share(lower, y, x, 1)) reject("lower[set] * sum(y) <= x[set] fails", *i);
  if (const auto i = beyond_its_share(upper, x, y, -1)) reject("y[set] <= upper[set] * sum(x) fails", *i);
}

}  // namespace perron::checker
