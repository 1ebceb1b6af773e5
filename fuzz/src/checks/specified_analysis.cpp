#include <numeric>

#include "checks/exact_analysis.hpp"
#include "checks/judge.hpp"

namespace perron::fuzz {
namespace {

Entries exact_list(const std::vector<checker::Rational>& numbers) {
  Entries entries;
  for (const checker::Rational& number : numbers) entries.push_back(exact(number));
  return entries;
}

Entries exact_list(const std::vector<checker::Scalar>& scalars) {
  Entries entries;
  for (const checker::Scalar& scalar : scalars) entries.push_back(exact(scalar.constant));
  return entries;
}

Rational inner(const Entries& row, const Entries& vector) {
  return std::inner_product(row.begin(), row.end(), vector.begin(), Rational(0));
}

bool for_all_below(std::size_t size, const std::function<bool(Index)>& holds) {
  for (Index i = 0; i < static_cast<Index>(size); ++i) {
    if (!holds(i)) return false;
  }
  return true;
}

Entries on_level_of(Index i, Entries vector, const std::vector<Index>& level) {
  for (std::size_t j = 0; j < vector.size(); ++j) vector[j] *= level[j] == level[i] ? 1 : 0;
  return vector;
}

bool is_semipositive(const Entries& x) { return std::ranges::min(x) >= 0 && std::ranges::max(x) > 0; }

/// The floor and the ceiling of `r0`. With V = I they are those of version 1.
bool brackets(const Rows& v, const Rows& f, const Rational& lower, const Rational& upper, const Entries& x,
              const Entries& y, const std::vector<Index>& level) {
  return lower <= upper && is_semipositive(x) && for_all_below(v.size(), [&](Index i) {
           const Entries own = on_level_of(i, y, level);
           return lower * inner(v[i], x) <= inner(f[i], x) && y[i] > 0 && inner(v[i], own) > 0 &&
                  inner(f[i], own) <= upper * inner(v[i], own) && for_all_below(v.size(), [&](Index j) {
                    return level[j] <= level[i] || (v[i][j] == 0 && f[i][j] == 0);
                  });
         });
}

bool enclosure_passes(const checker::VectorEnclosure& enclosure, Index pivot) {
  const Entries x = exact_list(enclosure.floor);
  const Entries y = exact_list(enclosure.ceiling);
  const Entries ones(x.size(), 1);
  return 0 < x[pivot] && x[pivot] == y[pivot] && for_all_below(x.size(), [&](Index i) {
           return x[i] >= 0 && y[i] >= 0 && exact(enclosure.lower[i]) * inner(ones, y) <= x[i] &&
                  y[i] <= exact(enclosure.upper[i]) * inner(ones, x) && 0 <= exact(enclosure.lower[i]);
         });
}

bool vectors_pass(const Rows& a, const Rational& lower, const Rational& upper,
                  const checker::PerronVectors& vectors, const std::vector<Index>& level) {
  const auto traps = [&](const Rows& matrix, const checker::VectorEnclosure& enclosure) {
    const Entries x = exact_list(enclosure.floor);
    const Entries y = exact_list(enclosure.ceiling);
    return enclosure_passes(enclosure, vectors.pivot) && for_all_below(a.size(), [&](Index i) {
             return i == vectors.pivot ||
                    (inner(matrix[i], y) <= lower * y[i] && upper * x[i] <= inner(matrix[i], x));
           });
  };
  Entries g = exact_list(vectors.gap);
  g[vectors.pivot] = 0;
  return traps(a, vectors.right) && traps(turned_over(a), vectors.left) &&
         for_all_below(a.size(), [&](Index i) {
           return i == vectors.pivot || (0 < g[i] && inner(a[i], on_level_of(i, g, level)) < lower * g[i]);
         });
}

bool law_passes(const Rows& generator, const checker::Law& law) {
  Entries x(generator.size());
  Entries y(generator.size());
  Entries outside(generator.size(), 1);
  for (std::size_t at = 0; at < law.states.size(); ++at) {
    x[law.states[at]] = exact(law.law.floor[at]);
    y[law.states[at]] = exact(law.law.ceiling[at]);
    outside[law.states[at]] = 0;
  }
  const Rows columns = turned_over(generator);
  return enclosure_passes(law.law, law.pivot) && for_all_below(law.states.size(), [&](Index at) {
           const Index j = law.states[at];
           return inner(generator[j], outside) == 0 &&
                  (at == law.pivot || (inner(columns[j], y) < 0 && 0 <= inner(columns[j], x)));
         });
}

bool reproduction_passes(const Rows& v, const Rows& f, const checker::Reproduction& r0) {
  const Entries x = exact_list(r0.floor);
  if (!r0.infinite)
    return r0.lower >= 0 &&
           brackets(v, f, exact(r0.lower), exact(r0.upper), x, exact_list(r0.ceiling), r0.level);
  const auto never_gains = [&x](const Rows& matrix) {
    return for_all_below(x.size(), [&](Index i) { return inner(matrix[i], x) <= 0; });
  };
  return is_semipositive(x) && (never_gains(v) || never_gains(turned_over(v)));
}

}  // namespace

bool passes_as_specified(const CertifiedAnalysis& analysis) {
  const checker::Certificate& certificate = analysis.certificate;
  const auto& [vectors, stationary, r0] = *certificate.analysis;
  const Rows identity = identity_rows(analysis.transitions.size());
  const Rational shift = exact(certificate.shift.value_or(0));
  const Rows a = plus_multiple(plus_multiple(analysis.transitions, 1, analysis.births), shift, identity);
  const Rational lower = exact(certificate.claim.lower) + shift;
  const Rational upper = exact(certificate.claim.upper) + shift;
  const std::vector<Index>& level = certificate.ceiling.level;
  if (!for_all_below(a.size(), [&a](Index i) { return a[i][i] >= 0; }) ||
      !brackets(identity, a, lower, upper, exact_list(certificate.floor.vector),
                exact_list(certificate.ceiling.vector), level))
    return false;
  if (vectors && !vectors_pass(a, lower, upper, *vectors, level)) return false;
  for (std::size_t at = 0; stationary && at < stationary->laws.size(); ++at) {
    if (!law_passes(generator_of(a, stationary->by_columns), stationary->laws[at])) return false;
  }
  return !r0 || reproduction_passes(losses_of(analysis), analysis.births, *r0);
}

}  // namespace perron::fuzz
