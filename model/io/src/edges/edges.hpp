// What long tables, edge lists and graph files have in common, and the one way from there to a matrix.
#pragma once

#include <functional>

#include "contents.hpp"
#include "source.hpp"

namespace perron::io {

/// An edge from i to j is the entry in row i and column j.
struct Edges {
  Index nodes = 0;
  /// Labels take more memory than a list's own text, so they are made once the list is gone.
  std::function<std::string(Index)> label;
  ArrayBuilder<Index> from;
  ArrayBuilder<Index> to;
  Numbers values;  ///< None if each is 1. If repeats are to add up, they keep their written values.

  /// With --by: which candidate for its row each edge belongs to, and their names.
  ArrayBuilder<Index> choices;
  Names choice_names;

  // What the file says. Options come before it.
  std::optional<bool> directed;
  std::vector<bool> undirected;  ///< Edge by edge, if it says so.
  std::optional<Repeats> repeats;

  Names notes;
  /// May refuse a repeated edge with a better message than one that knows no lines.
  std::function<void(Index from, Index to, Index choice)> explain_repeat;
};

/// A table, or with choices a family.
Contents assemble_edges(const Source& source, Edges edges, const ReadOptions& options);

/// Makes one node of a state that the two columns of a long table spell differently, or refuses to.
void join_renamed_nodes(const Source& source, Edges& edges, const ReadOptions& options);

inline constexpr const char* on_repeats = "give --repeats add or --repeats once";

}  // namespace perron::io
