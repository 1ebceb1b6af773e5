#include "edges/list_sample.hpp"

#include <algorithm>
#include <map>

#include "edges/column_words.hpp"
#include "perron/io/limits.hpp"

namespace perron::io {
namespace {

using RecordRange = std::span<const std::string_view>;

std::vector<Cell> cells_of(const ListSample& sample, std::string_view record, char delimiter) {
  return split_cells(sample.cells_part(record), delimiter, max_list_columns + 1);
}

/// As "#tag" is one.
bool may_begin_with_name(std::string_view comment) { return comment.size() > 1 && is_letter(comment[1]); }

/// Some records from the later half, which has no titles.
std::vector<std::string_view> probes_of(RecordRange records) {
  constexpr std::size_t most = 12;
  std::vector<std::string_view> probes;
  const std::size_t first = records.size() > most ? records.size() / 2 : 0;
  const std::size_t step = std::max<std::size_t>(1, (records.size() - first) / most);
  for (std::size_t at = first; at < records.size(); at += step) probes.push_back(records[at]);
  return probes;
}

struct Split {
  char delimiter = ',';
  std::size_t width = 0;
  std::size_t support = 0;  ///< How many probes have that width.
  std::vector<Cell> last;
};

Split split_by(const ListSample& sample, RecordRange probes, char delimiter) {
  std::map<std::size_t, Split> by_width;
  Split best{delimiter};
  for (const std::string_view record : probes) {
    std::vector<Cell> cells = cells_of(sample, record, delimiter);
    if (extent_of(cells) < 2) continue;
    Split& split = by_width[cells.size()];
    split = {delimiter, cells.size(), split.support + 1, std::move(cells)};
    if (split.support >= best.support) best = split;
  }
  return best;
}

/// Names may hold spaces, so blanks must do better than a delimiter that suits as many lines.
bool blanks_do_better(const Split& blanks, const Split& other) {
  if (blanks.support != other.support) return blanks.support > other.support;
  if (blanks.width <= other.width) return false;
  if (other.delimiter == '\t') return count_numbers(blanks.last) == blanks.width;
  return other.delimiter == ',' && other.width == 2 && blanks.last.back().is_number() &&
         blanks.last.back().text.find(',') != std::string_view::npos;
}

Split find_split(const ListSample& sample, RecordRange probes, std::optional<char> given) {
  if (given) return split_by(sample, probes, *given);
  Split best;
  for (const char delimiter : {'\t', ';', ',', '|'}) {
    if (Split split = split_by(sample, probes, delimiter); split.support > best.support)
      best = std::move(split);
  }
  const Split blanks = split_by(sample, probes, any_blanks);
  // A title's words do not make blanks the delimiter.
  const bool is_close =
      best.support > 0 && 2 * best.support > blanks.support && blanks.support > best.support;
  return blanks_do_better(blanks, best) &&
                 (!is_close || count_numbers(blanks.last) > count_numbers(best.last))
             ? blanks
             : best;
}

Names names_of(std::span<const Cell> cells, std::size_t width) {
  Names names(width - std::min(width, cells.size()));  // R writes no name above the row names.
  for (const Cell& cell : cells.first(std::min(width, cells.size()))) names.push_back(cell.label());
  return names;
}

/// Whether the names are those of a list, by their words or because an option gives one.
bool are_known(const Names& names, const ReadOptions& options) {
  Names asked{options.from, options.to, options.value, options.by};
  for (const Filter& filter : options.where) asked.push_back(filter.column);
  const auto is_asked = [&](const std::string& name) {
    return !name.empty() && !whole_number(name) && std::ranges::any_of(asked, [&](const std::string& word) {
      return lower_case(word) == lower_case(name);
    });
  };
  const std::optional<EndColumns> ends = end_columns(names);
  return (ends && ends->is_plain) || std::ranges::any_of(names, is_asked);
}

class TopReader {
 public:
  TopReader(ListSample& sample, const ReadOptions& options) : sample_(sample), options_(options) {}

  /// Takes titles and the header off the records.
  void read(RecordRange& records) {
    constexpr std::size_t most_titles = 48;
    for (; records.size() > 1 && sample_.titles.size() < most_titles && is_title(records);
         records = records.subspan(1))
      sample_.titles.emplace_back(trimmed(records[0]));
    const bool is_found = !options_.header_rows && is_header(records);
    const std::size_t rows =
        std::min<std::size_t>(options_.header_rows.value_or(is_found ? 1 : 0), records.size());
    if (rows > 0) {
      sample_.header_line = records[rows - 1];
      sample_.header = names_of(cells(sample_.header_line), sample_.width);
      records = records.subspan(rows);
    } else if (!options_.header_rows && !take_comment_names()) {
      sample_.may_have_header = count_numbers(cells(records[0])) == 0;
    }
  }

