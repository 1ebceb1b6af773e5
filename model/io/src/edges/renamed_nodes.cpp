// A matrix that was melted keeps its row labels in one column and its column labels in the other, and those
// may differ, as "0-4" and "X0.4" do. Taken as they stand they would make a graph with no cycle.
#include <algorithm>
#include <unordered_map>

#include "edges/edges.hpp"
#include "labels/matching.hpp"
#include "words.hpp"

namespace perron::io {
namespace {

struct Side {
  Order nodes;
  Names labels;
};

Side side_of(const Edges& edges, const ArrayBuilder<Index>& ends) {
  std::vector<char> seen(edges.nodes);
  for (std::size_t edge = 0; edge < ends.size(); ++edge) seen[ends[edge]] = 1;
  Side side;
  for (Index node = 0; node < edges.nodes; ++node) {
    if (seen[node] == 0) continue;
    side.nodes.push_back(node);
    side.labels.push_back(edges.label(node));
  }
  return side;
}

/// A slip of the pen makes a new node, and takes an entry from the one that was meant.
void note_near_names(Edges& edges) {
  std::unordered_map<std::string, Index> by_spelling;
  for (Index node = 0; node < edges.nodes; ++node) {
    const std::string label = edges.label(node);
    if (std::ranges::none_of(label, is_letter)) continue;
    const auto [known, is_new] = by_spelling.emplace(plain_word(label), node);
    if (is_new) continue;
    edges.notes.push_back(in_quotes(edges.label(known->second)) + " and " + in_quotes(label) +
                          " are different nodes; if they are one, spell them alike");
    return;
  }
}

void pair_sides(const Source& source, Edges& edges, const ReadOptions& options) {
  const bool is_undirected =
      options.directed ? !*options.directed : edges.directed == false || !edges.undirected.empty();
  if (is_undirected || options.ignore_labels) return;
  const Side rows = side_of(edges, edges.from);
  const Side columns = side_of(edges, edges.to);
  const std::size_t size = rows.nodes.size();
  if (rows.nodes == columns.nodes || size < 2 || columns.nodes.size() < 2) return;
  const bool is_full = edges.from.size() >= size * columns.nodes.size();
  const bool are_apart = size + columns.nodes.size() == static_cast<std::size_t>(edges.nodes);
  if (!is_full && !are_apart) return;
  const bool both_count = are_apart && only_count(rows.labels) && only_count(columns.labels);
  const Order places = both_count ? unchanged_order(size) : columns_of_rows(rows.labels, columns.labels);
  const bool all_pair = size == columns.nodes.size() && std::ranges::count(places, -1) == 0;
  const std::string sides =
      "one column has " + sample_of(rows.labels) + " and the other " + sample_of(columns.labels);
  if (!all_pair || !is_full) {
    if (!are_apart) return;
    if (options.directed || edges.directed)
      return edges.notes.push_back("no name is in both columns: " + sides);
    source.refuse(
        "no name is in both columns: " + sides + "; if they are the same states, spell them alike" +
        (is_full || all_pair ? "" : "; if they are the two sides of a bipartite graph, give --undirected"));
  }
  Order as_row(edges.nodes);
  Order as_column(edges.nodes);
  for (Index at = 0; at < static_cast<Index>(size); ++at)
    as_row[rows.nodes[at]] = as_column[columns.nodes[places[at]]] = at;
  for (std::size_t edge = 0; edge < edges.from.size(); ++edge) {
    edges.from[edge] = as_row[edges.from[edge]];
    edges.to[edge] = as_column[edges.to[edge]];
  }
  edges.nodes = static_cast<Index>(size);
  edges.label = [labels = rows.labels](Index node) { return labels[node]; };
  if (edges.explain_repeat) {
    edges.explain_repeat = [explain = edges.explain_repeat, rows, columns, places](Index from, Index to,
                                                                                   Index choice) {
      explain(rows.nodes[from], columns.nodes[places[to]], choice);
    };
  }
  edges.notes.push_back(sides + "; they were paired as the same states");
}

}  // namespace

void join_renamed_nodes(const Source& source, Edges& edges, const ReadOptions& options) {
  constexpr Index most_nodes = 20'000;  // No larger matrix is melted whole, or typed by hand.
  if (edges.nodes > most_nodes) return;
  pair_sides(source, edges, options);
  note_near_names(edges);
}

}  // namespace perron::io
