// What MATLAB shows of a matrix, if it takes out a common factor or breaks the matrix into pieces. A plain
// display is a table under a title.
#include "readers.hpp"
#include "text/cell_number.hpp"
#include "text/lines.hpp"

namespace perron::io {
namespace {

/// The exponent of MATLAB's "1.0e+03 *", as "e+03", or nothing.
std::string common_exponent(std::string_view line) {
  const std::string_view factor = take_word(line);
  const std::size_t place = factor.find('e');
  const bool is_power = factor.starts_with("1.0") && place != std::string_view::npos &&
                        factor.find_first_not_of('0', 2) == place;
  return is_power && trimmed(line) == "*" ? std::string(factor.substr(place)) : "";
}

/// "Columns 1 through 7", "Columns 8 and 9:" or "Column 8".
bool begins_piece(std::string_view line) {
  const bool is_named = is_among(take_word(line), {"Column", "Columns"});
  const std::string_view first = take_word(line);
  return is_named && whole_number(first.substr(0, first.find(':'))) &&
         is_among(take_word(line), {"", "through", "and"});
}

bool is_name_line(std::string_view line) { return line.starts_with(">>") || line.ends_with('='); }

}  // namespace

bool is_matlab_display(std::string_view text) {
  for (Lines lines(text.substr(0, 4096)); !lines.done();) {
    const std::string_view line = trimmed(lines.next());
    if (!line.empty() && !is_name_line(line))
      return !common_exponent(line).empty() || (begins_piece(line) && line.starts_with("Columns 1 "));
  }
  return false;
}

Table read_matlab_display(const Source& source, const ReadOptions& options) {
  std::string exponent;
  std::vector<std::vector<Number>> rows;
  std::size_t next_row = 0;
  for (Lines lines(source.bytes()); !lines.done();) {
    std::string_view line = trimmed(lines.next());
    if (line.empty() || line == ">>" || (rows.empty() && is_name_line(line))) continue;
    if (rows.empty() && !common_exponent(line).empty()) {
      exponent = common_exponent(line);
    } else if (begins_piece(line)) {
      next_row = 0;
    } else {
      if (next_row == rows.size()) rows.emplace_back();
      for (std::string_view word; !(word = take_word(line)).empty();)
        rows[next_row].push_back(entry_at(source, word, options.continuous, exponent));
      ++next_row;
    }
  }
  NumbersBuilder entries(options.keep_exact);
  for (const std::vector<Number>& row : rows) {
    if (row.size() != rows[0].size())
      source.refuse("the rows of the matrix that MATLAB shows differ in length");
    for (const Number& number : row) entries.push(number);
  }
  if (rows.empty()) source.refuse("the matrix that MATLAB shows has no entries");
  const Matrix matrix =
      Matrix::dense(std::ssize(rows), static_cast<Index>(rows[0].size()), std::move(entries).finish());
  return {.matrix = options.columns ? matrix.transposed() : matrix,
          .notes = {"MATLAB shows only some digits of each entry; mat2str, writematrix and save keep more"}};
}

}  // namespace perron::io
