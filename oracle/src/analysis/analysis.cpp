#include "perron/oracle/analysis.hpp"

#include <numeric>

#include "analysis/long_radius.hpp"
#include "certify/draft.hpp"
#include "certify/rounding.hpp"
#include "perron/model/ieee.hpp"

namespace perron::oracle {
namespace {

constexpr int first_long_bits = 128;
constexpr int most_long_bits = 1 << 17;

/// Adds the ends of the multiple with the sum 1.
checker::VectorEnclosure enclosure_from(std::vector<Rational> floor, std::vector<Rational> ceiling) {
  constexpr int sum_bits = 128;
  constexpr int end_bits = 60;
  const auto shares = [](const std::vector<Rational>& parts, const std::vector<Rational>& whole,
                         const Rational& margin) {
    LongFloat total(0, sum_bits);
    for (const Rational& entry : whole) total += to_long(entry, sum_bits);
    const LongFloat factor(to_long(1 + margin, sum_bits) / total, sum_bits);
    std::vector<Rational> ends;
    ends.reserve(parts.size());
    for (const Rational& entry : parts)
      ends.push_back(to_rational(LongFloat(to_long(entry, sum_bits) * factor, sum_bits), end_bits));
    return ends;
  };
  const Rational margin(1, 2 - end_bits);
  return {shares(floor, ceiling, -margin), shares(ceiling, floor, margin), std::move(floor),
          std::move(ceiling)};
}

std::vector<Rational> rationals_of(const fast::ScaledVector& vector) {
  std::vector<Rational> entries;
  for (Scalar& entry : exactly(vector)) entries.push_back(std::move(entry.constant));
  return entries;
}

Certificate blank_for(const Subject& subject, bool is_analysis) {
  Certificate draft = subject.blank(Sense::max);
  draft.choice.assign(subject.sets().dimension(), 0);
  if (!is_analysis) return draft;
  draft.problem = {.kind = checker::Problem::Kind::analyze};
  draft.analysis.emplace();
  return draft;
}

/// The trap of fast/src/analysis/trap.hpp in long numbers, on the whole matrix less the pivot's row. Returns
/// whether it is as narrow as doubles can show.
bool trap_vectors(LongResolvent& whole, Index pivot, int bits, Certificate& draft) {
  const checker::Claim& claim = draft.claim;
  whole.set_precision(bits);
  const LongFloat shift = to_long(claim.lower, bits);
  if (!whole.factorise(shift, pivot)) return false;
  const LongFloat slack = to_long(
      4 * (claim.upper - claim.lower) + claim.lower * Rational(Count{whole.size()} + 16, 6 - bits), bits);
  bool is_narrow = true;
  bool is_of_use = true;
  const auto trap = [&](LongVector x, bool transposed) {
    whole.solve(x, transposed);
    x[pivot] = 0;
    LongVector step = x;
    whole.solve(step, transposed);
    step[pivot] = 0;
    x[pivot] = 1;
    LongVector floor = x;
    for (std::size_t at = 0; at < x.size(); ++at) {
      step[at] *= slack;
      is_narrow = is_narrow && (step[at] << 56) <= x[at];
      is_of_use = is_of_use && (step[at] << 4) <= x[at];
      floor[at] -= step[at];
      x[at] += step[at];
    }
    return is_of_use ? enclosure_from(to_rationals(floor, bits), to_rationals(x, bits))
                     : checker::VectorEnclosure();
  };
  LongVector source = long_zeros(whole.size(), bits);
  source[pivot] = 1;
  checker::PerronVectors vectors{pivot, {}, trap(source, false), trap(whole.row(pivot), true)};
  if (!is_of_use) return false;
  const checker::Ceiling& ceiling = draft.ceiling;
  for (Index index = 0; index < whole.size(); ++index) {
    const bool is_dominant = ceiling.level[index] == ceiling.level[pivot];
    vectors.gap.push_back(is_dominant ? vectors.right.ceiling[index] : ceiling.vector[index].constant);
  }
  draft.analysis->vectors = std::move(vectors);
  return is_narrow;
}

std::optional<Certificate> refine(const Matrix& matrix, const fast::Witness& start,
                                  const RefineOptions& options, bool with_vectors) {
  const IeeeMode mode;
  const Family family = Family::single(matrix);
  const Subject subject(family, options.limits.threads);
  Budget budget(options);
  std::optional<Certificate> best;
  try {
    LongRadius radius(matrix, start, budget);
    std::optional<LongResolvent> whole;
    for (int bits = first_long_bits; bits <= most_long_bits; bits *= 2) {
      radius.narrow(bits);
      Certificate draft = blank_for(subject, with_vectors);
      radius.write(draft);
      bool is_done = !options.is_close || options.is_close(draft.claim.lower, draft.claim.upper);
      const std::optional<Index> pivot = radius.pivot();
      if (with_vectors && pivot && !whole) {
        std::vector<Index> all(matrix.columns());
        std::iota(all.begin(), all.end(), 0);
        whole.emplace(matrix, all, budget);
      }
      if (with_vectors) is_done = pivot && trap_vectors(*whole, *pivot, bits, draft) && is_done;
      best = std::move(draft);
      // No precision narrows a point, or breaks a tie at one.
      if (is_done || (best->claim.lower == best->claim.upper && !(with_vectors && pivot))) break;
    }
  } catch (const OutOfBudget&) {
    // The last precision that was finished stands.
  }
  return best && subject.judge(*best).accepted ? std::move(best) : std::nullopt;
}

}  // namespace

Certificate certify(const Matrix& matrix, const fast::PerronVectors& result, const CertifyOptions& options) {
  const IeeeMode mode;
  const Family family = Family::single(matrix);
  const Subject subject(family, options.threads);
  Certificate draft = blank_for(subject, true);
  const Rational scale(1, result.rho.exponent);
  draft.claim.lower = exactly(result.rho.lower) * scale;
  draft.claim.upper = exactly(result.rho.upper) * scale;
  set_floor(result.witness, matrix.columns(), draft);
  set_ceiling(result.witness, matrix.columns(), draft);
  if (const std::optional<fast::VectorWitness>& witness = result.vector_witness) {
    const auto enclosure = [](const fast::VectorWitness::Trap& trap) {
      if (std::ranges::count(trap.floor.mantissa, 0.0) == std::ssize(trap.floor.mantissa) ||
          std::ranges::count(trap.ceiling.mantissa, 0.0) == std::ssize(trap.ceiling.mantissa))
        refuse_foreign_result("a vector is zero");
      return enclosure_from(rationals_of(trap.floor), rationals_of(trap.ceiling));
    };
    draft.analysis->vectors = {witness->pivot, rationals_of(witness->gap), enclosure(witness->right),
                               enclosure(witness->left)};
  }
  return subject.confirmed(std::move(draft));
}

std::optional<Certificate> refine_radius(const Matrix& matrix, const fast::Witness& start,
                                         const RefineOptions& options) {
  return refine(matrix, start, options, false);
}

std::optional<Certificate> refine_vectors(const Matrix& matrix, const fast::Witness& start,
                                          const RefineOptions& options) {
  return refine(matrix, start, options, true);
}

}  // namespace perron::oracle
