#pragma once

#include <map>
#include <numeric>
#include <set>

#include "edges/column_words.hpp"
#include "edges/list_sample.hpp"
#include "edges/node_names.hpp"

namespace perron::io {

/// What two columns show, taken as the ends of edges.
class NodePairs {
 public:
  NodePairs(const ListSample& sample, const EndColumns& ends) {
    // A line of units or of prose must not hide what the others are.
    const bool are_numbers = sample.holds_numbers(ends.from) && sample.holds_numbers(ends.to);
    for (const std::vector<Cell>& line : sample.lines) {
      if (are_numbers && count_numbers(line) == 0 && !sample.header.empty()) continue;
      ++lines_;
      const NameKey from = NameKey::of(line[ends.from].text);
      const NameKey to = NameKey::of(line[ends.to].text);
      are_whole = are_whole && from.is_number() && to.is_number();
      is_sorted = is_sorted && (rows_.empty() || from >= *rows_.rbegin());
      rows_.insert(from);
      columns_.insert(to);
      ++counts_[{from, to}];
    }
    are_text = !sample.holds_numbers(ends.from) && !sample.holds_numbers(ends.to) &&
               !sample.is_blank_column(ends.from) && !sample.is_blank_column(ends.to);
  }

  bool are_whole = true;
  bool are_text = false;
  bool is_sorted = true;

  bool are_distinct() const { return counts_.size() == lines_; }
  bool are_mostly_distinct() const { return 2 * counts_.size() > lines_; }
  bool share_names() const {
    return std::ranges::any_of(rows_, [&](const NameKey& key) { return columns_.contains(key); }) &&
           std::ranges::any_of(counts_,
                               [](const auto& pair) { return pair.first.first != pair.first.second; });
  }
  /// As a connected graph has them, at most one more than it has edges.
  bool have_few_names() const {
    return rows_.size() +
               std::ranges::count_if(columns_, [&](const NameKey& key) { return !rows_.contains(key); }) <=
           lines_ + 1;
  }
  /// Each pair has its mirror image.
  bool are_symmetric() const {
    return share_names() && std::ranges::all_of(counts_, [&](const auto& pair) {
             return counts_.contains({pair.first.second, pair.first.first});
           });
  }
  /// All pairs of three or more names, each as often as the others.
  bool fill_a_matrix() const {
    return rows_ == columns_ && rows_.size() > 2 && counts_.size() == rows_.size() * rows_.size() &&
           std::ranges::all_of(counts_,
                               [&](const auto& pair) { return pair.second == counts_.begin()->second; });
  }
  /// A connected graph with no loop and no edge twice, whose nodes count from 0 or 1.
  bool make_a_plain_graph() const {
    if (!are_whole || !are_distinct() || lines_ < 2) return false;
    std::set<NameKey> nodes = rows_;
    nodes.insert(columns_.begin(), columns_.end());
    if (nodes.begin()->code > 1 || nodes.rbegin()->code - nodes.begin()->code + 1 != nodes.size())
      return false;
    std::vector<std::uint64_t> parts(nodes.size() + 1);
    std::iota(parts.begin(), parts.end(), 0);
    std::size_t joins = 0;
    for (const auto& [pair, count] : counts_) {
      if (counts_.contains({pair.second, pair.first})) return false;
      const std::uint64_t one = parts[pair.first.code];
      const std::uint64_t other = parts[pair.second.code];
      joins += one == other ? 0 : 1;
      std::ranges::replace(parts, one, other);
    }
    return joins + 1 == nodes.size();
  }

 private:
  std::size_t lines_ = 0;
  std::set<NameKey> rows_;
  std::set<NameKey> columns_;
  std::map<std::pair<NameKey, NameKey>, std::size_t> counts_;
};

}  // namespace perron::io
