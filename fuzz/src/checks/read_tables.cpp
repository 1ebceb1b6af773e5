// Labelled stacks with totals, and pasted matrices, written here from known matrices.
#include <array>
#include <numeric>

#include "checks/reading.hpp"

namespace perron::fuzz {
namespace {

/// With a last row and a last column of sums.
Rows with_totals(Rows rows) {
  rows.emplace_back(rows[0].size());
  for (std::size_t row = 0; row + 1 < rows.size(); ++row) {
    for (std::size_t column = 0; column < rows[0].size(); ++column) rows.back()[column] += rows[row][column];
  }
  for (Entries& row : rows) row.push_back(std::accumulate(row.begin(), row.end(), Rational(0)));
  return rows;
}

Saved draw_stack(Source& source) {
  const int dimension = source.between(2, 4);
  const int count = source.between(1, 4);
  const auto delimiter = source.pick<std::string>({",", ";", "\t", " "});
  const auto line_end = source.pick<std::string>({"\n", "\r\n"});
  const bool has_blocks = source.one_in(2);
  const bool has_years = source.one_in(2);
  const bool total_row = source.one_in(3);
  const bool total_column = source.one_in(3);
  const std::string row_mark = source.pick({"", "_t1"});
  const auto order_of = [&](bool shuffled, bool with_total) {
    std::vector<int> order(dimension);
    std::iota(order.begin(), order.end(), 0);
    if (shuffled) source.shuffle(order);
    if (with_total) order.push_back(dimension);
    return order;
  };
  const auto label = [&](int state, const std::string& mark) {
    return state == dimension ? "Total" : std::array{"egg", "larva", "pupa", "adult"}[state] + mark;
  };

  Saved saved{"input.csv"};
  saved.rows.resize(static_cast<std::size_t>(dimension) * count);
  std::vector<int> columns;
  for (int index = 0; index < count; ++index) {
    Rows matrix = draw_decimals(source, dimension, dimension);
    matrix[0][0] += 1;  // Zeros alone show no sums.
    const std::string name =
        has_years ? std::to_string(2011 + index) : std::array{"wet", "dry", "hot", "cold"}[index];
    if (index == 0 || has_blocks) {
      columns = order_of(true, total_column);
      saved.contents += has_blocks ? name : (has_years ? "year" : "site") + delimiter + "stage";
      for (const int column : columns)
        saved.contents += delimiter + label(column, row_mark.empty() ? "" : "_t");
      saved.contents += line_end;
    }
    const Rows cells = with_totals(matrix);
    for (const int row : order_of(index > 0, total_row)) {
      saved.contents += (has_blocks ? "" : name + delimiter) + label(row, row_mark);
      for (const int column : columns) saved.contents += delimiter + decimal_text(cells[row][column]);
      saved.contents += line_end;
      if (row < dimension) saved.rows[row * count + index] = matrix[row];
    }
    if (has_blocks && source.one_in(2)) saved.contents += line_end;
  }
  return saved;
}

Saved draw_pasted(Source& source) {
  const int dimension = source.between(1, 4);
  Saved saved{"input.txt"};
  saved.rows = draw_decimals(source, dimension, dimension);
  const int form = source.below(4);
  const bool is_nested = form < 2;
  const auto gap = source.pick<std::string>({" ", ", ", "   "});
  const std::string between_rows = is_nested   ? (gap == ", " ? "],\n [" : "]\n [")
                                   : form == 2 ? source.pick({"; ", ";\n", "\n", " % row\n"})
                                               : "\n";
  saved.contents = std::array{"[[", "array([[", "A = [", "A =\n\n   1.0e+02 *\n\n"}[form];
  for (Entries& row : saved.rows) {
    for (Rational& entry : row) {
      saved.contents += decimal_text(entry) + (&entry == &row.back() ? "" : form == 3 ? "  " : gap);
      if (form == 3) entry *= 100;
    }
    if (&row != &saved.rows.back()) saved.contents += between_rows;
  }
  saved.contents += std::array{"]]\n", "]])", "];\n", "\n"}[form];
  return saved;
}

}  // namespace

void check_stack_reader(Trial& trial) { check_saved(trial, draw_stack); }
void check_pasted_reader(Trial& trial) { check_saved(trial, draw_pasted); }

}  // namespace perron::fuzz
