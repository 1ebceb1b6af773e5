#include "edges/list_signs.hpp"

#include <algorithm>
#include <set>

#include "edges/node_pairs.hpp"
#include "edges/options.hpp"
#include "readers.hpp"

namespace perron::io {
namespace {

using Verdict = ListSigns::Verdict;

class Weighing {
 public:
  Weighing(const Source& source, const ListSample& sample, Count dimension, const ReadOptions& options)
      : source_(source),
        sample_(sample),
        options_(options),
        lines_(sample.lines.size()),
        dimension_(dimension) {
    for (std::size_t column = 0; column < sample.width; ++column) {
      if (sample.is_blank_column(column) || (column == 0 && numbers_the_lines())) continue;
      filled_.push_back(column);
      numeric_ += sample.holds_numbers(column) ? 1 : 0;
    }
    named_ = end_columns(sample.header);
  }

  ListSigns run() {
    const bool has_header = !sample_.header.empty();
    std::optional<EndColumns> ends = named_;
    if (!has_header && filled_.size() > 1) ends = EndColumns{filled_[0], filled_[1]};
    if (!sample_.preamble.format.empty() || sample_.has_attributes) return {Verdict::list, ends};
    if (is_said_to_be_list(source_, options_)) return said_list(ends);
    if (options_.label_columns || filled_.size() < 2 || labels_match_header()) return {};
    if (ends) {
      const NodePairs pairs(sample_, *ends);
      if (is_list(pairs)) return {Verdict::list, ends};
      if (!has_header) return without_header(pairs);
    }
    return with_other_header();
  }

 private:
  /// A first column of distinct names, with none of its own, as R and pandas write.
  bool numbers_the_lines() const {
    return sample_.width > 2 && !sample_.header.empty() && names_line_numbers(sample_.header[0]) &&
           !(plain_word(sample_.header[0]) == "index" && plain_word(sample_.header[1]) == "variable");
  }
  bool is_square() const { return dimension_ > 1; }
  bool has_value_name() const {
    const auto is_value = [&](const std::string& name) { return names_values(name); };
    const bool is_triplet = named_ && lower_case(sample_.header[named_->from]) == "i" &&
                            is_among(lower_case(sample_.header.back()), {"x", "v"});
    return is_triplet || std::ranges::any_of(sample_.header, is_value);
  }
  bool is_given_a_shape() const { return options_.set_size || options_.matrices || options_.header_rows > 0; }

  /// A matrix has a column of labels that its header repeats.
  bool labels_match_header() const {
    const std::set<std::string> names(sample_.header.begin(), sample_.header.end());
    for (std::size_t column = 0; column < std::min<std::size_t>(sample_.width, 4) && !names.empty();
         ++column) {
      std::set<std::string> found;
      for (const std::vector<Cell>& line : sample_.lines) {
        if (std::string label = line[column].label(); !label.empty() && names.contains(label))
          found.insert(std::move(label));
      }
      const bool is_end = named_ && named_->is_plain && (column == named_->from || column == named_->to);
      if (found.size() > 1 && !is_end) return true;
    }
    return false;
  }

  ListSigns said_list(std::optional<EndColumns> ends) const {
    const bool has_columns = !options_.from.empty() && !options_.to.empty();
    const bool is_plain = named_ && named_->is_plain;
    if (!has_columns && !is_plain && (labels_match_header() || dimension_ > 3)) {
      refuse_list_options(source_, options_, "a square table, and no list");
      return {};
    }
    if (!sample_.header.empty() && !ends && filled_.size() == 2) ends = EndColumns{filled_[0], filled_[1]};
    if (ends || has_columns) return {Verdict::list, ends};
    const std::optional<EndColumns> likely = likely_ends();
    source_.refuse("the header does not show which columns name each entry's row and column; " +
                   (likely ? hint_for(*likely)
                           : "name them with --from and --to (" + sample_of(sample_.header, 12) + ")"));
  }

  /// A list has few columns. And "source" and "target" may be two of a matrix's states, if others stand
  /// between.
  bool is_square_by_chance(const NodePairs& pairs) const {
    constexpr Count most_columns = 8;
    if (dimension_ > most_columns) return false;
    const auto [first, last] = std::minmax(named_->from, named_->to);
    const auto is_known = [](const std::string& name) {
      return names_groups(name) || names_line_numbers(name);
    };
    if (has_value_name() || plain_word(sample_.header[named_->from]) != "source" ||
        std::all_of(sample_.header.begin() + first + 1, sample_.header.begin() + last, is_known))
      return true;
    if (!pairs.are_distinct() || !pairs.share_names()) return false;
    source_.refuse("may be a matrix or a long table; " + hint_for(*named_) + "; for a matrix, see --labels");
  }

  bool is_list(const NodePairs& pairs) const {
    const bool are_names = pairs.are_whole || pairs.are_text;
    if (named_ && (named_->is_plain || has_value_name()))
      return is_square() ? are_names && is_square_by_chance(pairs)
                         : named_->is_plain || are_names || lines_ > numeric_;
    if (is_square()) return false;
    if (pairs.are_text) return lines_ > 1 && (pairs.share_names() || numeric_ == 1 || !sample_.is_whole);
    if (!pairs.are_whole || is_given_a_shape()) return false;
    const Preamble& preamble = sample_.preamble;
    const bool is_announced =
        preamble.speaks_of_edges &&
        (!sample_.is_whole || preamble.lines.value_or(lines_) == static_cast<Count>(lines_));
    return is_announced || (filled_.size() <= 3 && numbers_show_a_list(pairs));
  }

