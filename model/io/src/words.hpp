// Small pieces of text handling, mostly for messages.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "perron/model/vocabulary.hpp"

namespace perron::io {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_blank(char c) { return c == ' ' || c == '\t'; }
inline bool is_line_end(char c) { return c == '\n' || c == '\r'; }

std::string lower_case(std::string_view text);
/// Without blanks, line ends, no-break spaces and zero-width marks at either end.
std::string_view trimmed(std::string_view text);
/// In quotes, cut short if long, and safe to print.
std::string in_quotes(std::string_view text);
/// "1 row", "2 rows".
std::string counted(Count count, std::string_view one, std::string_view many = {});
std::string shape_text(Count rows, Count columns);
/// The first few, in quotes.
std::string sample_of(std::span<const std::string> names);
/// `; did you mean "x"?` if a known word is close, and otherwise a list of them all.
std::string suggestion(std::string_view word, std::span<const std::string_view> known);
/// Whether a spreadsheet would take the label, after any apostrophes, for a formula.
bool is_formula(std::string_view label);
/// The length of the valid UTF-8 character that begins the text, or 0.
std::size_t utf8_length(std::string_view text);
void append_utf8(std::string& text, char32_t character);

}  // namespace perron::io
