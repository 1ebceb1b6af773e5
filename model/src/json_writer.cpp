#include "perron/model/json_writer.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <ostream>

#include "perron/model/ieee.hpp"

namespace perron::inline model {

std::string& JsonWriter::literal() {
  // A stream is slow to take a few characters at a time.
  constexpr std::size_t block_size = 1 << 17;
  if (pending_.size() >= block_size) flush();
  separate(follows_value_);
  follows_value_ = true;
  return pending_;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  string(name);
  pending_ += ": ";
  follows_value_ = false;
  return *this;
}

void JsonWriter::string(std::string_view text) {
  literal() += '"';
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    const auto first = static_cast<unsigned char>(text[0]);
    if (length == 0) {
      pending_ += "\\ufffd";
    } else if (first < ' ') {
      pending_ += {'\\', 'u', '0', '0', static_cast<char>('0' + first / 16), "0123456789abcdef"[first % 16]};
    } else {
      if (first == '"' || first == '\\') pending_ += '\\';
      pending_ += text.substr(0, length);
    }
    text.remove_prefix(length == 0 ? 1 : length);
  }
  pending_ += '"';
}

void JsonWriter::number(double value) {
  const IeeeMode mode;
  if (ieee::is_nan(value)) return null();
  if (ieee::is_infinite(value)) {
    literal() += value > 0 ? "1e999" : "-1e999";
    return;
  }
  const double size = std::abs(value);
  const auto format =
      size == 0 || (size >= 1e-4 && size < 1e16) ? std::chars_format::fixed : std::chars_format::scientific;
  std::array<char, 32> digits{};
  literal().append(digits.data(), std::to_chars(digits.begin(), digits.end(), value, format).ptr);
}

void JsonWriter::integer(Count value) {
  std::array<char, 24> digits{};
  literal().append(digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr);
}

JsonWriter& JsonWriter::new_line(int indent) {
  next_indent_ = indent;
  return *this;
}

void JsonWriter::finish() {
  pending_ += '\n';
  flush();
}

void JsonWriter::open(char bracket) {
  literal() += bracket;
  follows_value_ = false;
}

void JsonWriter::close(char bracket) {
  separate(false);
  pending_ += bracket;
  follows_value_ = true;
}

void JsonWriter::separate(bool comma) {
  if (comma) pending_ += ',';
  if (comma && next_indent_ < 0) pending_ += ' ';
  if (next_indent_ < 0) return;
  pending_.append("\n").append(next_indent_, ' ');
  next_indent_ = -1;
}

void JsonWriter::flush() {
  output_.write(pending_.data(), std::ssize(pending_));
  pending_.clear();
}

std::size_t utf8_length(std::string_view text) {
  const auto first = static_cast<unsigned char>(text[0]);
  if (first < 0x80) return 1;
  const std::size_t length = first < 0xc2 ? 0 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : first < 0xf5 ? 4 : 0;
  if (length == 0 || length > text.size()) return 0;
  char32_t code = first & (0x7fU >> length);
  for (const char next : text.substr(1, length - 1)) {
    if ((next & 0xc0) != 0x80) return 0;
    code = code << 6 | (next & 0x3f);
  }
  const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
  return overlong || code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? 0 : length;
}

}  // namespace perron::inline model
