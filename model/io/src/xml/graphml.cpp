#include "edges/graph_builder.hpp"
#include "readers.hpp"
#include "words.hpp"
#include "xml/document.hpp"

namespace perron::io {
namespace {

class GraphmlReader {
 public:
  GraphmlReader(const Source& source, const ReadOptions& options)
      : source_(source), graph_(source, options, "GraphML") {
    parse_xml(source, document_);
  }

  Contents read() && {
    const pugi::xml_node root = child_named(document_, "graphml");
    const pugi::xml_node graph = child_named(root, "graph");
    if (!graph) source_.refuse("the GraphML holds no graph");
    for_each_child(root, "graph", [&](pugi::xml_node each) {
      if (each != graph) refuse(each, "a second graph begins; save each in a file of its own");
    });
    if (const pugi::xml_node hyperedge = child_named(graph, "hyperedge"))
      refuse(hyperedge, "a hyperedge is no entry of a matrix");
    for_each_child(root, "key", [&](pugi::xml_node key) { read_key(key); });
    const std::optional<bool> usual = direction(graph, "edgedefault", "directed", "undirected");
    for_each_child(graph, "node", [&](pugi::xml_node node) {
      if (child_named(node, "graph")) refuse(node, "the node holds a graph of its own; ungroup it");
      graph_.add_node(place_of(node), attribute_named(node, "id"),
                      std::string(data_of(node, label_keys_).value_or("")));
    });
    for_each_child(graph, "edge", [&](pugi::xml_node edge) {
      const std::optional<bool> own = direction(edge, "directed", "true", "false");
      const std::optional<std::string_view> weight = data_of(edge, weight_keys_);
      graph_.add_edge(place_of(edge), attribute_named(edge, "source"), attribute_named(edge, "target"),
                      weight ? weight : usual_weight_, own ? own : usual);
    });
    return std::move(graph_).finish(Repeats::add);
  }

 private:
  using Keys = std::set<std::string_view>;

  const char* place_of(pugi::xml_node node) const {
    return source_.begin() + std::clamp<std::ptrdiff_t>(node.offset_debug(), 0, std::ssize(source_.bytes()));
  }
  [[noreturn]] void refuse(pugi::xml_node node, const std::string& cause) const {
    source_.refuse_at(place_of(node), cause);
  }

  /// One attribute may have several keys: NetworkX writes one for each type that its values have.
  void read_key(pugi::xml_node key) {
    const std::string_view id = attribute_named(key, "id");
    const std::string_view owner = attribute_named(key, "for");
    std::string_view name = attribute_named(key, "attr.name");
    if (name.empty() && attribute_named(key, "yfiles.type").empty()) name = id;
    if (is_among(owner, {"node", "all", ""}) && is_among(lower_case(name), {"name", "label"}))
      label_keys_.insert(id);
    if (!is_among(owner, {"edge", "all", ""}) || name.empty() || !graph_.is_weight(name)) return;
    weight_keys_.insert(id);
    if (const pugi::xml_node usual = child_named(key, "default")) usual_weight_ = usual.text().get();
  }

  static std::optional<std::string_view> data_of(pugi::xml_node owner, const Keys& keys) {
    std::optional<std::string_view> text;
    for_each_child(owner, "data", [&](pugi::xml_node data) {
      if (!text && keys.contains(attribute_named(data, "key"))) text = data.text().get();
    });
    return text;
  }

  std::optional<bool> direction(pugi::xml_node node, std::string_view name, std::string_view yes,
                                std::string_view no) const {
    const std::string word = lower_case(attribute_named(node, name));
    if (word.empty()) return std::nullopt;
    if (!is_among(word, {yes, no, "1", "0"}))
      refuse(node,
             in_quotes(name) + " is " + in_quotes(yes) + " or " + in_quotes(no) + ", not " + in_quotes(word));
    return word == yes || word == "1";
  }

  const Source& source_;
  pugi::xml_document document_;
  GraphBuilder graph_;
  Keys label_keys_;
  Keys weight_keys_;
  std::optional<std::string_view> usual_weight_;
};

}  // namespace

Contents read_graphml(const Source& source, const ReadOptions& options) {
  return GraphmlReader(source, options).read();
}

}  // namespace perron::io
