// The entries of a long table or an edge list. Parts of the text are parsed on all cores, and their names are
// numbered in order.
#include <algorithm>

#include "edges/edges.hpp"
#include "edges/list_lines.hpp"
#include "in_order.hpp"
#include "large_array.hpp"
#include "text/cell_number.hpp"

namespace perron::io {
namespace {

std::string label_of(const NodeNames& names, Index node) {
  std::string name = names.name(node);
  if (is_own_label(name)) return name;
  return Cell{name, true}.label();
}

void renumber(ArrayBuilder<Index>& entries, const Order& places) {
  for (std::size_t at = 0; at < entries.size() && !places.empty(); ++at) entries[at] = places[entries[at]];
}

class ListReader {
 public:
  ListReader(const Source& source, const ListSample& sample, const ListColumns& columns,
             const ReadOptions& options)
      : source_(source),
        sample_(sample),
        columns_(columns),
        options_(options),
        mark_(options.decimal_mark),
        has_values_(columns.value || (sample.has_attributes && !options.unweighted)),
        keep_exact_(options.keep_exact ||
                    (options.repeats ? options.repeats : sample.preamble.repeats) == Repeats::add) {}

  Contents read() && {
    try {
      read_parts();
    } catch (const MarkSearch::Needed&) {
      mark_ = find_mark();
      read_parts();
    }
    if (edges_.from.size() == 0) refuse_empty();
    finish_names();
    edges_.nodes = names_.size();
    edges_.label = [&](Index node) { return label_of(names_, node); };
    edges_.explain_repeat = [&](Index from, Index to, Index choice) { explain_repeat(from, to, choice); };
    edges_.directed = columns_.is_directed ? true : sample_.preamble.directed;
    edges_.repeats = sample_.preamble.repeats;
    add_notes();
    if (sample_.preamble.format.empty()) join_renamed_nodes(source_, edges_, options_);
    return assemble_edges(source_, std::move(edges_), options_);
  }

 private:
  struct Part {
    const char* first = nullptr;
    const char* last = nullptr;  ///< Null if it failed.
    std::vector<NameKey> ends;   ///< Two for each line.
    std::vector<NameKey> choices;
    std::vector<bool> undirected;
    Numbers values;
    Count seen = 0;
  };

  ListLines all_lines() const {
    return {source_, sample_, columns_, options_, sample_.body.begin(), sample_.body.end()};
  }

  Part parse(const Source& source, const char* first, const char* last) const {
    Part part{first};
    NumbersBuilder values(keep_exact_);
    part.ends.reserve(std::max<std::ptrdiff_t>(last - first, 0) / 6);
    ListLines line(source, sample_, columns_, options_, first, last);
    while (line.next()) {
      part.ends.push_back(line.name(columns_.from));
      part.ends.push_back(line.name(columns_.to));
      if (has_values_) values.push(line.value(mark_));
      if (columns_.by) part.choices.push_back(line.name(*columns_.by));
      if (columns_.direction) part.undirected.push_back(line.is_undirected());
    }
    part.values = std::move(values).finish();
    part.seen = line.lines_seen();
    part.last = line.position();
    return part;
  }

  void read_parts() {
    edges_ = {};
    // The plain table then takes at most an eighth of the text's size.
    names_ = NodeNames(sample_.body.size() / 32);
    choices_ = NodeNames();
    seen_ = 0;
    for (Count node = 1; node <= sample_.preamble.numbered_nodes.value_or(0); ++node)
      names_.add({static_cast<std::uint64_t>(node)});
    const std::string_view body = sample_.body;
    const auto boundary = [&](std::size_t task) {
      const char* end =
          std::find_if(body.begin() + std::min(task * task_bytes, body.size()), body.end(), is_line_end);
      return task == 0 ? body.begin() : after_line_end(end, body.end());
    };
    NumbersBuilder values(keep_exact_);
    if (!sample_.is_whole && columns_.filters.empty()) {
      // Room that is not touched costs nothing, and spares the copies.
      const std::size_t expected = body.size() / (sample_.bytes + 1) * sample_.lines.size();
      reserve_large(edges_.from, expected);
      reserve_large(edges_.to, expected);
      if (has_values_) reserve_large(values, expected);
    }
    const char* reached = body.begin();
    Trail trail(source_);
    run_in_order(body.size() / task_bytes + 1, options_.threads, [&](std::size_t task) {
      const char* last = boundary(task + 1);
      Part guess;
      try {
        // An error's line is counted from the start of its source, so a guess has one of its own.
        const char* first = boundary(task);
        guess = parse(Source("", std::string_view(first, body.end())), first, last);
      } catch (const InputError&) {
        // The part may have begun inside a quoted cell of several lines. If not, the error comes again.
      }
      return [&, last, part = std::move(guess)]() mutable {
        if (part.last == nullptr || part.first != reached) part = parse(source_, reached, last);
        add(part, values);
        trail.reach(reached = part.last);
      };
    });
    edges_.values = std::move(values).finish();
  }

  void finish_names() {
    const Order places = names_.finish();
    run_in_order(2, edges_.from.size() > task_bytes ? options_.threads : 1, [&](std::size_t end) {
      renumber(end == 0 ? edges_.from : edges_.to, places);
      return [] {};
    });
    renumber(edges_.choices, choices_.finish());
    for (Index choice = 0; choice < choices_.size(); ++choice)
      edges_.choice_names.push_back(label_of(choices_, choice));
  }

