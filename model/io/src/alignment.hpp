// Matching rows and columns by their labels, within a file and between files.
#pragma once

#include "readers.hpp"

namespace perron::io {

/// Puts the columns of a square table in the order of its rows. Errors have no file name.
void align_columns(Table& table);
/// Refuses a stack whose row labels show that its rows are not grouped by set. Errors have no file name.
void check_stack_labels(const Table& table, Index set_size);
/// Puts square tables of one size, each aligned in itself, in the order of the first that has labels.
void align_tables(std::span<Table> tables, std::span<const std::string> files);

/// The best names that the tables have for their rows, or none.
std::vector<std::string> set_labels(std::span<const Table> tables);

}  // namespace perron::io
