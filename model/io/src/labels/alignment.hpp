// Matching rows and columns by their labels, within a file and between files.
#pragma once

#include "contents.hpp"

namespace perron::io {

/// Puts the columns of a table in the order of its rows, and with --empty-as-zero adds the rows and columns
/// that a cross-tabulation lacks. If the table stays oblong, returns what its labels say of that, for the
/// message. Errors have no file name.
std::string align_columns(Table& table, const ReadOptions& options);
/// Gives each of several lists the nodes that only the others name.
void unite_nodes(std::span<Table> tables);
/// Puts square tables of one size, each aligned in itself, in the order of the first that has labels.
void align_tables(std::span<Table> tables, std::span<const std::string> files);

/// The best names that the tables have for their rows, or none.
std::vector<std::string> set_labels(std::span<const Table> tables);

}  // namespace perron::io
