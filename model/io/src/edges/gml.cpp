// GML: keys with values, each a number, a string or a list of more in brackets.
#include <charconv>

#include "edges/graph_builder.hpp"
#include "perron/io/limits.hpp"
#include "readers.hpp"
#include "words.hpp"

namespace perron::io {
namespace {

class GmlTokens {
 public:
  explicit GmlTokens(std::string_view text) : rest_(text) {}

  /// A bracket, a string with its quotes, or a word. Empty at the end.
  std::string_view next() {
    constexpr std::string_view spaces = " \t\r\n\x1a";
    for (take(rest_.find_first_not_of(spaces)); rest_.starts_with('#'); take(rest_.find_first_not_of(spaces)))
      take(rest_.find_first_of("\r\n"));
    if (rest_.starts_with('[') || rest_.starts_with(']')) return take(1);
    if (rest_.starts_with('"')) return take(std::min(rest_.find('"', 1), rest_.size()) + 1);
    return take(rest_.find_first_of(" \t\r\n[]\""));
  }

 private:
  std::string_view take(std::size_t length) {
    const std::string_view token = rest_.substr(0, length);
    rest_.remove_prefix(token.size());
    return token;
  }

  std::string_view rest_;
};

std::string_view unquoted(std::string_view value) {
  return value.size() > 1 && value[0] == '"' ? value.substr(1, value.size() - 2) : value;
}

/// Strings spell other characters as HTML does.
std::string gml_label(std::string_view text) {
  std::string label;
  while (!text.empty()) {
    const std::string_view name = text[0] == '&' ? text.substr(0, text.substr(0, 10).find(';') + 1) : "";
    std::uint32_t code = name == "&amp;"    ? '&'
                         : name == "&quot;" ? '"'
                         : name == "&lt;"   ? '<'
                         : name == "&gt;"   ? '>'
                                            : 0;
    if (name.starts_with("&#")) {
      const bool is_hex = name[2] == 'x';
      std::from_chars(name.data() + (is_hex ? 3 : 2), name.data() + name.size(), code, is_hex ? 16 : 10);
    }
    const bool is_character = code > 0 && code <= 0x10ffff && (code < 0xd800 || code >= 0xe000);
    is_character ? append_utf8(label, code) : label.push_back(text[0]);
    text.remove_prefix(is_character ? name.size() : 1);
  }
  return label;
}

class GmlReader {
 public:
  GmlReader(const Source& source, const ReadOptions& options)
      : source_(source), tokens_(source.bytes()), graph_(source, options, "GML") {}

  Contents read() && {
    // Edges may come before their nodes, and before the word on their direction.
    for (const bool edges : {false, true}) {
      tokens_ = GmlTokens(source_.bytes());
      int graphs = 0;
      read_list(0, [&](const std::string& key, std::string_view value) {
        if (key != "graph" || value != "[") return false;
        if (++graphs > 1)
          source_.refuse_at(value.data(), "a second graph begins; save each in a file of its own");
        read_list(1, [&](const std::string& part, std::string_view first) {
          return read_part(part, first, edges);
        });
        return true;
      });
    }
    return std::move(graph_).finish(is_multigraph_ ? std::optional(Repeats::add) : std::nullopt);
  }

 private:
  /// `use` gets each key and the first token of its value, and says whether it has read a list that begins
  /// there.
  using Use = std::function<bool(const std::string&, std::string_view)>;

  void read_list(int depth, const Use& use) {
    for (;;) {
      const std::string_view key = tokens_.next();
      if (key == (depth == 0 ? "" : "]")) return;
      if (key.empty()) source_.refuse("the file ends inside a list; it is cut short");
      if (!is_letter(key[0]) && key[0] != '_')
        source_.refuse_at(key.data(), "expected a key, but found " + in_quotes(key));
      const std::string_view value = tokens_.next();
      if (value.empty() || value == "]")
        source_.refuse_at(key.data(), "the key " + in_quotes(key) + " has no value");
      if ((use && use(lower_case(key), value)) || value != "[") continue;
      if (depth == max_nesting) source_.refuse_at(value.data(), nested_too_deeply());
      read_list(depth + 1, nullptr);
    }
  }

  bool read_part(const std::string& key, std::string_view value, bool edges) {
    if (key == "directed" || key == "multigraph") {
      const std::string word = lower_case(unquoted(value));
      if (!is_among(word, {"0", "1", "true", "false"}))
        source_.refuse_at(value.data(), in_quotes(key) + " is 0 or 1");
      (key == "directed" ? is_directed_ : is_multigraph_) = word == "1" || word == "true";
    }
    if (value != "[" || key != (edges ? "edge" : "node")) return false;
    edges ? read_edge(value.data()) : read_node(value.data());
    return true;
  }

  void read_node(const char* at) {
    std::optional<std::string_view> id;
    std::string label;
    read_list(2, [&](const std::string& key, std::string_view value) {
      if (value == "[") return false;
      if (key == "id") id = unquoted(value);
      if (key == "label" || (key == "name" && label.empty())) label = gml_label(unquoted(value));
      return false;
    });
    if (!id) source_.refuse_at(at, "the node has no id");
    graph_.add_node(at, *id, std::move(label));
  }

  void read_edge(const char* at) {
    std::optional<std::string_view> from;
    std::optional<std::string_view> to;
    std::optional<std::string_view> weight;
    bool directed = is_directed_;
    read_list(2, [&](const std::string& key, std::string_view value) {
      if (key == "source" || key == "target") {
        (key == "source" ? from : to) = unquoted(value);
      } else if (key == "directed") {
        directed = unquoted(value) != "0";
      } else if (!is_among(key, {"id", "key", "label", "graphics"}) && graph_.is_weight(key)) {
        weight = unquoted(value);
      }
      return false;
    });
    if (!from || !to) source_.refuse_at(at, "the edge needs a source and a target");
    graph_.add_edge(at, *from, *to, weight, directed);
  }

  const Source& source_;
  GmlTokens tokens_;
  GraphBuilder graph_;
  bool is_directed_ = false;
  bool is_multigraph_ = false;
};

}  // namespace

bool is_gml(std::string_view text) {
  constexpr int most_keys = 8;  // Such as Creator and Version.
  GmlTokens tokens(text.substr(0, 1 << 16));
  for (int count = 0; count < most_keys; ++count) {
    const std::string_view key = tokens.next();
    if (key.empty() || !is_letter(key[0])) return false;
    if (tokens.next() == "[") return lower_case(key) == "graph";
  }
  return false;
}

Contents read_gml(const Source& source, const ReadOptions& options) {
  return GmlReader(source, options).read();
}

}  // namespace perron::io
