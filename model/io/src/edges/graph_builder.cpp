#include "edges/graph_builder.hpp"

#include "edges/options.hpp"
#include "perron/io/limits.hpp"
#include "scan_number.hpp"

namespace perron::io {

GraphBuilder::GraphBuilder(const Source& source, const ReadOptions& options, std::string format)
    : source_(source), options_(options), format_(std::move(format)) {
  if (const std::string option = column_option(options); !option.empty())
    source.refuse("is a " + format_ + " graph, and " + option + " is for long tables");
}

void GraphBuilder::add_node(const char* at, std::string_view id, std::string label) {
  const Index known = ids_.size();
  if (known == max_dimension)
    source_.refuse_at(at, "there are more nodes than the limit of " + std::to_string(known));
  if (ids_.add(NameKey::of(id)) != known)
    source_.refuse_at(at, "the node " + in_quotes(id) + " is declared twice");
  labels_.push_back(std::move(label));
}

bool GraphBuilder::is_weight(std::string_view attribute) {
  constexpr std::size_t most_remembered = 8;
  if (lower_case(attribute) == (options_.value.empty() ? "weight" : lower_case(options_.value)))
    return !options_.unweighted;
  if (other_attributes_.size() < most_remembered && !other_attributes_.contains(attribute))
    other_attributes_.emplace(attribute);
  return false;
}

Index GraphBuilder::node_named(const char* at, std::string_view id) const {
  const Index node = ids_.find(NameKey::of(id));
  if (node < 0)
    source_.refuse_at(at, "the edge ends at " + in_quotes(id) + ", which is no node of the graph");
  return node;
}

void GraphBuilder::add_edge(const char* at, std::string_view from, std::string_view to,
                            std::optional<std::string_view> weight, std::optional<bool> directed) {
  const Index row = node_named(at, from);
  const Index column = node_named(at, to);
  edges_.from.push(row);
  edges_.to.push(column);
  edges_.undirected.push_back(directed == false);
  all_say_direction_ = all_say_direction_ && directed.has_value();
  Number number = 1;
  try {
    if (weight) number = parse_number(trimmed(*weight));
  } catch (const InputError& error) {
    source_.refuse_at(at, std::string("the edge's weight: ") + error.cause());
  }
  if (number.value() < 0 && !(options_.continuous && row == column))
    source_.refuse_at(at, negative_entry(*weight));
  weights_.push(number);
  weighted_ += weight ? 1 : 0;
}

Contents GraphBuilder::finish(std::optional<Repeats> repeats) && {
  const auto count = static_cast<Count>(edges_.from.size());
  const Names others(other_attributes_.begin(), other_attributes_.end());
  const std::string on_others =
      others.empty() ? "" : "; --value names another attribute (" + sample_of(others, 8) + ")";
  if (weighted_ == 0 && count > 0 && !options_.value.empty())
    source_.refuse("no edge has the attribute " + in_quotes(options_.value) + on_others);
  edges_.notes.push_back("was read as a " + format_ + " graph of " + counted(ids_.size(), "node") + " and " +
                         counted(count, "edge"));
  if (weighted_ < count && !options_.unweighted) {
    edges_.notes.push_back(weighted_ == 0 ? "the edges have no weight, so each counts 1" + on_others
                                          : "an edge with no weight counts 1; " +
                                                std::to_string(count - weighted_) + " have none");
  }
  if (!all_say_direction_) {
    if (std::ranges::count(edges_.undirected, true) > 0 && !options_.directed)
      source_.refuse("only some edges say whether they have a direction; give --directed or --undirected");
    edges_.undirected.clear();
  }
  const bool has_labels =
      std::ranges::none_of(labels_, &std::string::empty) && distinct_labels(labels_).size() == labels_.size();
  edges_.nodes = ids_.size();
  edges_.label = [&](Index node) { return label_in_utf8(has_labels ? labels_[node] : ids_.name(node)); };
  edges_.values = std::move(weights_).finish();
  edges_.repeats = repeats;
  return assemble_edges(source_, std::move(edges_), options_);
}

}  // namespace perron::io
