// The tree of the search, which becomes that of the certificate.
#pragma once

#include "cut.hpp"
#include "symmetric.hpp"

namespace perron::allocation {

class Tree {
 public:
  using Node = std::size_t;
  static constexpr Node root = 0;

  explicit Tree(const Instance& instance) : instance_(instance), nodes_(1) {}

  const Proof& proof(Node leaf) const { return nodes_[leaf].proof; }
  void prove(Node leaf, Proof proof);
  /// Returns the child with the lower shares; the other is the next. Both inherit the leaf's proof.
  Node split(Node leaf, Index group, double at);

  /// The least bound of the leaves.
  double bound() const;
  /// Whether a larger tree would take too much memory, and too long to check.
  bool is_full() const { return numbers_ > 6e6; }
  /// Sets `symmetric`, `cuts` and `tree`.
  void write(const std::optional<Symmetric>& part, checker::Allocation& allocation) const;

 private:
  struct Entry {
    Proof proof;
    Node lower_child = root;  ///< `root` in a leaf.
    Index group = 0;
    double at = 0;
  };

  const Instance& instance_;
  std::vector<Entry> nodes_;
  double numbers_ = 0;  ///< How many the check would handle, at most.
};

}  // namespace perron::allocation
