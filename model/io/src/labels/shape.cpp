#include "labels/shape.hpp"

#include <algorithm>
#include <map>

#include "edges/column_words.hpp"
#include "labels/alignment.hpp"
#include "labels/stacks.hpp"
#include "labels/submatrix.hpp"
#include "labels/totals.hpp"
#include "words.hpp"

namespace perron::io {
namespace {

/// The numbers of rows and columns that the file shows.
std::pair<Count, Count> sizes_in_file(const Table& table, const ReadOptions& options) {
  const Count rows = table.matrix.rows();
  const Count columns = table.matrix.columns();
  return options.columns ? std::pair(columns, rows) : std::pair(rows, columns);
}

std::string shape_in_file(const Table& table, const ReadOptions& options) {
  const auto [rows, columns] = sizes_in_file(table, options);
  return shape_text(rows, columns);
}

[[noreturn]] void refuse_shape(const Table& table, const ReadOptions& options, const std::string& fault,
                               const std::string& hint) {
  std::string message = "the matrix is " + shape_in_file(table, options) + ", " + fault;
  for (const std::string& note : table.notes) message += "; " + note;
  throw InputError(message + hint);
}

/// Numbers alone cannot tell a stack of matrices from one of sets, so only the commoner is spelled out.
std::string stack_hint(const Table& table, const ReadOptions& options) {
  const auto [rows, columns] = sizes_in_file(table, options);
  if (options.columns && columns > rows && columns % rows == 0)
    return "; for columns grouped by set, see --set-size";
  const Names& header = options.columns ? table.labels.rows : table.labels.columns;
  if (const auto group = std::ranges::find_if(header, names_groups); group != header.end() && rows > columns)
    return "; if the column " + in_quotes(*group) + " tells matrices apart, move it to the front";
  if (rows <= columns || rows % columns != 0) return "";
  const Names& labels = options.columns ? table.labels.columns : table.labels.rows;
  if (!only_count(labels)) return "; its labels do not show a stack, but see --matrices and --set-size";
  const std::string count = std::to_string(rows / columns);
  return "; if it is " + count + " whole matrices, one below another, give --matrices " + count +
         "; for rows grouped by set, see --set-size";
}

void make_square(Table& table, const ReadOptions& options, bool may_be_stack) {
  std::string hint;
  if (!options.ignore_labels) {
    const bool is_bare = table.labels.rows.empty() && table.labels.columns.empty();
    if (!table.is_from_memory || !(table.is_list || is_bare)) drop_totals(table, options);
    hint = align_columns(table, options);
  }
  if (table.matrix.rows() == table.matrix.columns()) return;
  if (hint.empty()) hint = table.shape_hint;
  if (hint.empty() && may_be_stack) hint = stack_hint(table, options);
  refuse_shape(table, options, "not square", hint);
}

void make_sets(Table& table, Index set_size, const ReadOptions& options) {
  if (set_size == 1) return make_square(table, options, false);
  const Count columns = table.matrix.columns();
  if (table.matrix.rows() != columns * set_size) {
    refuse_shape(table, options,
                 "but " + counted(columns, "set") + " of " + std::to_string(set_size) + " need " +
                     counted(columns * set_size, options.columns ? "column" : "row"),
                 table.shape_hint);
  }
  if (!options.ignore_labels) check_set_labels(table, set_size);
  table.set_size = set_size;
}

Contents shaped_table(Table table, const ReadOptions& options) {
  if (table.has_sets && options.set_size && table.set_size != options.set_size) {
    throw InputError("the array holds sets of " + counted(table.set_size, "row") + ", but --set-size is " +
                     std::to_string(*options.set_size));
  }
  if (table.has_sets || options.set_size) {
    make_sets(table, options.set_size.value_or(table.set_size), options);
    return table;
  }
  const auto [rows, columns] = sizes_in_file(table, options);
  if (rows > columns) {
    const Table upright = options.columns ? transposed(table) : table;
    if (std::optional<Contents> stack =
            options.ignore_labels ? std::nullopt : stack_by_labels(upright, options))
      return std::move(*stack);
    if (options.matrices && rows == columns * *options.matrices) return split_stack(upright, options.columns);
  }
  if (options.matrices > 1) {
    refuse_shape(table, options,
                 "but " + counted(*options.matrices, "matrix", "matrices") + " of " +
                     counted(columns, "column") + " need " + counted(columns * *options.matrices, "row"),
                 table.shape_hint);
  }
  make_square(table, options, true);
  return table;
}

/// A note that holds for every table is given once.
void gather_notes(Matrices& stack) {
  std::map<std::string, std::size_t> counts;
  for (const Table& table : stack.tables) {
    for (const std::string& note : table.notes) ++counts[note];
  }
  for (std::size_t index = 0; index < stack.tables.size(); ++index) {
    for (const std::string& note : std::exchange(stack.tables[index].notes, {})) {
      const bool is_shared = counts[note] >= stack.tables.size();
      if (!is_shared || index == 0)
        stack.notes.push_back(is_shared ? note : stack.names[index] + ": " + note);
    }
  }
}

Contents shaped_stack(Matrices stack, const ReadOptions& options) {
  const Count count = std::ssize(stack.tables);
  const std::string holds = "holds " + counted(count, "whole matrix", "whole matrices");
  if (options.matrices && options.matrices != count)
    throw InputError(holds + ", but --matrices is " + std::to_string(*options.matrices));
  if (options.set_size > 1) throw InputError(holds + ", by its labels or its shape; leave out --set-size");
  for (Count index = 0; index < count; ++index) {
    try {
      make_square(stack.tables[index], options, false);
    } catch (const InputError& error) {
      throw InputError(stack.names[index] + ": " + error.what() + stack.picker);
    }
  }
  try {
    bring_together(stack.tables, stack.names, options);
  } catch (const InputError& error) {
    throw InputError(error.what() + stack.picker);
  }
  gather_notes(stack);
  if (count == 1) {
    stack.tables[0].notes = std::move(stack.notes);
    return std::move(stack.tables[0]);
  }
  stack.notes.push_back(holds + " (" + sample_of(stack.names) + "), and each row may come from any of them");
  return stack;
}

}  // namespace

Contents shaped(const Source& source, Contents contents, const ReadOptions& options) try {
  if (Table* table = std::get_if<Table>(&contents)) contents = shaped_table(std::move(*table), options);
  if (Matrices* stack = std::get_if<Matrices>(&contents)) return shaped_stack(std::move(*stack), options);
  return contents;
} catch (const InputError& error) {
  source.refuse(error.what());
}

void bring_together(std::span<Table> tables, std::span<const std::string> names, const ReadOptions& options) {
  const bool all_lists = std::ranges::all_of(tables, &Table::is_list);
  if (all_lists && options.empty_as_zero) unite_nodes(tables);
  for (std::size_t index = 1; index < tables.size(); ++index) {
    if (tables[index].matrix.rows() == tables[0].matrix.rows()) continue;
    throw InputError(
        names[index] + ": the matrix is " + shape_in_file(tables[index], options) + ", but that of " +
        names[0] + " is " + shape_in_file(tables[0], options) +
        (all_lists ? "; if a node that a list does not name has no edges there, give --empty-as-zero" : ""));
  }
  if (!options.ignore_labels) align_tables(tables, names);
}

}  // namespace perron::io
