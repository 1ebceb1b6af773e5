#include "edges/list_columns.hpp"

#include <algorithm>

#include "labels/matching.hpp"

namespace perron::io {
namespace {

class ColumnChoice {
 public:
  ColumnChoice(const Source& source, const ListSample& sample, const ReadOptions& options)
      : source_(source), sample_(sample), options_(options), uses_(sample.width) {}

  ListColumns run(const ListSigns& signs) && {
    choose_ends(signs.ends);
    if (!options_.by.empty()) columns_.by = take(named("--by", options_.by), "--by");
    if (!options_.value.empty() && !sample_.has_attributes)
      columns_.value = take(named("--value", options_.value), "--value");
    for (const Filter& filter : options_.where) add_filter(filter);
    for (std::size_t column = 0; column < sample_.width; ++column) {
      if (uses_[column].empty() && holds_directions(column))
        columns_.direction = take(column, "the direction");
    }
    if (!columns_.value && !options_.unweighted && !sample_.preamble.unweighted) choose_value();
    for (std::size_t column = 0; column < sample_.width; ++column) {
      if (is_free(column)) columns_.others.push_back(column);
    }
    if (columns_.by && plain_word(name_of(*columns_.by)) == "action") columns_.is_directed = true;
    if (sample_.may_have_header) check_first_line();
    return columns_;
  }

 private:
  std::string name_of(std::size_t column) const {
    return sample_.header.empty() ? "" : sample_.header[column];
  }
  bool is_free(std::size_t column) const {
    return uses_[column].empty() && !sample_.is_blank_column(column) &&
           (sample_.header.empty() || column > 0 || !names_line_numbers(name_of(column)));
  }

  std::size_t named(const std::string& option, const std::string& name) const {
    const Names& header = sample_.header;
    for (const auto fold : {+[](std::string_view text) { return std::string(text); }, lower_case}) {
      const auto is_it = [&](const std::string& each) { return fold(each) == fold(name); };
      const auto count = std::ranges::count_if(header, is_it);
      if (count == 1) return std::ranges::find_if(header, is_it) - header.begin();
      if (count > 1)
        source_.refuse(option + ": several columns are named " + in_quotes(name) +
                       "; give a position, from 1");
    }
    const Count position = whole_number(name).value_or(0);
    if (position >= 1 && position <= static_cast<Count>(sample_.width)) return position - 1;
    const std::string range = "a position from 1 to " + std::to_string(sample_.width);
    source_.refuse(option + ": there is no column " + in_quotes(name) +
                   (header.empty() ? "; the table has no header, so give " + range
                                   : "; give one of " + sample_of(header, 12) + ", or " + range));
  }

  std::size_t take(std::size_t column, const std::string& use) {
    if (!uses_[column].empty())
      source_.refuse(sample_.column_text(column) + " cannot serve for both " + uses_[column] + " and " + use);
    uses_[column] = use;
    return column;
  }

  void choose_ends(const std::optional<EndColumns>& ends) {
    if (!ends && (options_.from.empty() || options_.to.empty()))
      source_.refuse("name the columns of each entry's row and column with --from and --to");
    std::size_t from = options_.from.empty() ? ends->from : named("--from", options_.from);
    std::size_t to = options_.to.empty() ? ends->to : named("--to", options_.to);
    // One option alone turns the usual pair round.
    if (from == to && options_.to.empty()) to = ends->from;
    if (from == to && options_.from.empty()) from = ends->to;
    columns_.from = take(from, "--from");
    columns_.to = take(to, "--to");
    columns_.is_directed =
        ends && ends->is_directed && std::minmax(from, to) == std::minmax(ends->from, ends->to);
  }

  void add_filter(const Filter& filter) {
    const std::size_t column = named("--where", filter.column);
    if (uses_[column].empty()) uses_[column] = "--where";
    auto& filters = columns_.filters;
    auto known = std::ranges::find(filters, column, &std::pair<std::size_t, Names>::first);
    if (known == filters.end()) known = filters.emplace(known, column, Names());
    known->second.emplace_back(trimmed(filter.value));
  }

  bool holds_directions(std::size_t column) const {
    return std::ranges::all_of(sample_.lines,
                               [&](const std::vector<Cell>& line) {
                                 return is_among(lower_case(line[column].text), {"directed", "undirected"});
                               }) ||
           (lower_case(name_of(column)) == "type" &&
            is_among(lower_case(sample_.lines[0][column].text), {"directed", "undirected"}));
  }

  /// Seconds since 1970, from 1989 to 2096.
  bool holds_times(std::size_t column) const {
    return std::ranges::all_of(sample_.lines, [&](const std::vector<Cell>& line) {
      const Count value = whole_number(line[column].text).value_or(0);
      return value > 600'000'000 && value < 4'000'000'000;
    });
  }

  void choose_value() {
    std::vector<std::size_t> numeric;
    std::vector<std::size_t> well_named;
    for (std::size_t column = 0; column < sample_.width; ++column) {
      if (!uses_[column].empty()) continue;
      const std::string name = name_of(column);
      const bool is_last = sample_.header.empty() && column == std::max(columns_.from, columns_.to) + 1;
      const bool has_any_number = std::ranges::any_of(
          sample_.lines, [&](const std::vector<Cell>& line) { return line[column].is_number(); });
      if (names_values(name) || (is_last && sample_.preamble.format == "KONECT"))
        well_named.push_back(column);
      if (has_any_number && (sample_.header.empty() || (!names_line_numbers(name) && !names_groups(name)) ||
                             (column + 1 == sample_.width && name.empty())))
        numeric.push_back(column);
    }
    const std::vector<std::size_t>& candidates = well_named.empty() ? numeric : well_named;
    if (candidates.empty()) return;
    if (candidates.size() > 1) {
      std::string list;
      for (const std::size_t column : candidates)
        list += (list.empty() ? "" : ", ") + sample_.column_text(column);
      source_.refuse("several columns could hold the entries (" + list + "); name one with --value");
    }
    if (well_named.empty() && holds_times(candidates[0])) {
      source_.refuse(sample_.column_text(candidates[0]) +
                     " seems to hold times, and not entries; if so give --unweighted, and "
                     "otherwise name it with --value");
    }
    columns_.value = take(candidates[0], "--value");
  }

  /// A header of unknown words looks like an edge between two nodes that have no other.
  void check_first_line() const {
    const std::vector<Cell>& first = sample_.lines[0];
    if (sample_.delimiter == any_blanks || sample_.lines.size() < 2) return;
    const std::string_view rest(first[columns_.to].text.end(), sample_.body.end());
    for (const std::size_t column : {columns_.from, columns_.to}) {
      if (rest.find(first[column].text) != std::string_view::npos) return;
    }
    source_.refuse_at(
        first[0].text.data(),
        "this line may be a header or an edge; if it is a header give --header 1, and otherwise --header 0");
  }

  const Source& source_;
  const ListSample& sample_;
  const ReadOptions& options_;
  ListColumns columns_;
  Names uses_;
};

}  // namespace

ListColumns list_columns(const Source& source, const ListSample& sample, const ListSigns& signs,
                         const ReadOptions& options) {
  return ColumnChoice(source, sample, options).run(signs);
}

}  // namespace perron::io
