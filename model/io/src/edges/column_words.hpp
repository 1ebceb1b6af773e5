// What the words in a header say of their columns.
#pragma once

#include "contents.hpp"

namespace perron::io {

/// The columns that name each entry's row and column.
struct EndColumns {
  std::size_t from = 0;
  std::size_t to = 1;
  /// "source" and "target" could hardly be a matrix's labels, but "V1" and "V2" could.
  bool is_plain = false;
  /// "state" and "next_state" give a direction. "from" and "to" do not: programs use them for undirected
  /// edges.
  bool is_directed = false;
};

/// The best pair, unless another is as good.
std::optional<EndColumns> end_columns(const Names& header);

/// "weight", "value", "count" and their like.
bool names_values(std::string_view name);
/// "id", "index", or nothing.
bool names_line_numbers(std::string_view name);
/// "year", "site", "action" and their like: what tells one matrix or one candidate row from another.
bool names_groups(std::string_view name);
/// "stage", "age", "from" and their like.
bool names_states(std::string_view name);

}  // namespace perron::io
