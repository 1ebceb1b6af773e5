// Long tables, edge lists and graph files, written here from a known matrix.
#include <array>

#include "checks/reading.hpp"

namespace perron::fuzz {
namespace {

struct Link {
  int from = 0;
  int to = 0;
  int choice = 0;
  Rational weight;
};

/// One or more matrices as links in any order. Each node has a loop in each, so that none is missing.
struct Network {
  int nodes = 0;
  int choices = 1;
  bool directed = true;
  bool weighted = true;
  std::vector<Link> links;

  Network(Source& source, int choice_count)
      : nodes(source.between(2, 5)),
        choices(choice_count),
        directed(source.one_in(2)),
        weighted(!source.one_in(3)) {
    std::vector<Link> others;
    for (int choice = 0; choice < choices; ++choice) {
      const Rows weights = draw_decimals(source, nodes, nodes);
      for (int from = 0; from < nodes; ++from) {
        for (int to = 0; to < (directed ? nodes : from + 1); ++to) {
          if (from != to && weights[from][to] == 0) continue;
          (from == to ? links : others)
              .push_back({from, to, choice, weighted ? weights[from][to] : Rational(1)});
          if (!directed && from != to && source.one_in(2)) std::swap(others.back().from, others.back().to);
        }
      }
    }
    // The loops come first, so that names appear in the nodes' order.
    source.shuffle(others);
    links.insert(links.end(), others.begin(), others.end());
  }

  Rows rows(bool transposed) const {
    Rows result(static_cast<std::size_t>(nodes) * choices, Entries(nodes));
    for (const Link& link : links) {
      if (!directed || !transposed) result[link.from * choices + link.choice][link.to] = link.weight;
      if (!directed || transposed) result[link.to * choices + link.choice][link.from] = link.weight;
    }
    return result;
  }
};

Saved draw_list(Source& source) {
  const Network network(source, source.pick({1, 1, 2, 3}));
  const auto delimiter = source.pick<std::string>({",", ";", "\t", " ", ", "});
  const auto line_end = source.pick<std::string>({"\n", "\r\n", "\r"});
  const auto quote = source.pick<std::string>({"", "\""});
  const char mark = delimiter == ";" && source.one_in(2) ? ',' : '.';
  const auto stem = source.pick<std::string>({"", "n", "a_longer_name_"});
  const int step = source.pick({1, 1000003});
  const auto [from, to] = source.pick<std::pair<std::string, std::string>>(
      {{"from", "to"}, {"Source", "Target"}, {"age_from", "age_to"}});
  const bool has_type = source.one_in(3);
  const bool is_filtered = source.one_in(3);

  Saved saved{"input.csv"};
  saved.options.columns = source.one_in(4);
  saved.rows = network.rows(saved.options.columns);
  if (!has_type) saved.options.directed = network.directed;
  if (network.choices > 1) saved.options.by = "year";
  if (is_filtered) saved.options.where = {{"site", "wet"}};
  std::vector<int> order{0, 1, 2, 3, 4, 5};
  source.shuffle(order);
  const std::array used{true,     true,       network.weighted, network.choices > 1 || source.one_in(3),
                        has_type, is_filtered};
  const auto add_line = [&](const std::array<std::string, 6>& cells) {
    std::string line;
    for (const int column : order)
      line += used[column] ? (line.empty() ? "" : delimiter) + quote + cells[column] + quote : "";
    saved.contents += line + line_end;
  };
  if (source.one_in(4)) saved.contents += "# a comment" + line_end;
  add_line({from, to, "weight", "year", "Type", "site"});
  for (const Link& link : network.links) {
    const auto name = [&](int node) { return stem + std::to_string(node * step); };
    const std::string year = std::to_string(2011 + link.choice);
    const std::string type = network.directed ? "Directed" : "Undirected";
    add_line({name(link.from), name(link.to), decimal_text(link.weight, mark), year, type, "wet"});
    if (is_filtered && source.one_in(2)) add_line({name(link.from), name(9), "7", year, type, "dry"});
  }
  return saved;
}

/// SNAP's, KONECT's, and Matrix Market with no banner.
Saved draw_bare_list(Source& source) {
  const Network network(source, 1);
  const int form = source.below(3);
  const std::string count = std::to_string(network.links.size());
  const std::string nodes = std::to_string(network.nodes);
  Saved saved{form == 2 ? "input.mtx" : "input.txt"};
  saved.rows = network.rows(false);
  if (form == 0) {
    saved.contents = std::string(network.directed ? "# Directed" : "# Undirected") +
                     " graph\n# Nodes: " + nodes + " Edges: " + count + "\n# FromNodeId ToNodeId" +
                     (network.weighted ? " Weight\n" : "\n");
  } else if (form == 1) {
    saved.contents = std::string(network.directed ? "% asym" : "% sym") +
                     (network.weighted ? " posweighted\n" : " unweighted\n");
  } else {
    saved.contents = nodes + " " + nodes + " " + count + "\n";
    saved.options.directed = network.directed;
  }
  for (const Link& link : network.links) {
    saved.contents += std::to_string(link.from + 1) + " " + std::to_string(link.to + 1) +
                      (network.weighted ? " " + decimal_text(link.weight) : "") + "\n";
  }
  return saved;
}

Saved draw_graph_file(Source& source) {
  const Network network(source, 1);
  const int format = source.below(3);
  const auto line_end = source.pick<std::string>({"\n", "\r\n"});
  Saved saved{"input.txt"};
  saved.options.columns = source.one_in(4);
  saved.rows = network.rows(saved.options.columns);
  const auto add = [&](const std::string& pajek, const std::string& gml, const std::string& graphml) {
    saved.contents += std::array{pajek, gml, graphml}[format] + line_end;
  };
  add("*Vertices " + std::to_string(network.nodes),
      std::string("graph [ directed ") + (network.directed ? "1" : "0"),
      std::string("<graphml><key id='w' for='edge' attr.name='weight'/><graph edgedefault='") +
          (network.directed ? "" : "un") + "directed'>");
  for (int node = 1; node <= network.nodes; ++node) {
    const std::string id = std::to_string(node);
    add(id + " \"node " + id + "\"", "node [ id " + id + " label \"&#97;" + id + "\" ]",
        "<node id='" + id + "'/>");
  }
  add(network.directed ? "*Arcs" : "*Edges", "", "");
  for (const Link& link : network.links) {
    const std::string from = std::to_string(link.from + 1);
    const std::string to = std::to_string(link.to + 1);
    const auto weight = [&](const char* before, const char* after) {
      return network.weighted ? before + decimal_text(link.weight) + after : "";
    };
    add(from + " " + to + weight(" ", ""),
        "edge [ source " + from + " target " + to + weight(" weight ", "") + " ]",
        "<edge source='" + from + "' target='" + to + "'>" + weight("<data key='w'>", "</data>") + "</edge>");
  }
  add("", "]", "</graph></graphml>");
  return saved;
}

}  // namespace

void check_list_reader(Trial& trial) {
  check_saved(trial, trial.source.one_in(3) ? draw_bare_list : draw_list);
}
void check_graph_reader(Trial& trial) { check_saved(trial, draw_graph_file); }

}  // namespace perron::fuzz
