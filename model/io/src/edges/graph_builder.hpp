#pragma once

#include <set>

#include "edges/edges.hpp"
#include "edges/node_names.hpp"

namespace perron::io {

/// Collects a graph from a file that declares its nodes, and gives its edges named attributes. A text that is
/// passed to it may be an error's place, so `at` says where in the source it stood.
class GraphBuilder {
 public:
  /// Refuses the options that are for tables alone. `format` is the file's, for messages.
  GraphBuilder(const Source& source, const ReadOptions& options, std::string format);

  /// Edges name the node by `id`. The labels are used if each node has one of its own.
  void add_node(const char* at, std::string_view id, std::string label = {});
  /// Whether an attribute of edges holds their values: --value names it, and by default it is "weight".
  bool is_weight(std::string_view attribute);
  /// Both nodes must have been declared. With no weight the edge counts 1.
  void add_edge(const char* at, std::string_view from, std::string_view to,
                std::optional<std::string_view> weight, std::optional<bool> directed);
  /// `repeats` is what the format makes of parallel edges, if it allows them.
  Contents finish(std::optional<Repeats> repeats) &&;

 private:
  Index node_named(const char* at, std::string_view id) const;

  const Source& source_;
  const ReadOptions& options_;
  std::string format_;
  NodeNames ids_;
  Names labels_;
  Edges edges_;
  NumbersBuilder weights_;
  Count weighted_ = 0;
  bool all_say_direction_ = true;
  std::set<std::string, std::less<>> other_attributes_;
};

}  // namespace perron::io
