// Numbers as spreadsheets show them: with decimal commas, grouped thousands, percent and currency signs.
#pragma once

#include <optional>
#include <string_view>

#include "perron/model/number.hpp"
#include "source.hpp"

namespace perron::io {

/// Whether the cell is a number when `mark` is the decimal mark, whatever its size.
bool is_cell_number(std::string_view cell, char mark);
/// Throws InputError, with no place, unless it is one.
Number cell_number(std::string_view cell, char mark);
/// A word of the source, with a decimal point, times a power of ten such as "e+03". Refuses it, with its
/// line, unless it is a number of a sign that is allowed.
Number entry_at(const Source& source, std::string_view word, bool may_be_negative,
                const std::string& exponent = {});

/// Finds a table's decimal mark, from the first cell that can have only one of the two.
class MarkSearch {
 public:
  /// Thrown at the first cell whose value turns on a mark that is not yet known.
  struct Needed {};
  /// Between semicolons a point may group thousands.
  static bool is_needed_for(std::string_view cell, char delimiter) {
    return cell.find_first_of(delimiter == ';' ? ".," : ",") != std::string_view::npos;
  }

  /// The mark, if this cell shows it. The column is counted from 0.
  std::optional<char> look_at(std::string_view cell, std::size_t column);
  /// For when no cell has shown it: the point, or a refusal if it matters.
  char without_evidence(const Source& source) const;

 private:
  std::optional<std::pair<std::string_view, std::size_t>> doubtful_;
};

}  // namespace perron::io
