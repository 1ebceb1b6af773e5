#include "checks/exact_analysis.hpp"

#include <numeric>

#include "perron/fuzz/generators.hpp"

namespace perron::fuzz {
namespace {

using Indices = std::vector<Index>;

checker::Rational for_checker(const Rational& number) { return checker::Rational::parse(number.str()); }

template <class Item = checker::Rational>
std::vector<Item> listed(const Entries& entries) {
  std::vector<Item> items;
  for (const Rational& entry : entries) items.push_back({for_checker(entry)});
  return items;
}

Indices first_indices(std::size_t count) {
  Indices indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

/// Solves with the block of a Z-matrix on some indices, and gives 0 elsewhere. Empty unless that block has a
/// non-negative inverse.
Entries solved_on(Rows z, const Indices& indices, Entries right) {
  for (const Index k : indices) {
    if (z[k][k] <= 0) return {};
    for (const Index i : indices) {
      if (i == k) continue;
      const Rational factor = z[i][k] / z[k][k];
      for (const Index j : indices) z[i][j] -= factor * z[k][j];
      right[i] -= factor * right[k];
    }
  }
  Entries solution(z.size());
  for (const Index i : indices) solution[i] = right[i] / z[i][i];
  return solution;
}

Entries margin_on(const Rows& z, const Indices& indices) {
  return solved_on(z, indices, Entries(z.size(), 1));
}

/// It is 1 at the pivot, and its product with the matrix is 0 on the indices.
Entries balanced_on(const Rows& z, const Indices& indices, Index pivot) {
  Entries right;
  for (const Entries& row : z) right.push_back(-row[pivot]);
  Entries solution = solved_on(z, indices, right);
  solution.at(pivot) = 1;
  return solution;
}

/// An x ≥ 0 with Zx ≤ 0, for a Z-matrix that has no non-negative inverse.
Entries deficit_vector(const Rows& z) {
  Index pivot = 0;
  while (!margin_on(z, first_indices(pivot + 1)).empty()) ++pivot;
  return balanced_on(z, first_indices(pivot), pivot);
}

/// The number from which on λV − F has a non-negative inverse, between two ends.
struct Threshold {
  Rational lower;
  Rational upper;
  Entries floor;
  Entries ceiling;
};

Threshold threshold_of(const Rows& v, const Rows& f, Rational lower, int halvings) {
  const auto pencil = [&](const Rational& at) {
    return plus_multiple(plus_multiple(Rows(v.size(), Entries(v.size())), at, v), -1, f);
  };
  const auto ceiling = [&](const Rational& at) { return margin_on(pencil(at), first_indices(v.size())); };
  Rational upper = lower + 1;
  while (ceiling(upper).empty()) upper += 15 * (upper - lower);
  for (; halvings > 0; --halvings) {
    const Rational middle = (lower + upper) / 2;
    (ceiling(middle).empty() ? lower : upper) = middle;
  }
  return {lower, upper, deficit_vector(pencil(lower)), ceiling(upper)};
}

checker::VectorEnclosure tightest_enclosure(const Entries& x, const Entries& y) {
  Entries lower = x;
  Entries upper = y;
  for (Rational& entry : lower) entry /= std::accumulate(y.begin(), y.end(), Rational(0));
  for (Rational& entry : upper) entry /= std::accumulate(x.begin(), x.end(), Rational(0));
  return {listed(lower), listed(upper), listed(x), listed(y)};
}

std::optional<checker::PerronVectors> vectors_at(const Rows& a, const Threshold& radius, Index pivot) {
  Indices others = first_indices(a.size());
  std::erase(others, pivot);
  const auto less = [](const Rational& bound, const Rows& matrix) {
    const std::size_t size = matrix.size();
    return plus_multiple(plus_multiple(Rows(size, Entries(size)), bound, identity_rows(size)), -1, matrix);
  };
  const Entries gap = margin_on(less(radius.lower, a), others);
  if (gap.empty()) return std::nullopt;
  const auto enclosure = [&](const Rows& matrix) {
    return tightest_enclosure(balanced_on(less(radius.upper, matrix), others, pivot),
                              balanced_on(less(radius.lower, matrix), others, pivot));
  };
  return checker::PerronVectors{pivot, listed(gap), enclosure(a), enclosure(turned_over(a))};
}

/// The law on the states that the pivot reaches, if they all reach it.
std::optional<checker::Law> law_at(const Rows& generator, Index pivot, const Rational& slack) {
  Indices states{pivot};
  for (std::size_t at = 0; at < states.size(); ++at) {
    for (const Index j : first_indices(generator.size())) {
      if (generator[states[at]][j] > 0 && std::ranges::count(states, j) == 0) states.push_back(j);
    }
  }
  const Indices others(states.begin() + 1, states.end());
  const Rows z = plus_multiple(Rows(generator.size(), Entries(generator.size())), -1, turned_over(generator));
  const Entries margin = margin_on(z, others);
  if (margin.empty()) return std::nullopt;
  const Entries law = balanced_on(z, others, pivot);
  std::ranges::sort(states);
  Entries x;
  Entries y;
  for (const Index state : states) {
    x.push_back(law[state]);
    y.push_back(law[state] + slack * margin[state]);
  }
  return checker::Law{states, static_cast<Index>(std::ranges::find(states, pivot) - states.begin()),
                      tightest_enclosure(x, y)};
}

checker::Reproduction reproduction_of(Source& source, const CertifiedAnalysis& analysis, int halvings) {
  const Rows v = losses_of(analysis);
  if (margin_on(v, first_indices(v.size())).empty())
    return {.infinite = true, .floor = listed(deficit_vector(source.one_in(2) ? turned_over(v) : v))};
  const Threshold r0 = threshold_of(v, analysis.births, 0, halvings);
  return {false,
          for_checker(r0.lower),
          for_checker(r0.upper),
          listed(r0.floor),
          listed(r0.ceiling),
          Indices(v.size())};
}

}  // namespace

Rows turned_over(const Rows& square) {
  Rows turned = square;
  for (std::size_t i = 0; i < square.size(); ++i) {
    for (std::size_t j = 0; j < square.size(); ++j) turned[i][j] = square[j][i];
  }
  return turned;
}

Rows plus_multiple(Rows left, const Rational& factor, const Rows& right) {
  for (std::size_t i = 0; i < left.size(); ++i) {
    for (std::size_t j = 0; j < left.size(); ++j) left[i][j] += factor * right[i][j];
  }
  return left;
}

Rows identity_rows(std::size_t size) {
  Rows rows(size, Entries(size));
  for (std::size_t i = 0; i < size; ++i) rows[i][i] = 1;
  return rows;
}

Rows generator_of(const Rows& matrix, bool by_columns) {
  Rows rates = by_columns ? turned_over(matrix) : matrix;
  for (std::size_t i = 0; i < rates.size(); ++i)
    rates[i][i] -= std::accumulate(rates[i].begin(), rates[i].end(), Rational(0));
  return rates;
}

Rows losses_of(const CertifiedAnalysis& analysis) {
  const Rows identity = identity_rows(analysis.transitions.size());
  return plus_multiple(plus_multiple(identity, analysis.certificate.shift ? -1 : 0, identity), -1,
                       analysis.transitions);
}

CertifiedAnalysis draw_certified_analysis(Source& source) {
  CertifiedAnalysis drawn{draw_rows(source, {.dimension = 4, .extremes = false})};
  auto& [transitions, births, certificate] = drawn;
  const auto size = static_cast<Index>(transitions.size());
  const bool has_births = source.one_in(2);
  const bool continuous = source.one_in(2);
  const Rational scale = source.pick<Rational>({1, power(2, -3), power(10, -2)});
  births.assign(size, Entries(size));
  Rational shift = 0;
  for (Index i = 0; i < size; ++i) {
    for (Index j = 0; j < size; ++j) {
      transitions[i][j] *= scale;
      if (has_births && source.one_in(3)) births[i][j] = draw_positive(source, Palette::small);
    }
    if (continuous)
      transitions[i][i] -= source.pick<Rational>({1, 0, Rational(7) / 3, power(10, 9) + power(10, -1)});
    shift = std::max<Rational>(shift, -transitions[i][i] - births[i][i]);
  }
  if (continuous) certificate.shift = for_checker(shift + source.below(2));

  const Rows a = plus_multiple(transitions, 1, births);
  const int halvings = source.pick({8, 40, 80});
  const Threshold radius = threshold_of(identity_rows(size), a, a[0][0], halvings);
  certificate.claim = {Sense::max, for_checker(radius.lower), for_checker(radius.upper)};
  certificate.problem = {.kind = checker::Problem::Kind::analyze};
  certificate.choice = certificate.ceiling.level = Indices(size);
  certificate.floor.vector = listed<checker::Scalar>(radius.floor);
  certificate.ceiling.vector = listed<checker::Scalar>(radius.ceiling);

  checker::Analysis& analysis = certificate.analysis.emplace();
  analysis.vectors = vectors_at(a, radius, source.below(size));
  if (source.one_in(2)) {
    checker::Stationary& stationary = analysis.stationary.emplace();
    stationary.by_columns = source.one_in(2);
    for (int count = 0; count < 2; ++count) {
      if (auto law = law_at(generator_of(a, stationary.by_columns), source.below(size), power(2, -halvings)))
        stationary.laws.push_back(*law);
    }
  }
  if (has_births) analysis.r0 = reproduction_of(source, drawn, halvings);
  return drawn;
}

}  // namespace perron::fuzz
