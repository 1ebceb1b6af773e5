#include "tree.hpp"

#include <unordered_map>

#include "radius.hpp"

namespace perron::allocation {
namespace {

std::vector<Rational> exact_list(const Vector& values, std::int64_t shift) {
  std::vector<Rational> list;
  list.reserve(values.size());
  for (const double value : values) list.push_back(exactly(value, shift));
  return list;
}

checker::SymmetricPart exact_part(const Instance& instance, const Symmetric& part) {
  checker::SymmetricPart exact;
  for (Index i = 0; i < instance.size; ++i) {
    exact.matrix.push_back(exact_list(part.matrix.row(i).head(i + 1), instance.radius_exponent));
    exact.factor.push_back(exact_list(part.factor.row(i).head(i + 1), instance.radius_exponent / 2));
  }
  exact.diagonal = exact_list(part.diagonal, instance.radius_exponent);
  return exact;
}

checker::Cut exact_cut(const Instance& instance, const Cut& cut) {
  checker::Cut exact{.kind = cut.kind};
  if (cut.kind == Cut::Kind::floor) exact.floor = unbalanced(instance, cut.floor);
  for (const Vector& z : cut.vectors) exact.vectors.push_back(exact_list(z, 0));
  for (Index i = 0; cut.kind == Cut::Kind::flow && i < instance.size; ++i) {
    checker::SparseList<Rational>& row = exact.flow.emplace_back();
    for (Count at = instance.links.start[i]; at < instance.links.start[i + 1]; ++at) {
      if (cut.flow[at] == 0) continue;
      row.index.push_back(instance.links.column[at]);
      row.value.emplace_back(cut.flow[at]);
    }
  }
  return exact;
}

}  // namespace

void Tree::prove(Node leaf, Proof proof) {
  if (proof.cut && proof.cut != nodes_[leaf].proof.cut) {
    const Cut& cut = *proof.cut;
    numbers_ += static_cast<double>(cut.floor.mantissa.size() + cut.flow.size()) +
                static_cast<double>(cut.vectors.size()) * instance_.size * (1 + instance_.size / 50.0);
  }
  nodes_[leaf].proof = std::move(proof);
}

Tree::Node Tree::split(Node leaf, Index group, double at) {
  const Node child = nodes_.size();
  const Entry heir{std::exchange(nodes_[leaf], {{}, child, group, at}).proof};
  nodes_.insert(nodes_.end(), 2, heir);
  numbers_ += 10 + instance_.size / 50.0;
  return child;
}

double Tree::bound() const {
  double least = infinity;
  for (const Entry& node : nodes_)
    if (node.lower_child == root) least = std::min(least, node.proof.bound);
  return least;
}

void Tree::write(const std::optional<Symmetric>& part, checker::Allocation& allocation) const {
  using Kind = checker::TreeNode::Kind;
  std::unordered_map<const Cut*, Index> positions;
  for (std::vector<Node> waiting{root}; !waiting.empty();) {
    const Entry& node = nodes_[waiting.back()];
    waiting.pop_back();
    if (node.lower_child != root) {
      const Rational most = Rational::of(instance_.groups.max_coverage[node.group]);
      const bool at_end = node.at == instance_.most[node.group];
      allocation.tree.push_back({Kind::split, node.group, at_end ? most : std::min(exactly(node.at), most)});
      waiting.insert(waiting.end(), {node.lower_child + 1, node.lower_child});
    } else if (const Cut* cut = node.proof.cut.get()) {
      const auto [place, is_new] = positions.emplace(cut, static_cast<Index>(positions.size()));
      if (is_new) allocation.cuts.push_back(exact_cut(instance_, *cut));
      if (cut->kind == Cut::Kind::vectors && !allocation.symmetric)
        allocation.symmetric = exact_part(instance_, *part);
      allocation.tree.push_back(
          {Kind::cut, place->second, exactly(node.proof.multiplier, instance_.cost_exponent)});
    } else {
      allocation.tree.emplace_back();
    }
  }
}

}  // namespace perron::allocation
