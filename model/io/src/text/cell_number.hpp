// Numbers as spreadsheets show them: with decimal commas, grouped thousands, percent and currency signs.
#pragma once

#include <optional>
#include <string_view>

#include "perron/model/number.hpp"

namespace perron::io {

/// Whether the cell is a number when `mark` is the decimal mark, whatever its size.
bool is_cell_number(std::string_view cell, char mark);
/// Throws InputError, with no place, unless it is one.
Number cell_number(std::string_view cell, char mark);

}  // namespace perron::io
