#include "analysis/evidence.hpp"

#include "continuous.hpp"
#include "perron/checker/shift.hpp"
#include "perron/model/ieee.hpp"

namespace perron::front {
namespace {

/// Elimination without subtraction gives no witnesses, so they are found apart. A law is left out if that
/// passes the limits.
checker::Stationary certify_laws(const Matrix& matrix, bool by_columns, std::span<const StationaryLaw> laws,
                                 const Settings& settings) {
  const Matrix rates = by_columns ? matrix.transposed() : matrix;
  const fast::Options& limits = settings.limits;
  checker::Stationary proof{by_columns};
  for (const StationaryLaw& law : laws) {
    if (law.states.size() == 1) {
      proof.laws.push_back({law.states, 0, {{1}, {1}, {1}, {1}}});
      continue;
    }
    checker::Certificate own =
        spectrum_of_law(rates, law.states, settings)
            .certify({.cancel = limits.cancel, .threads = limits.threads, .poll = limits.poll});
    if (own.analysis && own.analysis->vectors)
      proof.laws.push_back(
          {law.states, own.analysis->vectors->pivot, std::move(own.analysis->vectors->left)});
  }
  return proof;
}

}  // namespace

std::pair<Matrix, Rational> AnalysisInput::non_negative() const {
  const Rational shift = continuous ? short_shift(checker::least_shift(Family::single(matrix))) : 0;
  return {shift.sign() == 0 ? matrix : checker::shifted(matrix, shift), shift};
}

checker::Certificate Evidence::operator()(const oracle::CertifyOptions& options) const {
  const IeeeMode mode;
  const Settings settings{
      .limits = {.threads = options.threads, .cancel = options.cancel, .poll = options.poll}};
  const auto [matrix, shift] = input.non_negative();
  checker::Certificate proof =
      certify_spectrum
          ? certify_spectrum(options)
          : find_spectrum(matrix, {.exact = SpectrumGoal::Exact::never}, settings).certify(options);
  proof.problem = {.kind = checker::Problem::Kind::analyze};
  if (!proof.analysis) proof.analysis.emplace();
  if (sum && !sum->by_columns) {
    proof.claim.lower = proof.claim.upper = sum->value + shift;
    proof.floor.vector = proof.ceiling.vector = std::vector(matrix.columns(), checker::Scalar{1});
  }
  proof.claim.lower -= shift;
  proof.claim.upper -= shift;
  if (input.continuous) proof.shift = shift;
  if (!analysis->stationary.empty()) {
    checker::Stationary laws =
        certify_laws(input.matrix, has_laws_by_columns, analysis->stationary, settings);
    if (!laws.laws.empty()) proof.analysis->stationary = std::move(laws);
  }
  if (input.births && !r0) throw Unsupported("R0 has no upper bound, so there is no certificate");
  proof.analysis->r0 = r0;
  const checker::Verdict verdict =
      input.births ? checker::check(input.transitions, *input.births, proof, options.threads)
                   : checker::check(Family::single(input.matrix), proof, options.threads);
  if (!verdict.accepted)
    throw InputError("the input has changed since it was solved (" + verdict.reason + ")");
  return proof;
}

}  // namespace perron::front
