#include "checks/exact_allocation.hpp"

#include "checks/judge.hpp"

namespace perron::fuzz {
namespace {

struct Completion {
  Entries coverage;
  Index last = 0;
  Rational cost;
};

/// Gives one group the least share that the others leave it. The radius of B is below r exactly if
/// elimination on rI − B has positive pivots, and the last pivot is linear in the last share.
std::optional<Completion> completed(const ExactAllocation& problem, const Rational& radius, Entries coverage,
                                    Index last) {
  coverage[last] = 0;
  Rows rest = problem.covered(coverage);
  const auto is_pending = [&](Index i, Index k) { return i > k || i == last; };
  for (Index k = 0; k < problem.size(); ++k) {
    if (k == last) continue;
    const Rational pivot = radius - rest[k][k];
    if (pivot <= 0) return std::nullopt;
    for (Index i = 0; i < problem.size(); ++i) {
      if (!is_pending(i, k) || rest[i][k] == 0) continue;
      const Rational factor = rest[i][k] / pivot;
      for (Index j = 0; j < problem.size(); ++j)
        if (is_pending(j, k)) rest[i][j] += factor * rest[k][j];
    }
  }
  if (rest[last][last] >= radius) {
    const Rational removed = 1 - radius / rest[last][last];
    if (removed >= problem.efficacy[last] * problem.most[last]) return std::nullopt;
    coverage[last] = removed / problem.efficacy[last];
  }
  return Completion{coverage, last, problem.cost_of(coverage)};
}

std::optional<Rational> cost_of_vanishing(const ExactAllocation& problem) {
  std::optional<Rational> least;
  for (int subset = 0; subset < 1 << problem.size(); ++subset) {
    Entries coverage = problem.most;
    for (Index i = 0; i < problem.size(); ++i) coverage[i] *= subset >> i & 1;
    const Rational cost = problem.cost_of(coverage);
    if ((!least || cost < *least) && radius_of(problem.covered(coverage)) == 0) least = cost;
  }
  return least;
}

}  // namespace

Rows ExactAllocation::covered(const Entries& coverage) const {
  Rows rows = matrix;
  for (Index i = 0; i < size(); ++i) {
    const Rational left = 1 - efficacy[i] * coverage[i];
    for (Rational& entry : rows[i]) entry *= left;
  }
  return rows;
}

Rational ExactAllocation::cost_of(const Entries& coverage) const {
  Rational sum = 0;
  for (Index i = 0; i < size(); ++i) sum += cost[i] * coverage[i];
  return sum;
}

void ExactAllocation::make_reciprocal() {
  const Rows given = matrix;
  for (Index i = 0; i < size(); ++i) {
    for (Index j = 0; j < size(); ++j)
      matrix[i][j] = (cost[i] * given[i][j] + cost[j] * given[j][i]) / (2 * cost[i]);
  }
}

std::optional<Rational> ExactAllocation::searched_cost(const Rational& radius, Source& source) const {
  if (radius == 0) return cost_of_vanishing(*this);
  std::optional<Completion> best;
  const auto improves = [&](const Entries& coverage, Index last) {
    std::optional<Completion> found = completed(*this, radius, coverage, last);
    if (!found || (best && found->cost >= best->cost)) return false;
    best = std::move(found);
    return true;
  };
  constexpr int steps = 6;
  const int points = size() == 1 ? 1 : size() == 2 ? steps + 1 : (steps + 1) * (steps + 1);
  for (Index last = 0; last < size(); ++last) {
    for (int point = 0; point < (size() <= 3 ? points : 8); ++point) {
      Entries coverage = most;
      for (int i = 0, digits = point; i < size(); ++i) {
        if (i == last) continue;
        const int step = size() <= 3 ? digits % (steps + 1) : source.pick({6, 0, 6, 0, 2, 3, 4, 5});
        coverage[i] *= Rational(step) / steps;
        digits /= steps + 1;
      }
      improves(coverage, last);
    }
  }
  for (int level = 3; best && level < 14; ++level) {
    for (Index move = 0; move < 2 * size(); ++move) {
      const Index i = move / 2;
      Entries coverage = best->coverage;
      coverage[i] += most[i] * power(2, -level) * (move % 2 == 0 ? 1 : -1);
      if (i != best->last && coverage[i] >= 0 && coverage[i] <= most[i]) improves(coverage, best->last);
    }
  }
  return best ? std::optional(best->cost) : std::nullopt;
}

}  // namespace perron::fuzz