 private:
  std::vector<Cell> cells(std::string_view record) const {
    return cells_of(sample_, record, sample_.delimiter);
  }

  bool is_title(RecordRange records) const {
    const std::vector<Cell> own = cells(records[0]);
    const auto filled = static_cast<std::size_t>(
        std::ranges::count_if(own, [](const Cell& cell) { return !cell.text.empty(); }));
    if (count_numbers(own) == filled && filled > 1) return false;
    if (are_known(names_of(own, sample_.width), options_) && own.size() + 1 >= sample_.width &&
        extent_of(own) <= sample_.width)
      return false;
    // A first entry with a cell too many is a fault, and must not be dropped.
    if (sample_.delimiter != any_blanks && extent_of(own) > sample_.width &&
        own[extent_of(own) - 1].is_number())
      return false;
    if (filled < 2 || extent_of(own) > sample_.width || own.size() + 1 < sample_.width) return true;
    // Words between blanks may happen to be as many as the columns.
    const std::vector<Cell> next = cells(records[1]);
    return count_numbers(next) == 0 &&
           (are_known(names_of(next, sample_.width), options_) ||
            (records.size() > 2 && count_numbers(own) == 0 && count_numbers(cells(records.back())) > 0));
  }

  bool is_header(RecordRange records) const {
    const std::vector<Cell> own = cells(records[0]);
    if (are_known(names_of(own, sample_.width), options_)) return true;
    if (records.size() < 2) return false;
    if (own.size() + 1 == sample_.width) return count_numbers(own) == 0;
    // Otherwise some column must change its kind below the first line.
    std::vector<bool> differs(std::min(own.size(), sample_.width), true);
    for (const std::string_view record : probes_of(records.subspan(1))) {
      const std::vector<Cell> line = cells(record);
      for (std::size_t column = 0; column < differs.size() && line.size() == sample_.width; ++column)
        differs[column] =
            differs[column] && !line[column].is_empty() && line[column].kind != own[column].kind;
    }
    // One number among names is just another name.
    std::size_t numbers_over_text = 0;
    for (std::size_t column = 0; column < differs.size(); ++column) {
      if (differs[column] && (own[column].is_text() || (own[column].is_empty() && column == 0))) return true;
      if (differs[column] && whole_number(own[column].text) <= static_cast<Count>(column) &&
          own[column].is_number())
        ++numbers_over_text;
    }
    return numbers_over_text > 1;
  }

  bool take_comment_names() {
    for (const std::string_view comment : sample_.comments) {
      for (const char delimiter : {sample_.delimiter, any_blanks}) {
        const std::vector<Cell> words =
            split_cells(trimmed(comment_text(comment)), delimiter, sample_.width + 1);
        if (words.size() != sample_.width || !are_known(names_of(words, sample_.width), options_)) continue;
        sample_.header = names_of(words, sample_.width);
        return true;
      }
    }
    return false;
  }

