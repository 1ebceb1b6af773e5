#include "labels/signs.hpp"

#include "words.hpp"

namespace perron::io {
namespace {

void check_table_signs(const Table& table, const ReadOptions& options) try {
  validate_metzler(Family::stacked(table.matrix, table.set_size));
} catch (const InputError& error) {
  if (table.has_sets) throw;
  const Place& place = error.place();
  const Names& rows = table.labels.rows;
  const Names& columns = table.is_list ? rows : table.labels.columns;
  const Count row = Count{*place.set} * table.set_size + *place.row;
  throw InputError((options.columns ? entry_place(columns, rows, *place.column, row)
                                    : entry_place(rows, columns, row, *place.column)) +
                   ": " + error.cause());
}

void check_family_signs(const LabelledFamily& input) try {
  validate_metzler(input.family);
} catch (const InputError& error) {
  const auto [set, row, column] = error.place();
  if (input.row_labels.empty() || !set || !row || !column) throw;
  throw InputError(entry_place(input.labels, input.labels, *set, *column) + ", choice " +
                   in_quotes(input.row_labels[input.family.first_row(*set) + *row]) + ": " + error.cause());
}

}  // namespace

void check_signs(const Source& source, const Contents& shaped, const ReadOptions& options) {
  std::string part;
  try {
    if (const auto* table = std::get_if<Table>(&shaped)) return check_table_signs(*table, options);
    if (const auto* family = std::get_if<LabelledFamily>(&shaped)) return check_family_signs(*family);
    const auto& stack = std::get<Matrices>(shaped);
    for (std::size_t index = 0; index < stack.tables.size(); ++index) {
      part = stack.names[index];
      check_table_signs(stack.tables[index], options);
    }
  } catch (const InputError& error) {
    source.refuse(about(part, error.what()));
  }
}

std::string entry_place(const Names& rows, const Names& columns, Count row, Count column) {
  if (row >= 0 && row < std::ssize(rows) && column >= 0 && column < std::ssize(columns))
    return "row " + in_quotes(rows[row]) + ", column " + in_quotes(columns[column]);
  return "row " + std::to_string(row) + ", column " + std::to_string(column) + " (counted from 0)";
}

}  // namespace perron::io
