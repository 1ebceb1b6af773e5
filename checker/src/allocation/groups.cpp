// The input of an allocation, and the matrices that are made from it.
#include <algorithm>
#include <bit>

#include "perron/checker/allocation.hpp"
#include "perron/checker/sets.hpp"
#include "perron/checker/shift.hpp"
#include "perron/model/ieee.hpp"

namespace perron::checker {
namespace {

void validate_list(const Numbers& list, Index dimension, const std::string& name, bool is_share) {
  if (list.size() != static_cast<std::size_t>(dimension)) {
    throw InputError("the " + name + " has " + std::to_string(list.size()) + " numbers, but the matrix has " +
                     std::to_string(dimension) + " rows");
  }
  for (Index group = 0; group < dimension; ++group) {
    if ((std::bit_cast<std::uint64_t>(list.values()[group]) >> 52 & 0x7ff) == 0x7ff)
      throw InputError("the " + name + " is not a finite number", {.set = group});
    const Rational value = Rational::of(list.exact(group));
    if (value.sign() < 0) throw InputError("the " + name + " is negative", {.set = group});
    if (is_share && value > 1) throw InputError("the " + name + " is above 1", {.set = group});
  }
}

/// The matrix with the rows row_of(i), laid out as `like` is.
template <class RowOf>
Matrix matrix_of_rows(const Matrix& like, const RowOf& row_of) {
  const IeeeMode mode;
  const Index dimension = like.columns();
  NumbersBuilder entries;
  std::vector<Count> starts{0};
  std::vector<Index> columns;
  for (Index i = 0; i < dimension; ++i) {
    const SparseList<Rational> row = row_of(i);
    const std::size_t first = entries.size();
    entries.resize(first + (like.is_sparse() ? row.index.size() : dimension));
    for (std::size_t at = 0; at < row.index.size(); ++at)
      entries.set(first + (like.is_sparse() ? at : row.index[at]), to_number(row.value[at]));
    if (like.is_sparse()) columns.insert(columns.end(), row.index.begin(), row.index.end());
    starts.push_back(static_cast<Count>(entries.size()));
  }
  if (!like.is_sparse()) return Matrix::dense(dimension, dimension, std::move(entries).finish());
  return Matrix::sparse(dimension, std::move(starts), std::move(columns), std::move(entries).finish());
}

}  // namespace

void validate(const Groups& groups, Index dimension) {
  validate_list(groups.cost, dimension, "cost", false);
  validate_list(groups.efficacy, dimension, "efficacy", true);
  validate_list(groups.max_coverage, dimension, "largest coverage", true);
}

Matrix reciprocal_matrix(const Matrix& matrix, const Numbers& cost) {
  std::vector<Rational> population;
  for (Index i = 0; i < matrix.columns(); ++i) {
    if (population.emplace_back(Rational::of(cost.exact(i))).sign() <= 0)
      throw InputError("the cost is 0, but a reciprocal matrix takes the costs as populations", {.set = i});
  }
  const Matrix transposed = matrix.transposed();
  return matrix_of_rows(matrix, [&](Index i) {
    const Profile own{sorted_row({&matrix, i})};
    const Profile mirrored{sorted_row({&transposed, i})};
    SparseList<Rational> row{merged(own.listed.index, mirrored.listed.index)};
    for (const Index j : row.index)
      row.value.push_back((own[j] + population[j] * mirrored[j] / population[i]) * Rational(1, -1));
    return row;
  });
}

Matrix covered_matrix(const Matrix& matrix, const Numbers& efficacy, std::span<const Rational> coverage) {
  return matrix_of_rows(matrix, [&](Index i) {
    const Rational remaining = 1 - Rational::of(efficacy.exact(i)) * coverage[i];
    if (remaining.sign() == 0) return SparseList<Rational>{};
    SparseList<Rational> row = sorted_row({&matrix, i});
    for (Rational& entry : row.value) entry = entry * remaining;
    return row;
  });
}

}  // namespace perron::checker