  /// Whole numbers alone may be a stack of small matrices, but hardly one with this much order in it.
  bool numbers_show_a_list(const NodePairs& pairs) const {
    constexpr std::size_t many_lines = 1000;
    constexpr std::size_t fewest_sorted = 6;
    const std::size_t width = filled_.size();
    if (!sample_.is_whole || lines_ >= many_lines) return pairs.are_mostly_distinct();
    if (!pairs.are_distinct() || !pairs.share_names() || lines_ <= width) return false;
    // The first line may be a header of numbers.
    if (lines_ == width + 1) return pairs.are_symmetric() && width > 2;
    const bool only_last_has_fractions =
        width == 3 && std::ranges::any_of(sample_.lines, [&](const std::vector<Cell>& line) {
          return line[filled_[2]].is_number() && !NameKey::of(line[filled_[2]].text).is_number();
        });
    return only_last_has_fractions || pairs.are_symmetric() ||
           (pairs.have_few_names() && (lines_ % width != 0 || (pairs.is_sorted && lines_ >= fewest_sorted)));
  }

  ListSigns without_header(const NodePairs& pairs) const {
    if (filled_.size() > 3) return with_other_header();
    const std::string hint = "if each line is an edge, give --directed or --undirected";
    if (pairs.are_text && !is_square()) return {Verdict::may_list, std::nullopt, hint};
    if (!pairs.are_whole || !pairs.share_names() || !pairs.have_few_names() || !pairs.are_mostly_distinct() ||
        is_given_a_shape())
      return {};
    const bool quotes_mark_labels =
        sample_.lines[0][filled_[0]].quoted && !sample_.lines[0][filled_[1]].quoted;
    return {pairs.make_a_plain_graph() && !quotes_mark_labels ? Verdict::may_graph : Verdict::may_list,
            std::nullopt, hint};
  }

  /// `is_alone` says that at most one column follows the two, and none comes before.
  bool are_likely(const NodePairs& pairs, bool is_alone) const {
    if (pairs.are_text)
      return !is_square() && (pairs.share_names() || (is_alone && lines_ > 1 && numeric_ == 1));
    if (is_given_a_shape()) return false;
    const bool ends_in_values =
        filled_.size() == 3 && !sample_.header.empty() && names_values(sample_.header[filled_[2]]);
    if (pairs.are_whole && is_alone && ends_in_values && pairs.are_distinct()) return true;
    return !is_square() &&
           (pairs.fill_a_matrix() || (pairs.are_whole && is_alone && numbers_show_a_list(pairs)));
  }

  /// Two neighbouring columns whose cells leave little doubt.
  std::optional<EndColumns> likely_ends() const {
    constexpr std::size_t most_columns = 12;
    if (filled_.size() > most_columns) return std::nullopt;
    for (std::size_t at = 0; at + 1 < filled_.size(); ++at) {
      const EndColumns ends{filled_[at], filled_[at + 1]};
      if (are_likely(NodePairs(sample_, ends), at == 0 && filled_.size() <= 3)) return ends;
    }
    return std::nullopt;
  }

  std::string hint_for(const EndColumns& ends) const {
    return "if " + sample_.column_text(ends.from) + " names each entry's row and " +
           sample_.column_text(ends.to) + " its column, give --from " + sample_.column_argument(ends.from) +
           " --to " + sample_.column_argument(ends.to);
  }

  ListSigns with_other_header() const {
    if (const std::optional<EndColumns> ends = likely_ends())
      source_.refuse("looks like a long table, with one entry a line; " + hint_for(*ends));
    if (filled_.size() > 4 || is_square() || is_given_a_shape()) return {};
    for (std::size_t at = 0; at + 1 < filled_.size(); ++at) {
      const EndColumns ends{filled_[at], filled_[at + 1]};
      const NodePairs pairs(sample_, ends);
      if (pairs.are_whole && pairs.share_names() &&
          (filled_.size() == 4 ? pairs.are_symmetric() : at == 0 && pairs.are_distinct()))
        return {Verdict::may_list, std::nullopt, hint_for(ends)};
    }
    return {};
  }

  const Source& source_;
  const ListSample& sample_;
  const ReadOptions& options_;
  std::size_t lines_;
  Count dimension_;
  std::vector<std::size_t> filled_;  ///< The columns that hold anything but the lines' numbers.
  std::size_t numeric_ = 0;          ///< How many of them hold numbers.
  std::optional<EndColumns> named_;
};

}  // namespace

bool is_said_to_be_list(const Source& source, const ReadOptions& options) {
  const bool is_named = named_format(source, options) == Format::edges ||
                        (!options.format && is_among(extension_of(source), {"el", "ncol"}));
  return is_named || options.directed || !list_option(options).empty();
}

ListSigns weigh_list(const Source& source, const ListSample& sample, Count dimension,
                     const ReadOptions& options) {
  return Weighing(source, sample, dimension, options).run();
}

}  // namespace perron::io
