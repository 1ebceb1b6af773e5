// What stands above the edges in KONECT's and SNAP's lists, and in Matrix Market files that have lost their
// banner.
#include <algorithm>
#include <array>
#include <set>

#include "assembler.hpp"
#include "edges/list_sample.hpp"
#include "readers.hpp"

namespace perron::io {
namespace {

Names words_of(std::string_view comment) {
  std::string text = lower_case(comment_text(comment.substr(0, 256)));
  std::ranges::replace_if(
      text, [](char c) { return c == ',' || c == ':' || c == '(' || c == ')'; }, ' ');
  Names words;
  std::string_view rest = text;
  for (std::string_view word; !(word = take_word(rest)).empty();) words.emplace_back(word);
  return words;
}

/// "% sym positive", and perhaps "% edges nodes nodes".
bool read_konect(const Source& source, std::span<const std::string_view> comments, Preamble& preamble) {
  const Names words = words_of(comments[0]);
  if (!trimmed(comments[0]).starts_with('%') || words.size() != 2 ||
      !is_among(words[0], {"sym", "asym", "bip"}))
    return false;
  if (words[0] == "bip") {
    source.refuse(
        "is a bipartite KONECT list, whose two columns number different nodes; give the nodes of one side "
        "other names, and change its first line to % sym");
  }
  if (words[1] == "dynamic")
    source.refuse("is a dynamic KONECT list, which adds and removes edges; save one moment's edges");
  preamble.format = "KONECT";
  preamble.directed = words[0] == "asym";
  preamble.unweighted = words[1] == "unweighted";
  if (words[1] == "positive" || words[1].starts_with("multi")) preamble.repeats = Repeats::add;
  const Names sizes = comments.size() > 1 ? words_of(comments[1]) : Names();
  if (sizes.size() == 3) preamble.lines = whole_number(sizes[0]);
  return true;
}

std::optional<Count> count_after(const Names& words, std::string_view word) {
  const auto found = std::ranges::find(words, word);
  return words.end() - found < 2 ? std::nullopt : whole_number(found[1]);
}

Count count_lines(const Source& source, const ListSample& sample, const char* first) {
  Count count = 0;
  RecordScanner scanner({first, source.end()});
  Trail trail(source);
  for (std::string_view record; !(record = scanner.next()).empty(); trail.reach(record.data()))
    count += sample.is_comment(record) ? 0 : 1;
  return count;
}

}  // namespace

Preamble preamble_of(const Source& source, std::span<const std::string_view> comments) {
  Preamble preamble;
  if (comments.empty() || read_konect(source, comments, preamble)) return preamble;
  std::array<bool, 2> said{};
  for (const std::string_view comment : comments) {
    const Names words = words_of(comment);
    if (!words.empty() && is_among(words[0], {"directed", "undirected"}) &&
        (words.size() == 1 ||
         is_among(words[1], {"graph", "network", "edges", "edge", "weighted", "unweighted"})))
      said[words[0] == "directed" ? 1 : 0] = true;
    if (!count_after(words, "nodes") || !count_after(words, "edges")) continue;
    preamble.speaks_of_edges = true;
    preamble.lines = count_after(words, "edges");
  }
  if (said[0] != said[1]) preamble.directed = said[1];
  return preamble;
}

void take_size_line(const Source& source, ListSample& sample, std::span<const std::string_view>& records,
                    const ReadOptions& options) {
  const bool is_named = named_format(source, options) == Format::mtx;
  const bool is_table =
      options.format || options.header_rows || options.label_columns || options.set_size || options.matrices;
  if (!sample.preamble.format.empty() || sample.width > 3 || (is_table && !is_named)) return;
  std::vector<Count> sizes;
  for (const Cell& cell : split_cells(records[0], sample.delimiter, 4))
    sizes.push_back(whole_number(cell.text).value_or(-1));
  const bool is_market = sizes.size() == 3 && sizes[0] == sizes[1];
  if (std::ranges::min(sizes) < 1 || (!is_market && sizes.size() != 2)) return;
  const Count nodes = sizes[0];
  const Count promised = sizes.back();

  std::set<std::pair<Count, Count>> pairs;
  for (const std::string_view record : records.subspan(1)) {
    const std::vector<Cell> cells = split_cells(record, sample.delimiter, 3);
    const Count row = whole_number(cells[0].text).value_or(-1);
    const Count column = cells.size() < 2 ? -1 : whole_number(cells[1].text).value_or(-1);
    if (!is_named && (std::min(row, column) < (is_market ? 1 : 0) || std::max(row, column) > nodes)) return;
    pairs.emplace(row, column);
  }
  if (!is_named && (pairs.size() + 1 < records.size() || records.size() < 2 || nodes < 2)) return;
  const Count held = count_lines(source, sample, records[0].end());
  const bool could_be_entry = sizes.size() == sample.width && !is_named;
  if (held != promised) {
    // No small number of lines tells a file that is cut short from a list that begins with a loop.
    constexpr Count fewest_lines = 8;
    if (!is_market ||
        (could_be_entry && (held < fewest_lines || promised < held || promised / nodes > nodes)))
      return;
    source.refuse_at(records[0].data(), "as Matrix Market with no banner, this line promises " +
                                            std::to_string(promised) + " entries, but the file holds " +
                                            std::to_string(held));
  }
  const bool is_square = could_be_entry && held + 1 == static_cast<Count>(sample.width);
  if (is_market && is_square) {
    if (!is_blank(sample.delimiter)) return;
    source.refuse(
        "may be a 3 x 3 matrix, or Matrix Market with no banner; if its first line gives the sizes, give "
        "--format mtx, and otherwise --format txt");
  }
  if (!is_market && could_be_entry) {
    if (held < 4) return;
    source.refuse_at(records[0].data(),
                     "this line may give the numbers of nodes and edges, or be an edge; if it gives "
                     "the numbers, pass over it with --skip, and otherwise give --header 0");
  }
  sample.preamble.speaks_of_edges = true;
  if (is_market) {
    check_sparse_shape(source, nodes, nodes, promised);
    sample.preamble.format = "Matrix Market";
    sample.preamble.numbered_nodes = nodes;
  } else {
    sample.titles.emplace_back(trimmed(records[0]));
  }
  records = records.subspan(1);
}

}  // namespace perron::io