  void add(const Part& part, NumbersBuilder& values) try {
    const std::size_t count = part.ends.size() / 2;
    nodes_.resize(part.ends.size());
    names_.add_all(part.ends, nodes_.data());
    Index* from = edges_.from.extend(count);
    Index* to = edges_.to.extend(count);
    for (std::size_t at = 0; at < count; ++at) {
      from[at] = nodes_[2 * at];
      to[at] = nodes_[2 * at + 1];
    }
    choices_.add_all(part.choices, edges_.choices.extend(part.choices.size()));
    edges_.undirected.insert(edges_.undirected.end(), part.undirected.begin(), part.undirected.end());
    values.append(part.values, 0, part.values.size());
    seen_ += part.seen;
  } catch (const InputError& error) {
    source_.refuse(error.what());
  }

  char find_mark() const {
    MarkSearch search;
    for (ListLines line = all_lines(); line.next();) {
      const std::optional<char> mark =
          search.look_at(line.value_text().value_or(""), columns_.value.value_or(0));
      if (mark) return *mark;
    }
    return search.without_evidence(source_);
  }

  Names values_in_sample(std::size_t column) const {
    Names values;
    for (const std::vector<Cell>& line : sample_.lines) values.push_back(line[column].label());
    return distinct_labels(values);
  }

  [[noreturn]] void refuse_empty() const {
    std::string cause = columns_.filters.empty() ? "the list has no lines" : "no line meets --where";
    for (const auto& [column, values] : columns_.filters)
      cause += "; " + sample_.column_text(column) + " holds " + sample_of(values_in_sample(column), 8);
    source_.refuse(cause);
  }

  void add_notes() {
    Names& notes = edges_.notes;
    const Preamble& preamble = sample_.preamble;
    const auto count = static_cast<Count>(edges_.from.size());
    notes.push_back("was read as a list of " + counted(count, "entry", "entries") +
                    (preamble.format.empty() ? "" : ", in " + preamble.format + "'s form") + ": rows from " +
                    sample_.column_text(columns_.from) + ", columns from " +
                    sample_.column_text(columns_.to) + ", and " +
                    (columns_.value ? "values from " + sample_.column_text(*columns_.value)
                     : has_values_  ? "values from the attributes, or else 1"
                                    : "each counts 1"));
    if (count < seen_) notes.push_back("--where left out " + counted(seen_ - count, "line"));
    if (preamble.lines > seen_)
      notes.push_back("its comments speak of " + counted(*preamble.lines, "edge") + ", but it lists " +
                      std::to_string(seen_) + "; it may be cut short");
    if (!sample_.titles.empty())
      notes.push_back("other text was passed over (" + sample_of(sample_.titles) + ")");
    std::string others;
    for (const std::size_t column : columns_.others)
      others += (others.empty() ? "" : ", ") + sample_.column_text(column);
    if (!others.empty())
      notes.push_back(others + (columns_.others.size() == 1 ? " was" : " were") + " not used");
    if (mark_ == ',' && !options_.decimal_mark) notes.emplace_back("the comma was taken as the decimal mark");
  }

  /// Finds the first two lines of an entry, and a column that tells them apart.
  void explain_repeat(Index from, Index to, Index choice) const {
    const std::array<std::string, 3> names{names_.name(from), names_.name(to),
                                           choice < 0 ? "" : choices_.name(choice)};
    std::optional<ListLines> first;
    for (ListLines line = all_lines(); line.next();) {
      if (line.name(columns_.from) != NameKey::of(names[0]) ||
          line.name(columns_.to) != NameKey::of(names[1]) ||
          (columns_.by && line.name(*columns_.by) != NameKey::of(names[2])))
        continue;
      if (!first) {
        first.emplace(line);
        continue;
      }
      source_.refuse_at(line.record().data(), "the entry from " + in_quotes(names[0]) + " to " +
                                                  in_quotes(names[1]) + " is on line " +
                                                  std::to_string(source_.line_at(first->record().data())) +
                                                  " too" + way_out_of_repeat(*first, line));
    }
  }

  std::string way_out_of_repeat(const ListLines& first, const ListLines& second) const {
    std::optional<std::size_t> telling;
    // Groups have few names, and measurements many.
    for (const std::size_t column : columns_.others) {
      if (first.cell(column) == second.cell(column)) continue;
      if (!telling || values_in_sample(column).size() < values_in_sample(*telling).size()) telling = column;
    }
    if (!telling) return options_.repeats ? ", with another value" : std::string("; ") + on_repeats;
    return ", with another " + sample_.column_text(*telling) + " (" + sample_of(values_in_sample(*telling)) +
           "); keep one with --where" + (columns_.by ? "" : ", or let each row choose with --by") +
           ", or see --repeats";
  }

  const Source& source_;
  const ListSample& sample_;
  const ListColumns& columns_;
  const ReadOptions& options_;
  std::optional<char> mark_;
  bool has_values_;
  bool keep_exact_;
  Edges edges_;
  NodeNames names_;
  NodeNames choices_;
  Order nodes_;
  Count seen_ = 0;
};

}  // namespace

Contents read_list(const Source& source, const ListSample& sample, const ListColumns& columns,
                   const ReadOptions& options) {
  return ListReader(source, sample, columns, options).read();
}

}  // namespace perron::io
