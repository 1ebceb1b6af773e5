#pragma once

#include "edges/list_signs.hpp"

namespace perron::io {

/// What each column of a long table is for.
struct ListColumns {
  std::size_t from = 0;
  std::size_t to = 1;
  std::optional<std::size_t> value;
  std::optional<std::size_t> by;
  /// Gephi's "Type": "Directed" or "Undirected".
  std::optional<std::size_t> direction;
  /// A line is kept if each of these columns holds one of its values.
  std::vector<std::pair<std::size_t, Names>> filters;
  /// Those that are passed over, but for the lines' numbers.
  std::vector<std::size_t> others;
  /// The header's words give the edges a direction.
  bool is_directed = false;
};

/// From the options, and else from the header and the cells. Refuses what they leave in doubt.
ListColumns list_columns(const Source& source, const ListSample& sample, const ListSigns& signs,
                         const ReadOptions& options);

/// Reads a long table or an edge list.
Contents read_list(const Source& source, const ListSample& sample, const ListColumns& columns,
                   const ReadOptions& options);

}  // namespace perron::io
