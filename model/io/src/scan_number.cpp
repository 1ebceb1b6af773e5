#include "scan_number.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>

#include "perron/model/error.hpp"

namespace perron::io {
namespace {

const char* non_number_cause(std::string_view text) {
  if (text.size() > 16) return nullptr;
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  const std::string word = lower_case(text);
  for (const char* infinite : {"inf", "infinity", "\u221e", "1.#inf"}) {
    if (word == infinite) return "the entry is infinite";
  }
  if (word == "nan") return "the entry is NaN";
  for (const char* missing : {"na", "n/a", "<na>", "null", "none", "missing", "#n/a", "#div/0!", "#value!",
                              "#ref!", "#num!", "#name?", "#null!"}) {
    if (word == missing) return "the entry is missing";
  }
  return nullptr;
}

}  // namespace

double nearest_double(const char* first, const char* last, char point) {
  double value = 0;
  fast_float::from_chars_advanced(first, last, value,
                                  fast_float::parse_options(fast_float::chars_format::general, point));
  return value;
}

bool is_non_number(std::string_view text) { return non_number_cause(text) != nullptr; }

std::optional<Number> plain_number(std::string_view text, char point) {
  const bool negative = text.starts_with('-');
  if (negative) text.remove_prefix(1);
  Number number;
  if (text.empty() || scan_number(text.begin(), text.end(), point, number) != text.end()) return std::nullopt;
  if (!negative) return number;
  if (!number.is_rounded()) return 0 - number.value();
  const ExactValue size = number.exact();
  return Number::decimal(-number.value(), size.mantissa, size.exponent);
}

Number parse_number(std::string_view text) {
  if (std::optional<Number> number = plain_number(text, '.')) return std::move(*number);
  if (const char* cause = non_number_cause(text)) throw InputError(cause + (" (" + in_quotes(text) + ")"));
  if (!std::ranges::all_of(text, [](char c) { return c > ' ' && c < '\x7f'; })) {
    throw InputError(in_quotes(text) + " is not a number");
  }
  return Number::parse(text);
}

std::string negative_entry(std::string_view text) {
  return "the entry is negative (" + in_quotes(text) + ")";
}

}  // namespace perron::io
