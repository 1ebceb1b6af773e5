// Small pieces of text handling, mostly for messages.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "perron/model/vocabulary.hpp"

namespace perron::io {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_blank(char c) { return c == ' ' || c == '\t'; }
inline bool is_line_end(char c) { return c == '\n' || c == '\r'; }

std::string lower_case(std::string_view text);
/// The letters and digits alone, in lower case.
std::string plain_word(std::string_view text);
inline bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}
std::string_view trimmed_in_full(std::string_view text);
/// Without blanks, line ends, no-break spaces and zero-width marks at either end.
inline std::string_view trimmed(std::string_view text) {
  const auto is_visible = [](char c) { return c > ' ' && c < '\x7f'; };
  return text.empty() || (is_visible(text.front()) && is_visible(text.back())) ? text : trimmed_in_full(text);
}
/// The value of a text of at most 18 digits and nothing else.
std::optional<Count> whole_number(std::string_view text);
/// In quotes, cut short if long, and safe to print.
std::string in_quotes(std::string_view text);
/// As a word of a command line: in quotes unless a shell would leave it as it is.
std::string as_argument(std::string_view text);
/// "1 row", "2 rows".
std::string counted(Count count, std::string_view one, std::string_view many = {});
/// The cause to give at the limit on nesting.
std::string nested_too_deeply();
std::string shape_text(Count rows, Count columns);
/// The first few, in quotes.
std::string sample_of(std::span<const std::string> names, std::size_t most_shown = 3);
/// `; did you mean "x"?` if a known word is close, and otherwise a list of them all.
std::string suggestion(std::string_view word, std::span<const std::string_view> known);
/// Whether a spreadsheet would take the label, after any apostrophes, for a formula.
bool is_formula(std::string_view label);
void append_utf8(std::string& text, char32_t character);

}  // namespace perron::io
