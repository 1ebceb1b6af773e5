#include "option_values.hpp"

namespace perron::cli {

Number parse_non_negative(const std::string& text) {
  Number number = Number::parse(text);
  if (number.value() < 0) throw InputError(text + " is negative");
  return number;
}

double parse_tolerance(const std::string& text) {
  const double tolerance = parse_non_negative(text).value();
  if (tolerance >= 1) throw InputError(text + " is not below 1");
  return tolerance;
}

checker::Strength parse_strength(const std::string& text) {
  using enum checker::Strength;
  Choices<checker::Strength> choices;
  for (const auto strength : {bounds, optimal_choice, exact_value})
    choices.emplace_back(name(strength), strength);
  return parse_choice(text, choices);
}

io::Format parse_format(const std::string& text) {
  if (const auto format = io::format_named(text)) return *format;
  throw InputError("no format is named '" + text + "'");
}

char parse_delimiter(const std::string& text) {
  if (text == "tab" || text == "\\t") return '\t';
  if (text == "space") return ' ';
  if (text.size() != 1) throw InputError("'" + text + "' is not one character, 'tab' or 'space'");
  return text[0];
}

io::Filter parse_filter(const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == 0 || equals == std::string::npos) throw InputError("'" + text + "' is not COLUMN=VALUE");
  return {text.substr(0, equals), text.substr(equals + 1)};
}

Density parse_density(const std::string& text) {
  const std::size_t comma = text.find(',');
  const double least = parse_non_negative(text.substr(0, comma)).value();
  return {least, comma == std::string::npos ? least : parse_non_negative(text.substr(comma + 1)).value()};
}

}  // namespace perron::cli
