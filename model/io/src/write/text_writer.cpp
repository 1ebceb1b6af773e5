#include <array>
#include <charconv>
#include <cmath>

#include "perron/model/ieee.hpp"
#include "write/writers.hpp"

namespace perron::io {
namespace {

template <class Value>
void append_shortest(std::string& text, Value value) {
  std::array<char, 32> digits{};
  text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr);
}

}  // namespace

void NumberSpelling::append(std::string& text, const Number& number) {
  const double value = number.value();
  if (!ieee::is_finite(value)) throw InputError("a number to be written is NaN or infinite");
  if (!number.is_rounded() && std::abs(value) < 1e6 && value == std::floor(value))
    return append_shortest(text, static_cast<Count>(value));
  if (!number.is_rounded() && shortest_) {
    const std::size_t first = text.size();
    append_shortest(text, value);
    report_.rounded = report_.rounded ||
                      Number::parse(std::string_view(text).substr(first)).to_string() != number.to_string();
    return;
  }
  const std::string digits = number.to_string();
  if (digits.find('/') == std::string::npos || fractions_ == Fractions::plain) {
    text += digits;
  } else if (fractions_ == Fractions::quoted) {
    text.append("\"").append(digits).append("\"");
  } else {
    report_.rounded = true;
    append_shortest(text, value);
  }
}

void NumberSpelling::append(std::string& text, const Numbers& numbers, std::size_t position) {
  if (numbers.has_exact()) return append(text, numbers[position]);
  report_.rounded = true;
  append_shortest(text, numbers.values()[position]);
}

TextWriter& TextWriter::operator<<(std::string_view text) {
  text_ += text;
  if (text_.size() >= 1 << 16) finish();
  return *this;
}

TextWriter& TextWriter::operator<<(Count integer) {
  append_shortest(text_, integer);
  return *this;
}

WriteReport TextWriter::finish() {
  out_.write(text_.data(), std::ssize(text_));
  text_.clear();
  return spelling_.report();
}

}  // namespace perron::io
