#include "core/graph_shape.hpp"

#include <algorithm>

namespace perron::fast {
namespace {

/// An undirected graph under elimination. Lists may hold repeats and eliminated nodes until they are tidied.
class ShrinkingGraph {
 public:
  ShrinkingGraph(Rows rows, Limits& limits) : lists_(rows.size()), changes_(rows.size()), gone_(rows.size()) {
    for (Index row = 0; row < std::ssize(rows); ++row) {
      limits.spend(4 * Count{rows[row].size});
      for_each_entry(rows[row], [&](Index column, double) {
        if (column == row) return;
        lists_[row].push_back(column);
        lists_[column].push_back(row);
      });
    }
  }

  bool is_gone(Index node) const { return gone_[node]; }

  const std::vector<Index>& neighbours(Index node) {
    std::vector<Index>& list = lists_[node];
    std::erase_if(list, [&](Index other) { return gone_[other]; });
    std::ranges::sort(list);
    list.erase(std::unique(list.begin(), list.end()), list.end());
    changes_[node] = 0;
    return list;
  }

  /// Follows neighbours(node). Adds to `changed` the nodes that are worth another look.
  void eliminate(Index node, std::vector<Index>& changed) {
    gone_[node] = true;
    const std::vector<Index> clique = std::move(lists_[node]);
    for (const Index member : clique) {
      for (const Index other : clique) {
        if (other != member) lists_[member].push_back(other);
      }
      // A long list is tidied only after many changes, which keeps the time linear.
      const bool was_due = changes_[member] < 0;
      if (was_due || 64 * Count{++changes_[member]} < std::ssize(lists_[member])) continue;
      changes_[member] = -1;
      changed.push_back(member);
    }
  }

 private:
  std::vector<std::vector<Index>> lists_;
  std::vector<Index> changes_;  ///< Since the list was tidied, or -1 if the node awaits a look.
  std::vector<bool> gone_;
};

}  // namespace

Levels search_levels(Rows rows, Index enough) {
  std::vector<bool> seen(rows.size());
  std::vector<Index> queue{0};
  seen[0] = true;
  std::size_t widest = 1;
  for (std::size_t next = 0; next < queue.size();) {
    const std::size_t level_end = queue.size();
    widest = std::max(widest, level_end - next);
    if (widest > static_cast<std::size_t>(enough)) break;
    for (; next < level_end; ++next) {
      for_each_entry(rows[queue[next]], [&](Index column, double) {
        if (!seen[column]) queue.push_back(column);
        seen[column] = true;
      });
    }
  }
  return {static_cast<Index>(widest), static_cast<Index>(queue.size())};
}

std::vector<Index> low_degree_first_order(Rows rows, Index most_neighbours, Index last, Limits limits) {
  const auto size = static_cast<Index>(rows.size());
  ShrinkingGraph graph(rows, limits);
  std::vector<Index> order;
  std::vector<Index> pending;
  const auto list_remaining = [&](std::vector<Index>& list) {
    for (Index node = 0; node < size; ++node) {
      if (!graph.is_gone(node) && node != last) list.push_back(node);
    }
  };
  // Chains and trees go first, as they cause no fill.
  for (const Index limit : {std::min(2, most_neighbours), most_neighbours}) {
    list_remaining(pending);
    while (!pending.empty()) {
      const Index node = pending.back();
      pending.pop_back();
      limits.spend(most_neighbours);
      if (node == last || graph.is_gone(node) || std::ssize(graph.neighbours(node)) > limit) continue;
      order.push_back(node);
      graph.eliminate(node, pending);
    }
  }
  list_remaining(order);
  order.push_back(last);
  return order;
}

}  // namespace perron::fast
