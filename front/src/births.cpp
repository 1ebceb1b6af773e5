#include "births.hpp"

#include <array>

namespace perron::front {
namespace {

/// Row 1 of each set.
Matrix second_rows(const Family& family) {
  const Matrix& stack = family.stack();
  NumbersBuilder entries;
  std::vector<Count> starts{0};
  std::vector<Index> columns;
  for (Index set = 0; set < family.dimension(); ++set) {
    const Row row = family.row(set, 1);
    entries.append(stack.entries(), stack.start(family.first_row(set) + 1), row.size);
    if (stack.is_sparse()) columns.insert(columns.end(), row.columns, row.columns + row.size);
    starts.push_back(static_cast<Count>(entries.size()));
  }
  if (!stack.is_sparse())
    return Matrix::dense(family.dimension(), family.dimension(), std::move(entries).finish());
  return Matrix::sparse(family.dimension(), std::move(starts), std::move(columns),
                        std::move(entries).finish());
}

Matrix as_written(const Problem& problem) {
  return problem.by_columns() ? problem.matrix().transposed() : problem.matrix();
}

bool has_labels(const Problem& problem) { return !problem.set_labels().empty(); }

}  // namespace

Matrix matched_births(const Problem& transitions, const Problem& births) {
  try {
    validate(births.matrix());
  } catch (const InputError& error) {
    // Not locating_errors(), whose advice on a negative diagonal does not hold for births.
    throw InputError("the births: " + births.origin().describe(error));
  }
  if (births.dimension() != transitions.dimension()) {
    const auto size = [](const Problem& problem) {
      return std::to_string(problem.dimension()) + " x " + std::to_string(problem.dimension());
    };
    throw InputError(births.origin().describe(
        InputError("the births are " + size(births) + ", but the matrix is " + size(transitions))));
  }
  const io::Labels& wanted = transitions.labels();
  const io::Labels& given = births.labels();
  if (!has_labels(transitions) || !has_labels(births) ||
      (given.rows == wanted.rows && given.columns == wanted.columns))
    return io::in_column_order(as_written(births));

  // Only the labels of the transitions matter, and the first matrix sets the order.
  const Index dimension = transitions.dimension();
  const Matrix blank = Matrix::sparse(dimension, std::vector<Count>(dimension + 1), {}, {});
  const std::array<io::NamedMatrix, 2> both{
      {{"the matrix", blank, wanted}, {"the births", as_written(births), given}}};
  try {
    return io::in_column_order(second_rows(io::take_family(both).family));
  } catch (const InputError& error) {
    throw InputError(births.origin().describe(InputError(error.what())));
  }
}

}  // namespace perron::front
