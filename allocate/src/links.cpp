#include <algorithm>

#include "instance.hpp"

namespace perron::allocation {

Count Links::find(Index row, Index wanted) const {
  const auto end = column.begin() + start[row + 1];
  const auto place = std::lower_bound(column.begin() + start[row], end, wanted);
  return place != end && *place == wanted ? place - column.begin() : -1;
}

Square Links::dense() const {
  Square square = Square::Zero(rows(), rows());
  for (Index i = 0; i < rows(); ++i)
    for (Count at = start[i]; at < start[i + 1]; ++at) square(i, column[at]) = value[at];
  return square;
}

// Tarjan's method, without recursion.
std::vector<Index> class_levels(const Links& links) {
  constexpr Index none = -1;
  std::vector<Index> level(links.rows(), none);
  std::vector<Index> found(links.rows(), none);
  std::vector<Index> lowest(links.rows());
  std::vector<Count> next = links.start;
  std::vector<Index> path;
  std::vector<Index> waiting;
  Index visits = 0;
  Index classes = 0;
  const auto visit = [&](Index i) {
    found[i] = lowest[i] = visits++;
    path.push_back(i);
    waiting.push_back(i);
  };
  for (Index root = 0; root < links.rows(); ++root) {
    if (found[root] == none) visit(root);
    while (!path.empty()) {
      const Index i = path.back();
      if (next[i] < links.start[i + 1]) {
        const Index j = links.column[next[i]++];
        if (found[j] == none) {
          visit(j);
        } else if (level[j] == none) {
          lowest[i] = std::min(lowest[i], found[j]);
        }
        continue;
      }
      path.pop_back();
      if (lowest[i] < found[i]) {
        lowest[path.back()] = std::min(lowest[path.back()], lowest[i]);
        continue;
      }
      for (; level[i] == none; waiting.pop_back()) level[waiting.back()] = classes;
      ++classes;
    }
  }
  return level;
}

}  // namespace perron::allocation
