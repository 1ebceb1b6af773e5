#include "labels/stacks.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "labels/submatrix.hpp"
#include "perron/io/limits.hpp"
#include "words.hpp"

namespace perron::io {
namespace {

/// One way to take each row's label apart: into its state, and what tells it from that state's other rows.
struct Division {
  Names states;
  Names choices;  ///< Empty if the label is all state.
};

/// The whole labels, and then each cut between two levels, with the states after it and before it.
std::vector<Division> divisions_of(const Names& labels) {
  std::vector<Division> divisions{{labels, {}}};
  std::vector<std::size_t> cuts(labels.size());
  for (;;) {
    Division division;
    for (std::size_t row = 0; row < labels.size(); ++row) {
      const std::size_t cut = labels[row].find(between_levels, cuts[row]);
      if (cut == std::string::npos) return divisions;
      cuts[row] = cut + between_levels.size();
      division.choices.push_back(labels[row].substr(0, cut));
      division.states.push_back(labels[row].substr(cuts[row]));
    }
    divisions.push_back(division);
    divisions.push_back({std::move(division.choices), std::move(division.states)});
    if (divisions.size() > 2 * max_label_levels) return divisions;
  }
}

/// The length of the blocks that each hold all the labels once, if there are several such blocks.
std::optional<std::size_t> period_of(const Names& labels) {
  std::unordered_map<std::string_view, std::size_t> seen;
  for (const std::string& label : labels) seen.emplace(label, 0);
  const std::size_t period = seen.size();
  if (period < 2 || period == labels.size() || labels.size() % period != 0) return std::nullopt;
  for (std::size_t row = 0; row < labels.size(); ++row) {
    if (seen[labels[row]]++ != row / period) return std::nullopt;
  }
  return period;
}

/// Whether the labels are the same within each of several blocks of this length, and differ between them.
bool runs_in_blocks(const Names& labels, std::size_t length) {
  if (length < 2 || labels.size() <= length || labels.size() % length != 0) return false;
  for (std::size_t row = 0; row < labels.size(); ++row) {
    if (labels[row] != labels[row - row % length]) return false;
  }
  return distinct_labels(labels).size() == labels.size() / length;
}

/// For each row, the column that its state names, if the states are the columns' and each has a row.
std::optional<Order> sets_of_rows(const Names& states, const Names& columns) {
  const Names distinct = distinct_labels(states);
  if (distinct.size() != columns.size()) return std::nullopt;
  const Order places = columns_of_rows(distinct, columns);
  if (std::ranges::count(places, -1) > 0) return std::nullopt;
  std::unordered_map<std::string_view, Index> place;
  for (std::size_t at = 0; at < distinct.size(); ++at) place[distinct[at]] = places[at];
  Order sets;
  for (const std::string& state : states) sets.push_back(place[state]);
  return sets;
}

/// Whether most of the states are among the columns; totals and the like may be on one side alone.
bool mostly_match(const Names& states, const Names& columns) {
  if (columns.empty()) return false;
  const Order places = columns_of_rows(distinct_labels(states), columns);
  return 2 * std::ranges::count(places, -1) < std::ssize(places);
}

Matrices blocks_of(const Table& table, std::size_t length, const Division& division, bool transpose) {
  Matrices stack{.notes = table.notes};
  const Matrix& matrix = table.matrix;
  const Order columns = unchanged_order(matrix.columns());
  for (std::size_t first = 0; first < static_cast<std::size_t>(matrix.rows()); first += length) {
    Order rows(length);
    std::iota(rows.begin(), rows.end(), first);
    Table block{matrix.is_sparse()
                    ? submatrix(matrix, rows, columns)
                    : Matrix::dense(static_cast<Count>(length), matrix.columns(),
                                    matrix.entries().slice(first * columns.size(), length * columns.size()))};
    block.labels.columns = table.labels.columns;
    for (std::size_t row = 0; row < length && !division.states.empty(); ++row)
      block.labels.rows.push_back(division.states[first + row]);
    stack.tables.push_back(transpose ? transposed(std::move(block)) : std::move(block));
    stack.names.push_back(division.choices.empty() ? "matrix " + std::to_string(first / length)
                                                   : division.choices[first]);
  }
  return stack;
}

LabelledFamily sets_of(const Table& table, const Order& sets, const Names& choices) {
  Order rows = unchanged_order(sets.size());
  std::ranges::stable_sort(rows, {}, [&](Index row) { return sets[row]; });
  std::vector<Count> starts(table.matrix.columns() + 1);
  for (const Index set : sets) ++starts[set + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  LabelledFamily family{
      {submatrix(table.matrix, rows, unchanged_order(table.matrix.columns())), std::move(starts)},
      table.labels.columns,
      {},
      table.notes};
  for (std::size_t at = 0; at < rows.size() && !choices.empty(); ++at)
    family.row_labels.push_back(choices[rows[at]]);
  family.notes.emplace_back("each row was put in the set that its label names");
  return family;
}

bool are_years(const Names& labels) {
  return std::ranges::all_of(labels, [](const std::string& label) {
    const Count year = whole_number(label).value_or(0);
    return year >= 1800 && year <= 2200;
  });
}

}  // namespace

Matrices split_stack(const Table& table, bool transpose) {
  return blocks_of(table, table.matrix.columns(), {}, transpose);
}

std::optional<Contents> stack_by_labels(const Table& table, const ReadOptions& options) {
  const auto& [rows, columns] = table.labels;
  const auto dimension = static_cast<std::size_t>(table.matrix.columns());
  if (rows.size() <= dimension) return std::nullopt;
  const std::vector<Division> divisions = divisions_of(rows);
  for (const Division& division : divisions) {
    const std::optional<std::size_t> period = period_of(division.states);
    if (period && mostly_match(division.states, columns))
      return blocks_of(table, *period, division, options.columns);
    const std::optional<Order> sets = sets_of_rows(division.states, columns);
    if (!sets || std::ranges::any_of(columns, names_a_total)) continue;
    if (options.matrices || options.columns)
      throw InputError("the labels group the rows by set, so --matrices and --columns do not apply");
    return sets_of(table, *sets, division.choices);
  }
  // With no help from the columns, d blocks of d rows could as well be sets.
  const bool may_be_sets = rows.size() == dimension * dimension && !options.matrices;
  for (const Division& division : divisions) {
    const bool is_sure = !may_be_sets || (only_count(columns) && division.choices.empty()) ||
                         (!division.choices.empty() && are_years(division.choices));
    if (period_of(division.states) == dimension && is_sure)
      return blocks_of(table, dimension, division, options.columns);
  }
  if (runs_in_blocks(rows, dimension) && (!may_be_sets || are_years(rows)))
    return blocks_of(table, dimension, {{}, rows}, options.columns);
  return std::nullopt;
}

void check_set_labels(const Table& table, Index set_size) {
  const auto& [rows, columns] = table.labels;
  if (rows.empty()) return;
  const auto dimension = static_cast<std::size_t>(table.matrix.columns());
  const std::vector<Division> divisions = divisions_of(rows);
  const std::string way_out = "; leave out --set-size to go by the labels";
  for (const Division& division : divisions) {
    // Rows that are numbered within each set may look like columns that are numbered too.
    if (only_count(columns) && static_cast<std::size_t>(set_size) == dimension) break;
    const std::optional<Order> sets = sets_of_rows(division.states, columns);
    if (!sets) continue;
    for (Index row = 0; row < std::ssize(rows); ++row) {
      if ((*sets)[row] == row / set_size) continue;
      throw InputError("row " + std::to_string(row + 1) + " has the label " + in_quotes(rows[row]) +
                       ", but --set-size puts it in the set of " + in_quotes(columns[row / set_size]) +
                       way_out);
    }
    return;
  }
  for (const Division& division : divisions) {
    const bool by_blocks =
        period_of(division.states) == dimension || runs_in_blocks(division.states, dimension);
    if (static_cast<std::size_t>(set_size) != dimension
            ? by_blocks
            : runs_in_blocks(division.states, dimension) && are_years(division.states)) {
      throw InputError("the row labels show whole matrices, one below another, and not sets of " +
                       counted(set_size, "row") + way_out);
    }
  }
}

Contents three_axes(const Matrix& rows, const std::array<Count, 3>& shape, const ReadOptions& options) {
  const auto [first, second, third] = shape;
  if (second == third && (first != second || options.matrices)) return split_stack({rows}, options.columns);
  const std::string has = "the array has the shape (" + std::to_string(first) + ", " +
                          std::to_string(second) + ", " + std::to_string(third) + ")";
  if (first != third) {
    throw InputError(
        has + ", but N matrices have the shape (N, d, d), and d sets of N rows (d, N, d)" +
        (first == second ? "; if the last axis counts matrices, save array.transpose(2, 0, 1)" : ""));
  }
  if (options.columns || options.matrices) {
    throw InputError(has + ", and holds sets of rows" +
                     (first == second
                          ? "; if it holds whole matrices, give --matrices " + std::to_string(first)
                          : "; --columns and --matrices are for whole matrices"));
  }
  Table table{.matrix = rows, .set_size = static_cast<Index>(second), .has_sets = true};
  if (first == second && first > 1 && !options.set_size) table.notes.push_back(note_on_cube(first));
  return table;
}

std::string note_on_cube(Count dimension) {
  const std::string count = std::to_string(dimension);
  return "the numbers were taken as " + count + " sets of " + count + " rows; if they are " + count +
         " whole matrices, give --matrices " + count;
}

}  // namespace perron::io
