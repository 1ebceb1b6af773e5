#include "allocation/groups.hpp"

#include <algorithm>

#include "perron/checker/shift.hpp"

namespace perron {
namespace {

std::string group_name(const Problem& problem, Index group) {
  const std::vector<std::string>& labels = problem.set_labels();
  return labels.empty() ? "group " + std::to_string(group) + " (counted from 0)"
                        : "group '" + labels[group] + "'";
}

Numbers as_numbers(const std::vector<Number>& list) {
  NumbersBuilder numbers;
  for (const Number& number : list) numbers.push(number);
  return std::move(numbers).finish();
}

}  // namespace

GroupValues read_group_values(const std::string& text, const io::ReadOptions& options) {
  if (text == "-" || text.find_first_not_of("0123456789+-.,/eE ") != std::string::npos ||
      text.find_first_of("0123456789") == std::string::npos || text.starts_with("./") ||
      text.starts_with("../"))
    return io::read_vector(text, options);
  GroupValues list;
  for (std::size_t first = 0; first <= text.size();) {
    const std::size_t end = std::min(text.find(',', first), text.size());
    std::string word = text.substr(first, end - first);
    word.erase(0, word.find_first_not_of(' ')).erase(word.find_last_not_of(' ') + 1);
    if (word.empty())
      throw InputError("number " + std::to_string(list.values.size() + 1) + " of the list is missing");
    list.values.push_back(Number::parse(word));
    first = end + 1;
  }
  return list;
}

namespace front {

checker::Groups matched_groups(const Problem& problem, const AllocationQuestion& question,
                               std::vector<std::string>& notes) {
  if (question.cost.values.empty()) throw InputError("an allocation needs --cost");
  const Matrix matrix = problem.matrix();
  try {
    validate(matrix);
  } catch (const InputError& error) {
    // Not locating_errors(), whose advice on a negative diagonal does not hold here.
    throw InputError(problem.origin().describe(error));
  }
  const Index dimension = problem.dimension();
  const Numbers ones = std::vector<double>(dimension, 1);
  checker::Groups groups{ones, ones, ones};
  const auto take = [&](const std::string& option, GroupValues given, Numbers& list) {
    if (given.values.empty()) return;
    given.name = given.name.empty() ? option : option + ": " + given.name;
    const bool is_for_all = given.values.size() == 1 && given.labels.empty();
    list = as_numbers(is_for_all ? std::vector<Number>(dimension, given.values[0])
                                 : io::in_order_of(given, problem.labels(), dimension, notes));
    try {
      checker::validate(groups, dimension);
    } catch (const InputError& error) {
      const std::string place = is_for_all ? "" : group_name(problem, *error.place().set) + ": ";
      throw InputError(given.name + ": " + place + error.cause());
    }
  };
  take("--cost", question.cost, groups.cost);
  take("--efficacy", question.efficacy, groups.efficacy);
  take("--max-coverage", question.max_coverage, groups.max_coverage);
  return groups;
}

void require_populations(const Problem& problem, const checker::Groups& groups) {
  for (Index group = 0; group < problem.dimension(); ++group) {
    if (checker::Rational::of(groups.cost[group]).sign() == 0) {
      throw InputError("--reciprocal takes the costs as populations, but the cost of " +
                       group_name(problem, group) + " is 0");
    }
  }
}

checker::Rational cost_of_everyone(const checker::Groups& groups) {
  checker::Rational sum;
  for (std::size_t group = 0; group < groups.cost.size(); ++group)
    sum += checker::Rational::of(groups.cost[group]) * checker::Rational::of(groups.max_coverage[group]);
  return sum;
}

Matrix allocated_matrix(const Problem& problem, const checker::Groups& groups,
                        const checker::Certificate& certificate) {
  using checker::Rational;
  const checker::Problem& stated = *certificate.problem;
  const checker::Allocation& allocation = *certificate.allocation;
  Matrix matrix =
      stated.reciprocal ? checker::reciprocal_matrix(problem.matrix(), groups.cost) : problem.matrix();
  matrix = checker::covered_matrix(matrix, groups.efficacy, allocation.coverage);
  if (stated.reciprocal || stated.r0) {
    const Rational scale = stated.r0 ? *stated.r0 / allocation.scale->upper : 1;
    NumbersBuilder entries;
    std::vector<Count> starts{0};
    std::vector<Index> columns;
    for (Count index = 0; index < matrix.rows(); ++index) {
      const Row row = matrix.row(index);
      for (Index at = 0; at < row.size; ++at) {
        const Rational entry = scale * Rational::of(matrix.entries().exact(matrix.start(index) + at));
        entries.push(Number::parse(entry.to_decimal()));
        if (matrix.is_sparse()) columns.push_back(row.column(at));
      }
      starts.push_back(std::ssize(columns));
    }
    matrix = matrix.is_sparse() ? Matrix::sparse(matrix.columns(), std::move(starts), std::move(columns),
                                                 std::move(entries).finish())
                                : Matrix::dense(matrix.rows(), matrix.columns(), std::move(entries).finish());
  }
  return problem.by_columns() ? matrix.transposed() : matrix;
}

const char* first_option_of(const AllocationQuestion& question) {
  if (!question.cost.values.empty()) return "--cost";
  if (!question.efficacy.values.empty()) return "--efficacy";
  if (!question.max_coverage.values.empty()) return "--max-coverage";
  if (question.budget) return "--budget";
  if (question.r0) return "--r0";
  if (question.frontier != 0) return "--frontier";
  return question.reciprocal ? "--reciprocal" : nullptr;
}

}  // namespace front
}  // namespace perron
