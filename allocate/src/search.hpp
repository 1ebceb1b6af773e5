// Branch and bound, with the least bound first. search.cpp has the loop, and trim.cpp what narrows a box.
#pragma once

#include <queue>

#include "barrier.hpp"
#include "incumbent.hpp"
#include "relaxation.hpp"
#include "tree.hpp"

namespace perron::allocation {

class Search {
 public:
  /// For a target, the tree excludes the radius `beyond`. A value times `unit` is what the user sees.
  Search(const Instance& instance, Incumbent& incumbent, Reciprocity reciprocity, double beyond, double unit,
         Watch& watch);

  /// It ends when the bounds meet, when doubles can do no more, or when the watch is stopped.
  void run();

  Count boxes() const { return boxes_; }
  const Tree& tree() const { return tree_; }
  const std::optional<Symmetric>& symmetric() const { return symmetric_; }

 private:
  struct Open {
    Tree::Node node = Tree::root;
    Box box;
    double bound = 0;
    bool by_vectors = true;  ///< False once flows have done better.
    int failures = 0;        ///< Of Newton's method, in the boxes that this one came from.

    bool operator<(const Open& other) const {
      return std::pair(bound, node) > std::pair(other.bound, other.node);
    }
  };

  /// The bound at which a box is done.
  double enough() const;
  Goal goal() const;
  bool is_done(const Open& open) const { return tree_.proof(open.node).bound >= enough(); }
  void use(const Open& open, const std::shared_ptr<const Cut>& cut);
  void enqueue(Open open);
  bool may_go_on();
  void report();

  void choose_diagonal(const Box& box);
  void bound_large(Open& open);
  void examine(Open open);
  std::optional<Relaxed> relax(Open& open);
  bool improves(const Vector& point);
  void branch(Open open, Index group, double at);

  /// Gives the part of the box above or below a share to a new leaf.
  void cut_off(Open& open, Index group, double at, bool above, Proof proof);
  Proof by_cost(const Box& box) const;
  Proof by_floor(fast::ScaledVector floor, double radius) const;
  std::optional<Proof> checked_floor(const Vector& floor, const Vector& left) const;
  void bound_corner(const Open& open);
  void trim_by_cost(Open& open);
  bool trim_by_floors(Open& open);
  void trim_by_cut(Open& open, const std::shared_ptr<const Cut>& cut);

  const Instance& instance_;
  Incumbent& incumbent_;
  Reciprocity reciprocity_;
  double beyond_;
  double unit_;
  Watch& watch_;
  Square matrix_;
  std::optional<Symmetric> symmetric_;
  Tree tree_;
  std::priority_queue<Open> queue_;
  double stuck_ = infinity;  ///< The least bound of a box that doubles cannot improve.
  Count boxes_ = 0;
};

}  // namespace perron::allocation
