#include "edges/edges.hpp"

#include <algorithm>
#include <numeric>

#include "assembler.hpp"
#include "scan_number.hpp"
#include "words.hpp"

namespace perron::io {
namespace {

class EdgeAssembly {
 public:
  EdgeAssembly(const Source& source, Edges edges, const ReadOptions& options)
      : source_(source),
        edges_(std::move(edges)),
        options_(options),
        count_(edges_.from.size()),
        repeats_(options.repeats ? options.repeats : edges_.repeats) {
    if (options.columns) std::swap(edges_.from, edges_.to);
    note_direction();
    if (options.directed) {
      edges_.directed = options.directed;
      edges_.undirected.clear();
    }
    if (options.continuous && repeats_ == Repeats::add) refuse_negative_terms();
    if (edges_.choices.size() > 0) find_candidates();
  }

  Contents run() && {
    const Count rows = candidates_.empty() ? edges_.nodes : std::ssize(candidates_);
    const Assembler::Plan plan{.rows = rows,
                               .columns = edges_.nodes,
                               .keep_exact = options_.keep_exact,
                               .threads = options_.threads,
                               .is_pattern = edges_.values.size() == 0,
                               .is_scattered = true};
    Assembler::Merge merge;
    if (repeats_ != Repeats::add) merge = [&](const Assembler::Repeat& repeat) { return one_of(repeat); };
    const Matrix matrix = Assembler::assemble(
        source_, plan, [&](Assembler& assembler) { count_all(assembler); },
        [&](Assembler& assembler) { place_all(assembler); }, merge);
    edges_.from = edges_.to = edges_.choices = {};
    edges_.values = {};
    if (!edges_.directed && edges_.undirected.empty()) infer_direction(matrix);
    if (matrix.stored_entries() < placed_) {
      edges_.notes.emplace_back(repeats_ == Repeats::add
                                    ? "edges between the same nodes were added up"
                                    : "an edge that is listed more than once counts once");
    }
    Names labels;
    labels.reserve(edges_.nodes);
    for (Index node = 0; node < edges_.nodes; ++node) labels.push_back(edges_.label(node));
    if (candidates_.empty())
      return Table{
          .matrix = matrix, .labels = {std::move(labels)}, .notes = std::move(edges_.notes), .is_list = true};
    Names row_labels;
    for (const auto& [node, choice] : candidates_)
      row_labels.push_back(choice < 0 ? "none" : edges_.choice_names[choice]);
    return LabelledFamily{
        {matrix, std::move(set_starts_)}, std::move(labels), std::move(row_labels), std::move(edges_.notes)};
  }

 private:
  bool is_mirrored(std::size_t edge) const {
    return (edges_.undirected.empty() ? edges_.directed == false : edges_.undirected[edge]) &&
           edges_.from[edge] != edges_.to[edge];
  }
  bool has_mirrors() const { return edges_.directed == false || !edges_.undirected.empty(); }

  /// A sum would hide them from the check of the signs.
  void refuse_negative_terms() const {
    for (std::size_t edge = 0; edge < edges_.values.size(); ++edge) {
      std::pair ends(edges_.from[edge], edges_.to[edge]);
      if (edges_.values.values()[edge] >= 0 || ends.first == ends.second) continue;
      if (options_.columns) std::swap(ends.first, ends.second);
      source_.refuse("the edge from " + in_quotes(edges_.label(ends.first)) + " to " +
                     in_quotes(edges_.label(ends.second)) + ": " +
                     negative_entry(edges_.values[edge].to_string()));
    }
  }

  void note_direction() {
    const std::vector<bool>& each = edges_.undirected;
    const auto undirected = static_cast<std::size_t>(std::count(each.begin(), each.end(), true));
    if (!each.empty() && undirected % each.size() == 0) {
      edges_.directed = undirected == 0;
      edges_.undirected.clear();
    }
    if (!edges_.directed && each.empty()) return;
    const std::string said = !each.empty() ? "partly directed" : *edges_.directed ? "directed" : "undirected";
    if (!options_.directed) {
      edges_.notes.push_back("the edges are " + said + ", as the file says");
    } else if (!each.empty() || options_.directed != edges_.directed) {
      edges_.notes.push_back("the file says that the edges are " + said + ", but the option comes first");
    }
  }

  /// A node with no line of its own gets one row, of zeros.
  void find_candidates() {
    std::vector<bool> has_row(edges_.nodes);
    const auto add = [&](Index node, Index choice) {
      if (candidates_.empty() || candidates_.back() != std::pair(node, choice))
        candidates_.emplace_back(node, choice);
      has_row[node] = true;
    };
    for (std::size_t edge = 0; edge < count_; ++edge) add(edges_.from[edge], edges_.choices[edge]);
    for (std::size_t edge = 0; edge < count_ && has_mirrors(); ++edge) {
      if (is_mirrored(edge)) add(edges_.to[edge], edges_.choices[edge]);
    }
    Names ends;
    for (Index node = 0; node < edges_.nodes; ++node) {
      if (has_row[node]) continue;
      add(node, -1);
      if (ends.size() < 4) ends.push_back(edges_.label(node));
    }
    if (!ends.empty())
      edges_.notes.push_back("no line gives a choice for " + sample_of(ends) + ", so it has only zeros");
    std::ranges::sort(candidates_);
    candidates_.erase(std::unique(candidates_.begin(), candidates_.end()), candidates_.end());
    set_starts_.resize(edges_.nodes + 1);
    for (const auto& [node, choice] : candidates_) ++set_starts_[node + 1];
    std::partial_sum(set_starts_.begin(), set_starts_.end(), set_starts_.begin());
  }

