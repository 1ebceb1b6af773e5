#include "edges/list_lines.hpp"

#include "scan_number.hpp"
#include "text/cell_number.hpp"

namespace perron::io {

ListLines::ListLines(const Source& source, const ListSample& sample, const ListColumns& columns,
                     const ReadOptions& options, const char* first, const char* last)
    : source_(source),
      sample_(sample),
      columns_(columns),
      options_(options),
      scanner_({first, sample.body.end()}),
      last_(last),
      cells_(sample.width),
      needed_(1 + std::max({columns.from, columns.to, columns.by.value_or(0), columns.direction.value_or(0),
                            options.empty_as_zero ? 0 : columns.value.value_or(0)})),
      attribute_("'" + (options.value.empty() ? "weight" : options.value) + "':") {
  for (const auto& [column, values] : columns.filters) needed_ = std::max(needed_, column + 1);
  for (const unsigned char c : {'\n', '\r', '"'}) stops_[c] = ends_cell | ends_quotes;
  for (const unsigned char c : {'#', '{', sample.delimiter, sample.delimiter == any_blanks ? '\t' : '#'})
    stops_[c] |= ends_cell;
  // Between blanks, a missing cell moves the later ones.
  if (sample.delimiter == any_blanks && sample.preamble.format != "KONECT") needed_ = sample.width;
}

bool ListLines::next() {
  while (position() < last_) {
    if (!take_plain()) {
      record_ = scanner_.next_before(last_);
      if (record_.empty() || sample_.is_comment(record_) || !split()) continue;
    }
    if (record_ == sample_.header_line) continue;
    ++seen_;
    if (columns_.filters.empty() || is_kept()) return true;
  }
  return false;
}

bool ListLines::take_plain() {
  const char* const first = position();
  const char* const end = sample_.body.end();
  const char delimiter = sample_.delimiter;
  const char other_delimiter = delimiter == any_blanks ? '\t' : delimiter;
  if (*first < '0' && *first != '"') return false;
  const char* at = first;
  for (std::size_t column = 0, width = cells_.size(); column < width; ++column) {
    if (column > 0 && (at == end || (*at != delimiter && *at != other_delimiter))) return false;
    if (column > 0) ++at;
    const bool is_quoted = at != end && *at == '"';
    const char* start = is_quoted ? ++at : at;
    const auto stops = [&](char c) {
      return (stops_[static_cast<unsigned char>(c)] & (is_quoted ? ends_quotes : ends_cell)) != 0;
    };
    const auto [digits, value] = end - at > 8 ? scan_short_digits(at) : std::pair<int, std::uint64_t>();
    at += digits;
    if (digits > 0 && digits < 8 && stops(*at)) {
      cells_[column] = {{start, at}, *start == '0' && digits > 1 ? no_number : value};
    } else {
      while (at != end && !stops(*at)) ++at;
      cells_[column] = {trimmed({start, at})};
      if (cells_[column].text.empty() && (delimiter == any_blanks || column == columns_.from)) return false;
    }
    if (is_quoted && (at == end || *at++ != '"')) return false;
  }
  if (at != end && !is_line_end(*at)) return false;
  record_ = {first, at};
  scanner_.resume(after_line_end(at, end));
  return true;
}

bool ListLines::split() {
  std::size_t count = 0;
  std::size_t extent = 0;
  for (CellSplitter splitter(sample_.cells_part(record_), sample_.delimiter); !splitter.done(); ++count) {
    const std::string_view text = splitter.next().text;
    if (count < cells_.size()) cells_[count] = {text};
    if (!text.empty()) extent = count + 1;
  }
  if (extent == 0) return false;
  if (count < needed_ || (extent > cells_.size() && sample_.preamble.format != "KONECT")) {
    source_.refuse_at(record_.data(),
                      "the line has " + counted(static_cast<Count>(count), "cell") + ", but others have " +
                          std::to_string(cells_.size()) +
                          (count > cells_.size() ? "; a name with the delimiter in it needs quotes" : ""));
  }
  for (; count < cells_.size(); ++count) cells_[count] = {record_.substr(record_.size())};
  return true;
}

bool ListLines::is_kept() const {
  return std::ranges::all_of(columns_.filters, [&](const auto& filter) {
    const std::string_view text = cell(filter.first);
    const NameKey key = NameKey::of(text);
    const bool is_plain = is_own_label(text);
    return std::ranges::any_of(filter.second, [&](const std::string& value) {
      return key == NameKey::of(value) || (!is_plain && Cell{text, true}.label() == value);
    });
  });
}

void ListLines::refuse_cell(std::size_t column, const std::string& cause) const {
  source_.refuse_at(record_.data(), cause,
                    sample_.has_attributes ? "" : "column " + std::to_string(column + 1));
}

void ListLines::refuse_name(std::size_t column) const {
  refuse_cell(column, cell(column).empty() ? "the cell is empty, but must hold a name"
                                           : "expected a whole number from 1 to " +
                                                 std::to_string(*sample_.preamble.numbered_nodes) + ", not " +
                                                 in_quotes(cell(column)));
}

std::optional<std::string_view> ListLines::value_text() const {
  if (columns_.value) return cell(*columns_.value);
  const std::size_t place =
      sample_.has_attributes && !options_.unweighted ? record_.find(attribute_) : std::string_view::npos;
  if (place == std::string_view::npos) return std::nullopt;
  std::string_view text = record_.substr(place + attribute_.size());
  text = trimmed(text.substr(0, text.find_first_of(",}")));
  // NumPy 2 prints its numbers as np.float64(0.5).
  if (text.starts_with("np.") && text.ends_with(')'))
    text = text.substr(text.find('(') + 1, text.size() - text.find('(') - 2);
  return text;
}

Number ListLines::value(std::optional<char> mark) const {
  const std::optional<std::string_view> text = value_text();
  if (!text) {
    if (!options_.value.empty()) refuse_cell(0, "the edge has no attribute " + in_quotes(options_.value));
    return 1;
  }
  const std::size_t column = columns_.value.value_or(0);
  Number number;
  const char point = mark.value_or(sample_.delimiter == ';' ? '0' : '.');
  if (!text->empty() && scan_number(text->begin(), text->end(), point, number) == text->end()) return number;
  if (is_empty_cell(*text)) {
    if (options_.empty_as_zero) return 0;
    refuse_cell(column, "the cell is empty; if that means 0, give --empty-as-zero");
  }
  if (!mark && MarkSearch::is_needed_for(*text, sample_.delimiter)) throw MarkSearch::Needed();
  try {
    number = cell_number(*text, mark.value_or('.'));
  } catch (const InputError& error) {
    refuse_cell(column, error.cause());
  }
  if (number.value() < 0 && !options_.continuous) refuse_cell(column, negative_entry(*text));
  return number;
}

bool ListLines::is_undirected() const {
  const std::string word = lower_case(cell(*columns_.direction));
  if (word != "directed" && word != "undirected" && word != "mutual")
    refuse_cell(*columns_.direction, R"(expected "Directed" or "Undirected", not )" + in_quotes(word));
  return word != "directed";
}

}  // namespace perron::io
