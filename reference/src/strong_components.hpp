#pragma once

#include <algorithm>
#include <vector>

#include "perron/model/vocabulary.hpp"

namespace perron::reference {

/// For each vertex, the vertices that it points to.
using Digraph = std::vector<std::vector<Index>>;

/// Kosaraju's method. A component comes after all those that it points to, and its vertices increase.
inline std::vector<std::vector<Index>> strong_components(const Digraph& graph) {
  const auto size = static_cast<Index>(graph.size());
  Digraph reversed(size);
  for (Index from = 0; from < size; ++from) {
    for (const Index to : graph[from]) reversed[to].push_back(from);
  }

  // A depth-first search of the reversed graph, which uses up its edges.
  std::vector<Index> finished;
  std::vector<Index> path;
  std::vector<bool> waiting(size);
  const auto enter = [&](Index vertex) {
    if (!waiting[vertex]) path.push_back(vertex);
    waiting[vertex] = true;
  };
  for (Index start = 0; start < size; ++start) {
    for (enter(start); !path.empty();) {
      std::vector<Index>& edges = reversed[path.back()];
      if (edges.empty()) {
        finished.push_back(path.back());
        path.pop_back();
      } else {
        enter(edges.back());
        edges.pop_back();
      }
    }
  }

  // Of the waiting vertices, the last to finish reaches just its own component.
  std::vector<std::vector<Index>> components;
  for (auto leader = finished.rbegin(); leader != finished.rend(); ++leader) {
    if (!waiting[*leader]) continue;
    waiting[*leader] = false;
    std::vector<Index>& component = components.emplace_back(1, *leader);
    for (std::size_t next = 0; next < component.size(); ++next) {
      for (const Index to : graph[component[next]]) {
        if (waiting[to]) component.push_back(to);
        waiting[to] = false;
      }
    }
    std::ranges::sort(component);
  }
  return components;
}

}  // namespace perron::reference
