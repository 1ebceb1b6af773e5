#include "perron/io/limits.hpp"
#include "text/entry_list.hpp"
#include "text/lines.hpp"

namespace perron::io {
namespace {

/// The place among `known` of the banner's next word.
std::size_t banner_word(const Source& source, std::string_view& banner, const std::string& what,
                        std::initializer_list<std::string_view> known) {
  const std::string word = lower_case(take_word(banner));
  const auto* found = std::ranges::find(known, word);
  if (found != known.end()) return found - known.begin();
  if (word == "complex")
    source.refuse_at(banner.data(), "the matrix is complex; save its real part or its moduli");
  source.refuse_at(banner.data(),
                   "unknown Matrix Market " + what + " " + in_quotes(word) + suggestion(word, known));
}

}  // namespace

bool is_matrix_market(std::string_view text) {
  const std::string head = lower_case(trimmed(text.substr(0, 256)));
  return head.starts_with('%') && head.find("matrixmarket") == head.find_first_not_of("% ") &&
         head.find("matrixmarket") != std::string::npos;
}

std::optional<Table> read_bannerless_array(const Source& source, const ReadOptions& options) {
  if (options.format.value_or(Format::mtx) != Format::mtx || options.skip_lines > 0) return std::nullopt;
  Lines lines(source.bytes());
  std::string_view sizes;
  while (!lines.done() && (sizes.empty() || sizes.starts_with('%'))) sizes = trimmed(lines.next());
  const Count size = whole_number(take_word(sizes)).value_or(0);
  if (size < 2 || size > max_dimension || whole_number(trimmed(sizes)) != size) return std::nullopt;
  EntryList list{lines.rest(), size, size};
  Count count = 0;
  for (Trail trail(source); !lines.done(); trail.reach(lines.rest().data())) {
    std::string_view line = lines.next();
    count += take_word(line).empty() ? 0 : 1;
    if (!trimmed(line).empty()) return std::nullopt;
  }
  if (count == size * (size + 1) / 2) list.symmetry = EntryList::Symmetry::symmetric;
  if (count != size * size && list.symmetry == EntryList::Symmetry::general) return std::nullopt;
  return Table{.matrix = read_values(source, list, options),
               .notes = {"was read as Matrix Market with no banner, column by column"}};
}

Table read_matrix_market(const Source& source, const ReadOptions& options) {
  Lines lines(source.bytes().substr(source.bytes().find_first_of("Mm")));
  std::string_view banner = lines.next();
  take_word(banner);
  banner_word(source, banner, "object", {"matrix"});
  const bool coordinates = banner_word(source, banner, "format", {"coordinate", "array"}) == 0;
  EntryList list;
  list.pattern =
      banner_word(source, banner, "field", {"pattern", "real", "double", "integer", "unsigned-integer"}) == 0;
  if (list.pattern && !coordinates) source.refuse_at(banner.data(), "an array cannot be a pattern");
  if (!trimmed(banner).empty()) {
    using enum EntryList::Symmetry;
    list.symmetry = std::array{general, symmetric, symmetric, skew}[banner_word(
        source, banner, "symmetry", {"general", "symmetric", "hermitian", "skew-symmetric"})];
  }

  std::string_view sizes;
  while (sizes.empty() || sizes.starts_with('%') || sizes.starts_with('#')) {
    if (lines.done()) source.refuse("the line with the matrix's size is missing");
    sizes = trimmed(lines.next());
  }
  list.rows = read_size(source, take_word(sizes));
  list.columns = read_size(source, take_word(sizes));
  if (coordinates) list.entries = read_size(source, take_word(sizes));
  if (!sizes.empty() && !trimmed(sizes).starts_with('%')) {
    source.refuse_at(sizes.data(), in_quotes(trimmed(sizes)) + " follows the matrix's size");
  }
  list.text = lines.rest();
  return {coordinates ? read_coordinates(source, list, options) : read_values(source, list, options)};
}

}  // namespace perron::io
