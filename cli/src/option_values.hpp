// The values that options take. Each throws InputError, without the option's name.
#pragma once

#include <charconv>
#include <limits>

#include "arguments.hpp"

namespace perron::cli {

template <class Value>
using Choices = std::vector<std::pair<std::string, Value>>;

template <class Value>
Value parse_choice(const std::string& text, const Choices<Value>& choices) {
  std::string names;
  for (const auto& [spelling, value] : choices) {
    if (spelling == text) return value;
    names += (names.empty() ? "" : ", ") + spelling;
  }
  throw InputError("'" + text + "' is not one of " + names);
}

/// Plain decimal digits: CLI11 itself would read 010 as 8.
template <class Whole>
Whole parse_whole(const std::string& text, Whole least, Whole most = std::numeric_limits<Whole>::max()) {
  Whole value{};
  const char* end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, value);
  if (parsed.ec != std::errc() || parsed.ptr != end || value < least || value > most) {
    throw InputError("'" + text + "' is not a whole number from " + std::to_string(least) + " to " +
                     std::to_string(most));
  }
  return value;
}

Number parse_non_negative(const std::string& text);
double parse_tolerance(const std::string& text);
checker::Strength parse_strength(const std::string& text);
io::Format parse_format(const std::string& text);
char parse_delimiter(const std::string& text);
io::Filter parse_filter(const std::string& text);
Density parse_density(const std::string& text);

}  // namespace perron::cli
