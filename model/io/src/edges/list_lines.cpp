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
  // Between blanks, a missing cell moves the later ones.
  if (sample.delimiter == any_blanks && sample.preamble.format != "KONECT") needed_ = sample.width;
}

bool ListLines::next() {
  while (!(record_ = scanner_.next_before(last_)).empty()) {
    if (sample_.is_comment(record_) || record_ == sample_.header_line || !split()) continue;
    ++seen_;
    if (is_kept()) return true;
  }
  return false;
}

bool ListLines::split() {
  std::size_t count = 0;
  std::size_t extent = 0;
  for (CellSplitter splitter(sample_.cells_part(record_), sample_.delimiter); !splitter.done(); ++count) {
    const std::string_view text = splitter.next().text;
    if (count < cells_.size()) cells_[count] = text;
    if (!text.empty()) extent = count + 1;
  }
  if (extent == 0) return false;
  if (count < needed_ || (extent > cells_.size() && sample_.preamble.format != "KONECT")) {
    source_.refuse_at(record_.data(),
                      "the line has " + counted(static_cast<Count>(count), "cell") + ", but others have " +
                          std::to_string(cells_.size()) +
                          (count > cells_.size() ? "; a name with the delimiter in it needs quotes" : ""));
  }
  for (; count < cells_.size(); ++count) cells_[count] = record_.substr(record_.size());
  return true;
}

bool ListLines::is_kept() const {
  return std::ranges::all_of(columns_.filters, [&](const auto& filter) {
    const std::string_view text = cells_[filter.first];
    const bool is_plain = std::ranges::all_of(text, [](char c) { return c > '\'' || c == ' '; });
    return std::ranges::any_of(filter.second, [&](const std::string& value) {
      return NameKey::of(text) == NameKey::of(value) || (!is_plain && Cell{text, true}.label() == value);
    });
  });
}

void ListLines::refuse_cell(std::size_t column, const std::string& cause) const {
  source_.refuse_at(record_.data(), cause,
                    sample_.has_attributes ? "" : "column " + std::to_string(column + 1));
}

NameKey ListLines::name(std::size_t column) const {
  if (cells_[column].empty()) refuse_cell(column, "the cell is empty, but must hold a name");
  const NameKey key = NameKey::of(cells_[column]);
  if (const std::optional<Count>& nodes = sample_.preamble.numbered_nodes;
      nodes && key.code - 1 >= static_cast<std::uint64_t>(*nodes))
    refuse_cell(column, "expected a whole number from 1 to " + std::to_string(*nodes) + ", not " +
                            in_quotes(cells_[column]));
  return key;
}

std::optional<std::string_view> ListLines::value_text() const {
  if (columns_.value) return cells_[*columns_.value];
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
  if (number.value() < 0) refuse_cell(column, negative_entry(*text));
  return number;
}

bool ListLines::is_undirected() const {
  const std::string word = lower_case(cells_[*columns_.direction]);
  if (word != "directed" && word != "undirected" && word != "mutual")
    refuse_cell(*columns_.direction, R"(expected "Directed" or "Undirected", not )" + in_quotes(word));
  return word != "directed";
}

}  // namespace perron::io
