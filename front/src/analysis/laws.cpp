#include "analysis/laws.hpp"

#include <algorithm>

#include "analysis/exact_spectrum.hpp"
#include "analysis/sums.hpp"
#include "perron/checker/shift.hpp"
#include "perron/io/write.hpp"

namespace perron::front {
namespace {

/// The same rates, with the diagonal that gives every row one sum. Its left Perron vector is their law.
Matrix with_equal_sums(const Matrix& rates) {
  std::vector<Rational> outflow;
  for (Index index = 0; index < rates.columns(); ++index)
    outflow.push_back(row_sum(rates, index) - checker::entry_of(rates, index, index));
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

}  // namespace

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

}  // namespace perron::front
