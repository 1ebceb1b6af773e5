#include "json/cursor.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "perron/io/limits.hpp"

namespace perron::io {

void JsonCursor::refuse(const char* position, const std::string& cause) const {
  const char* line = position;
  while (line != source_.begin() && !is_line_end(line[-1])) --line;
  std::string detail = "character " + std::to_string(position - line + 1);
  if (set >= 0)
    detail += " (set " + std::to_string(set) + (row >= 0 ? ", row " + std::to_string(row) : "") + ")";
  source_.refuse_at(position, cause, detail);
}

void JsonCursor::refuse_expected(const std::string& what) {
  const char next = peek();
  if (at_ == end_) refuse(at_, "expected " + what + ", but the file ends");
  const char* hint = next == '/' || next == '#' ? "; JSON has no comments"
                     : next == '\''             ? "; JSON needs double quotes"
                                                : "";
  const std::string_view rest(at_, std::min<std::size_t>(end_ - at_, 12));
  refuse(at_,
         "expected " + what + ", but found " + in_quotes(rest.substr(0, rest.find_first_of("\r\n"))) + hint);
}

void JsonCursor::expect_end() {
  if (!trimmed({at_, end_}).empty()) refuse_expected("the end of the file");
}

bool JsonCursor::take_null() {
  if (!std::string_view(position(), end_).starts_with("null")) return false;
  at_ += 4;
  return true;
}

std::size_t JsonCursor::key(std::span<const std::string_view> keys, unsigned& seen) {
  if (peek() != '"') refuse_expected("a key in quotes");
  const char* first = at_;
  const std::string_view rest(at_ + 1, end_);
  auto found = std::ranges::find_if(keys, [&](std::string_view key) {
    return rest.size() > key.size() && rest[key.size()] == '"' && rest.starts_with(key);
  });
  if (found != keys.end()) {
    at_ += found->size() + 2;
  } else {
    const std::string name = string();
    found = std::ranges::find(keys, name);
    if (found == keys.end()) refuse(first, "unknown key " + in_quotes(name) + suggestion(name, keys));
  }
  const std::size_t index = found - keys.begin();
  if ((seen >> index & 1) != 0)
    refuse(first, "the key " + in_quotes(*found) + " is repeated; keep one of them");
  seen |= 1U << index;
  if (!take(':')) refuse_expected("':'");
  return index;
}

char32_t JsonCursor::code_unit() {
  unsigned unit = 0;
  if (end_ - at_ < 4 || std::from_chars(at_, at_ + 4, unit, 16).ptr != at_ + 4) {
    refuse(at_, "\\u needs four hexadecimal digits");
  }
  at_ += 4;
  return unit;
}

char32_t JsonCursor::escaped_character() {
  const char letter = at_ == end_ ? '\0' : *at_++;
  const std::size_t simple = std::string_view("\"\\/bfnrt").find(letter);
  if (simple != std::string_view::npos) return "\"\\/\b\f\n\r\t"[simple];
  if (letter != 'u') refuse(at_ - 1, "unknown escape in a string; write a backslash as \\\\");
  const char32_t high = code_unit();
  if (high < 0xd800 || high >= 0xe000) return high;
  if (high < 0xdc00 && std::string_view(at_, end_).starts_with("\\u")) {
    at_ += 2;
    const char32_t low = code_unit();
    if (low >= 0xdc00 && low < 0xe000) return 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00);
  }
  refuse(at_, "a string holds half of a surrogate pair");
}

std::string JsonCursor::string() {
  if (!take('"')) refuse_expected("a string");
  const char* first = at_ - 1;
  std::string text;
  while (at_ != end_ && !is_line_end(*at_)) {
    const char c = *at_++;
    if (c == '"') return text;
    if (c == '\\') {
      append_utf8(text, escaped_character());
    } else {
      text += c;
    }
  }
  refuse(first, "the string is not closed");
}

std::string_view JsonCursor::word() {
  const char* first = position();
  at_ = std::find_if(first, end_, [](char c) {
    return !is_digit(c) && c != '.' && c != '+' && c != '-' && ((c | 0x20) < 'a' || (c | 0x20) > 'z');
  });
  if (at_ == first) refuse_expected("a number");
  return {first, at_};
}

Number JsonCursor::unusual_number(bool may_be_negative) {
  const char* first = at_;
  const std::string text = peek() == '"' ? string() : std::string(word());
  Number number;
  try {
    number = parse_number(trimmed(text));
  } catch (const InputError& error) {
    refuse(first, error.cause());
  }
  if (number.value() < 0 && !may_be_negative && !takes_any_sign) refuse(first, negative_entry(text));
  return number;
}

Count JsonCursor::unusual_whole(Count most, const char* what) {
  const char* first = at_;
  const Number number = unusual_number(true);
  const double value = number.value();
  if (number.is_rounded() || value != std::floor(value) || value < 0 || value > static_cast<double>(most)) {
    refuse(first, std::string(what) + " must be a whole number from 0 to " + std::to_string(most) + ", not " +
                      in_quotes({first, at_}));
  }
  return static_cast<Count>(value);
}

void JsonCursor::skip_value(int depth) {
  if (depth >= max_nesting) refuse(position(), nested_too_deeply());
  if (peek() == '[') {
    list([&] { skip_value(depth + 1); });
  } else if (take('{')) {
    if (take('}')) return;
    do {
      string();
      if (!take(':')) refuse_expected("':'");
      skip_value(depth + 1);
    } while (take(','));
    if (!take('}')) refuse_expected("',' or '}'");
  } else if (peek() == '"') {
    string();
  } else {
    word();
  }
}

}  // namespace perron::io