  ListSample& sample_;
  const ReadOptions& options_;
};

/// Cuts off the last few records if they are prose.
std::string_view without_footnotes(ListSample& sample, std::string_view body) {
  constexpr std::size_t tail_bytes = 2048;
  constexpr std::size_t most_footnotes = 8;
  std::vector<std::string_view> tail;
  const std::size_t cut = body.size() > tail_bytes ? body.find_first_of("\r\n", body.size() - tail_bytes) : 0;
  RecordScanner scanner(body.substr(std::min(cut, body.size())));
  for (std::string_view record; !(record = scanner.next()).empty();) tail.push_back(record);
  for (std::size_t count = 0; count < most_footnotes && tail.size() > 1; ++count, tail.pop_back()) {
    const std::vector<Cell> cells = cells_of(sample, tail.back(), sample.delimiter);
    if (extent_of(cells) == 0 || sample.is_comment(tail.back())) continue;
    const bool is_prose =
        cells[0].is_text() &&
        (sample.delimiter == any_blanks
             ? cells[0].text.ends_with(':')
             : extent_of(cells) < sample.width && cells[0].text.find(' ') != std::string_view::npos &&
                   (extent_of(cells) == 1 || cells[0].text.find(": ") != std::string_view::npos));
    if (!is_prose) break;
    sample.titles.emplace_back(trimmed(tail.back()));
    body = {body.begin(), tail.back().begin()};
  }
  return body;
}

}  // namespace

std::string_view ListSample::cells_part(std::string_view record) const {
  if (!has_attributes) return record;
  record = record.substr(0, record.find('{'));
  return record.substr(0, record.find_last_not_of(" \t,;|\"") + 1);
}

bool ListSample::is_comment(std::string_view record) const {
  if (record[0] > '/' || !looks_like_comment(record)) return false;
  return delimiter == any_blanks || !may_begin_with_name(record) ||
         cells_of(*this, record, delimiter).size() != width;
}

bool ListSample::holds_numbers(std::size_t column) const {
  std::ptrdiff_t lead = 0;
  for (const std::vector<Cell>& line : lines)
    lead += line[column].is_number() ? 1 : line[column].is_text() ? -1 : 0;
  return lead >= 0 && !is_blank_column(column);
}

bool ListSample::is_blank_column(std::size_t column) const {
  return std::ranges::all_of(lines, [&](const std::vector<Cell>& line) { return line[column].text.empty(); });
}

std::string ListSample::column_text(std::size_t column) const {
  return header.empty() || header[column].empty() ? "column " + std::to_string(column + 1)
                                                  : in_quotes(header[column]);
}

std::string ListSample::column_argument(std::size_t column) const {
  const bool has_name = !header.empty() && !header[column].empty() && header[column].size() < 40 &&
                        std::ranges::count(header, header[column]) == 1;
  return has_name ? as_argument(header[column]) : std::to_string(column + 1);
}

std::optional<ListSample> sample_list(const Source& source, const ReadOptions& options) {
  constexpr std::ptrdiff_t sample_bytes = 1 << 16;
  constexpr std::size_t most_records = 2000;
  constexpr std::size_t fewest_records = 4;
  ListSample sample;
  std::optional<char> delimiter = options.delimiter;
  std::vector<std::string_view> taken;
  RecordScanner scanner(source.bytes(), options.skip_lines);
  while (taken.size() < fewest_records ||
         (taken.size() < most_records && scanner.position() - taken[0].data() < sample_bytes)) {
    const std::string_view record = scanner.next();
    sample.is_whole = record.empty();
    if (record.empty()) break;
    if (taken.empty() && sample.comments.empty() && named_delimiter(record)) {
      delimiter = delimiter ? delimiter : named_delimiter(record);
    } else if (looks_like_comment(record) && (taken.empty() || !may_begin_with_name(record))) {
      if (taken.empty() && sample.comments.size() < most_records) sample.comments.push_back(record);
    } else if (record.find_first_not_of(",;\t |\"") != std::string_view::npos) {
      taken.push_back(record);
    }
  }
  if (taken.empty()) return std::nullopt;
  const std::vector<std::string_view> probes = probes_of(taken);
  sample.has_attributes = std::ranges::all_of(probes, [](std::string_view record) {
    return record.find('{') != std::string_view::npos &&
           record.find_last_not_of(" \t\"") == record.rfind('}');
  });
  const Split split = find_split(sample, probes, delimiter);
  if (split.width < 2 || split.width > max_list_columns) return std::nullopt;
  sample.delimiter = split.delimiter;
  sample.width = split.width;
  sample.preamble = preamble_of(source, sample.comments);

  std::erase_if(taken, [&](std::string_view record) { return sample.is_comment(record); });
  RecordRange records = taken;
  take_size_line(source, sample, records, options);
  if (sample.preamble.format.empty() && !records.empty()) TopReader(sample, options).read(records);
  if (records.empty()) return std::nullopt;
  // Names that begin with a comment mark may stand between the header and the first record.
  const char* first = sample.header_line.empty() ? records[0].begin() : sample.header_line.end();
  for (auto comment = sample.comments.rbegin();
       sample.header.empty() && sample.titles.empty() && comment != sample.comments.rend() &&
       !sample.is_comment(*comment);
       ++comment)
    first = comment->begin();
  sample.body = without_footnotes(sample, {first, source.end()});
  for (const std::string_view record : records) {
    std::vector<Cell> cells = cells_of(sample, record, sample.delimiter);
    if (record.begin() >= sample.body.end() || record == sample.header_line) continue;
    cells.resize(sample.width);
    sample.bytes += record.size() + 1;
    sample.lines.push_back(std::move(cells));
  }
  return sample.lines.empty() ? std::nullopt : std::optional(std::move(sample));
}

}  // namespace perron::io
