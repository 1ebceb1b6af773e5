#include "analysis/evidence.hpp"

#include <algorithm>

#include "analysis/exact_spectrum.hpp"
#include "continuous.hpp"
#include "perron/checker/running_sum.hpp"
#include "perron/checker/shift.hpp"
#include "perron/model/ieee.hpp"

namespace perron::front {
namespace {

/// The same rates, with the diagonal that gives every row one sum. Its left Perron vector is their law.
Matrix with_equal_sums(const Matrix& rates) {
  std::vector<Rational> outflow;
  for (Index index = 0; index < rates.columns(); ++index) {
    checker::RunningSum whole;
    whole.add_row(rates, index);
    outflow.push_back(whole.value() - checker::entry_of(rates, index, index));
  }
  const Rational sum(1, std::ranges::max(outflow).magnitude() + 1);
  std::vector<Count> starts{0};
  std::vector<Index> columns;
  NumbersBuilder entries;
  for (Index index = 0; index < rates.columns(); ++index) {
    const Row row = rates.row(index);
    for (Index at = 0; at < row.size; ++at) {
      if (row.column(at) == index || row.values[at] == 0) continue;
      columns.push_back(row.column(at));
      entries.append(rates.entries(), rates.start(index) + at, 1);
    }
    columns.push_back(index);
    entries.push(checker::to_number(sum - outflow[index]));
    starts.push_back(std::ssize(columns));
  }
  return io::in_column_order(
      Matrix::sparse(rates.columns(), std::move(starts), std::move(columns), std::move(entries).finish()));
}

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
        find_spectrum(with_equal_sums(block_of(rates, law.states)), {.exact = SpectrumGoal::Exact::never},
                      settings)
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