  Count row_of(Index node, std::size_t edge) const {
    if (candidates_.empty()) return node;
    const auto first = candidates_.begin();
    return std::lower_bound(first + set_starts_[node], first + set_starts_[node + 1],
                            std::pair(node, edges_.choices[edge])) -
           first;
  }
  Count first_row(Index node) const { return candidates_.empty() ? node : set_starts_[node]; }

  /// The edges as they are listed come first, and then the mirror images.
  template <class Use>
  void for_each_entry(const Use& use) const {
    for (std::size_t edge = 0; edge < count_; ++edge)
      use(row_of(edges_.from[edge], edge), edges_.to[edge], edge);
    if (!has_mirrors()) return;
    for (std::size_t edge = 0; edge < count_; ++edge) {
      if (is_mirrored(edge)) use(row_of(edges_.to[edge], edge), edges_.from[edge], edge);
    }
  }

  void count_all(Assembler& assembler) {
    Count entries = 0;
    for_each_entry([&](Count row, Index, std::size_t) {
      assembler.count(row);
      ++entries;
    });
    placed_ = entries;
  }

  void place_all(Assembler& assembler) const {
    const Numbers& values = edges_.values;
    if (values.size() == 0) {
      for_each_entry([&](Count row, Index column, std::size_t) { assembler.place(row, column); });
    } else if (values.is_rounded() && values.has_exact()) {
      for_each_entry(
          [&](Count row, Index column, std::size_t edge) { assembler.place(row, column, values[edge]); });
    } else {
      assembler.take_rounding_of(values);
      for_each_entry([&, doubles = values.values()](Count row, Index column, std::size_t edge) {
        assembler.place(row, column, doubles[edge]);
      });
    }
  }

  /// An undirected edge may be listed in both orders. Any other repeat needs --repeats.
  Number one_of(const Assembler::Repeat& repeat) {
    if (listed_.empty()) {
      listed_.resize(first_row(edges_.nodes));
      for (std::size_t edge = 0; edge < count_; ++edge) ++listed_[row_of(edges_.from[edge], edge)];
    }
    const auto direct =
        std::ranges::count_if(repeat.ranks, [&](Count rank) { return rank < listed_[repeat.row]; });
    const bool is_repeated = direct > 1 || std::ssize(repeat.ranks) - direct > 1;
    const auto differs = [&](const Number& term) { return term.value() != repeat.terms[0].value(); };
    if ((repeats_ || !is_repeated) && std::ranges::none_of(repeat.terms, differs)) return repeat.terms[0];

    auto [from, choice] =
        candidates_.empty() ? std::pair(static_cast<Index>(repeat.row), -1) : candidates_[repeat.row];
    Index to = repeat.column;
    if (options_.columns != (is_repeated && direct < 2)) std::swap(from, to);
    const std::string pair = in_quotes(edges_.label(from)) + " to " + in_quotes(edges_.label(to));
    if (!is_repeated)
      source_.refuse("the edge from " + pair +
                     " and the one back have different values, so it is not undirected");
    if (edges_.explain_repeat) edges_.explain_repeat(from, to, choice);
    source_.refuse("the edge from " + pair + " is listed more than once" +
                   (repeats_ ? ", with different values" : std::string("; ") + on_repeats));
  }

  bool has_entry(const Matrix& matrix, Index node, Index column) const {
    for (Count index = first_row(node); index < first_row(node + 1); ++index) {
      const Row row = matrix.row(index);
      if (std::binary_search(row.columns, row.columns + row.size, column)) return true;
    }
    return false;
  }

  /// An undirected list gives each edge once. So one that gives a pair in both orders means each line as it
  /// stands.
  void infer_direction(const Matrix& matrix) {
    bool has_pair = false;
    for (Index node = 0; node < edges_.nodes; ++node) {
      for (Count index = first_row(node); index < first_row(node + 1); ++index) {
        const Row row = matrix.row(index);
        for (const Index other : std::span(row.columns, row.size)) {
          if (other == node) continue;
          has_pair = true;
          if (!has_entry(matrix, other, node)) continue;
          edges_.notes.emplace_back(
              "a pair of nodes appears in both orders, so each line is one directed edge");
          return;
        }
      }
    }
    if (!has_pair) return;
    source_.refuse(
        "is a list of edges that does not say whether they have a direction, and no pair of nodes appears in "
        "both orders; if each goes both ways give --undirected, and otherwise --directed");
  }

  const Source& source_;
  Edges edges_;
  const ReadOptions& options_;
  std::size_t count_;
  std::optional<Repeats> repeats_;
  std::vector<std::pair<Index, Index>> candidates_;  ///< With choices: each row's node and choice.
  std::vector<Count> set_starts_;
  std::vector<Index> listed_;  ///< For each row, its entries that are no mirror images.
  Count placed_ = 0;
};

}  // namespace

Contents assemble_edges(const Source& source, Edges edges, const ReadOptions& options) {
  if (edges.nodes == 0) source.refuse("the graph has no nodes");
  if (options.set_size > 1 || options.matrices > 1) {
    source.refuse("is a list of entries, whose labels give each its place, so " +
                  std::string(options.set_size ? "--set-size" : "--matrices") + " does not apply; see --by");
  }
  return EdgeAssembly(source, std::move(edges), options).run();
}

}  // namespace perron::io
