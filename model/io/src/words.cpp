#include "words.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "perron/io/limits.hpp"
#include "perron/model/json_writer.hpp"

namespace perron::io {
namespace {

std::size_t edit_distance(std::string_view first, std::string_view second) {
  std::vector<std::size_t> costs(second.size() + 1);
  std::iota(costs.begin(), costs.end(), 0);
  for (const char letter : first) {
    std::size_t diagonal = costs[0]++;
    for (std::size_t j = 1; j < costs.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == second[j - 1] ? 0 : 1);
      diagonal = costs[j];
      costs[j] = std::min({replaced, costs[j] + 1, costs[j - 1] + 1});
    }
  }
  return costs.back();
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::string plain_word(std::string_view text) {
  std::string word = lower_case(text);
  std::erase_if(word, [](char c) { return !is_letter(c) && !is_digit(c) && (c & 0x80) == 0; });
  return word;
}

std::optional<Count> whole_number(std::string_view text) {
  if (text.empty() || text.size() > 18) return std::nullopt;
  Count value = 0;
  for (const char c : text) {
    if (!is_digit(c)) return std::nullopt;
    value = 10 * value + (c - '0');
  }
  return value;
}

std::string_view trimmed_in_full(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    while (!text.empty() && (is_blank(text.front()) || is_line_end(text.front()))) text.remove_prefix(1);
    while (!text.empty() && (is_blank(text.back()) || is_line_end(text.back()))) text.remove_suffix(1);
    before = text.size();
    for (const std::string_view space :
         {"\u00a0", "\u202f", "\u2009", "\u3000", "\u200b", "\ufeff", "\x1a"}) {
      while (text.starts_with(space)) text.remove_prefix(space.size());
      while (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t most_shown = 40;
  std::string shown = "\"";
  while (!text.empty() && shown.size() <= most_shown) {
    const std::size_t length = utf8_length(text);
    const bool printable = length > 1 || (length == 1 && text[0] >= ' ' && text[0] != '\x7f');
    shown += printable ? text.substr(0, length) : "?";
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return shown + (text.empty() ? "\"" : "...\"");
}

std::string as_argument(std::string_view text) {
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == '.' || c == '-';
  };
  return !text.empty() && std::ranges::all_of(text, is_plain) ? std::string(text) : in_quotes(text);
}

std::string counted(Count count, std::string_view one, std::string_view many) {
  const std::string plural = many.empty() ? std::string(one) + "s" : std::string(many);
  return std::to_string(count) + " " + (count == 1 ? std::string(one) : plural);
}

std::string nested_too_deeply() {
  return "the nesting is beyond the limit of " + std::to_string(max_nesting);
}

std::string shape_text(Count rows, Count columns) {
  return std::to_string(rows) + " x " + std::to_string(columns);
}

std::string sample_of(std::span<const std::string> names, std::size_t most_shown) {
  std::string text;
  for (std::size_t index = 0; index < std::min(names.size(), most_shown); ++index) {
    text += (index == 0 ? "" : ", ") + in_quotes(names[index]);
  }
  return names.size() > most_shown ? text + ", ..." : text;
}

std::string suggestion(std::string_view word, std::span<const std::string_view> known) {
  const std::string lower = lower_case(word.substr(0, 64));
  std::string_view best;
  std::size_t least = std::max<std::size_t>(2, lower.size() / 2) + 1;
  std::string all;
  for (const std::string_view candidate : known) {
    all += (all.empty() ? "" : ", ") + in_quotes(candidate);
    const bool abbreviates = lower.size() > 2 && (candidate.starts_with(lower) || candidate.ends_with(lower));
    const std::size_t distance = abbreviates ? 1 : edit_distance(lower, candidate);
    if (distance >= std::min(least, std::max(lower.size(), candidate.size()))) continue;
    least = distance;
    best = candidate;
  }
  return best.empty() ? "; expected one of " + all : "; did you mean " + in_quotes(best) + "?";
}

bool is_formula(std::string_view label) {
  const std::size_t first = label.find_first_not_of('\'');
  return first != std::string_view::npos && label.find_first_of("=+-@\t\r") == first;
}

void append_utf8(std::string& text, char32_t character) {
  int more = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  text += static_cast<char>(more == 0 ? character : (0xff80U >> more) | character >> (6 * more));
  while (more-- > 0) text += static_cast<char>(0x80 | (character >> (6 * more) & 0x3f));
}

}  // namespace perron::io
