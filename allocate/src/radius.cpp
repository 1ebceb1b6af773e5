#include "radius.hpp"

#include <algorithm>

#include "perron/checker/sets.hpp"
#include "perron/oracle/certify.hpp"

namespace perron::allocation {
namespace {

/// Sets the best bounds that the proof's vectors give.
void measure(const Instance& instance, const std::vector<Rational>& factor, checker::RadiusProof& proof) {
  std::optional<Rational> lower;
  proof.upper = 0;
  for (Index i = 0; i < instance.size; ++i) {
    Rational below;
    Rational above;
    checker::AnyRow{&instance.matrix, i}.for_each([&](Index j, const Rational& entry) {
      below += entry * proof.floor[j];
      if (proof.level[j] == proof.level[i]) above += entry * proof.ceiling[j];
    });
    proof.upper = std::max(proof.upper, factor[i] * above / proof.ceiling[i]);
    if (proof.floor[i].sign() == 0) continue;
    below = factor[i] * below / proof.floor[i];
    if (!lower || below < *lower) lower = below;
  }
  proof.lower = lower.value_or(0);
}

/// The solver saw no entries between classes, so its levels only refine theirs.
std::vector<Index> refined_levels(const std::vector<Index>& classes, const std::vector<Index>& within) {
  std::vector<std::pair<Index, Index>> keys;
  for (std::size_t i = 0; i < classes.size(); ++i)
    keys.emplace_back(classes[i], within.empty() ? 0 : within[i]);
  std::vector<std::pair<Index, Index>> sorted = keys;
  std::ranges::sort(sorted);
  std::vector<Index> level;
  for (const auto& key : keys)
    level.push_back(static_cast<Index>(std::ranges::lower_bound(sorted, key) - sorted.begin()));
  return level;
}

/// The witnesses of the strongest certificate. Those that are polynomials in the radius are taken at `tie`.
std::optional<checker::RadiusProof> exact_witnesses(const Matrix& covered, const Rational& tie,
                                                    Watch& watch) {
  const Options& options = watch.options();
  const checker::Certificate exact =
      oracle::certify(covered, eigenpair_of(covered, watch, false),
                      {.cancel = options.cancel, .threads = options.threads, .poll = options.poll});
  const auto evaluated = [&](const std::vector<checker::Scalar>& scalars) {
    std::vector<Rational> values;
    for (const checker::Scalar& scalar : scalars) {
      Rational value;
      for (std::size_t power = scalar.higher.size(); power-- > 0;)
        value = (value + scalar.higher[power]) * tie;
      values.push_back(value + scalar.constant);
    }
    return values;
  };
  checker::RadiusProof proof{0, 0, evaluated(exact.floor.vector), evaluated(exact.ceiling.vector),
                             exact.ceiling.level};
  if (std::ranges::min(proof.ceiling) <= 0 || std::ranges::min(proof.floor) < 0 ||
      std::ranges::max(proof.floor) == 0)
    return std::nullopt;
  return proof;
}

}  // namespace

Matrix scaled_rows(const Links& links, const Vector& factor) {
  std::vector<double> values(links.value.size());
  for (Index i = 0; i < links.rows(); ++i) {
    if (factor[i] <= 0) continue;
    for (Count at = links.start[i]; at < links.start[i + 1]; ++at)
      values[at] = std::max(factor[i] * links.value[at], std::numeric_limits<double>::denorm_min());
  }
  return Matrix::sparse(links.rows(), std::vector(links.start), std::vector(links.column), std::move(values));
}

fast::Eigenpair eigenpair_of(const Matrix& matrix, Watch& watch, bool limited) {
  fast::Eigenpair pair = fast::selected_eigenvector(matrix, watch.solver_options(limited));
  const auto entries = static_cast<double>(matrix.stored_entries() + 10 * matrix.rows());
  watch.spend(1e5 + 5 * entries * static_cast<double>(pair.work.products + 30 * pair.work.factorisations));
  if (pair.reason == StopReason::cancelled || pair.reason == StopReason::time_limit) pair.rho = pair.upper;
  return pair;
}

std::vector<Rational> unbalanced(const Instance& instance, const fast::ScaledVector& vector) {
  std::vector<Rational> entries;
  for (Index i = 0; i < instance.size; ++i) {
    const std::int64_t exponent = vector.exponent.empty() ? 0 : vector.exponent[i];
    entries.push_back(exactly(vector.mantissa[i], exponent + instance.balance[i]));
  }
  return entries;
}

checker::RadiusProof prove_radius(const Instance& instance, std::span<const Rational> coverage, Watch& watch,
                                  const std::optional<Rational>& tie) {
  std::vector<Rational> factor;
  Vector rounded(instance.size);
  for (Index i = 0; i < instance.size; ++i) {
    factor.push_back(1 - Rational::of(instance.groups.efficacy[i]) * coverage[i]);
    rounded[i] = to_double(factor[i]);
  }
  const fast::Witness witness = eigenpair_of(scaled_rows(instance.links, rounded), watch, false).witness;
  checker::RadiusProof proof{0, 0, unbalanced(instance, witness.floor), unbalanced(instance, witness.ceiling),
                             refined_levels(instance.level, witness.level)};
  measure(instance, factor, proof);
  if (!tie || *tie < proof.lower || *tie >= proof.upper) return proof;

  std::optional<checker::RadiusProof> exact = exact_witnesses(
      checker::covered_matrix(instance.matrix, instance.groups.efficacy, coverage), *tie, watch);
  if (exact) measure(instance, factor, *exact);
  return exact && exact->upper - exact->lower < proof.upper - proof.lower ? *exact : proof;
}

}  // namespace perron::allocation
