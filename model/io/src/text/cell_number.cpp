#include "text/cell_number.hpp"

#include <algorithm>

#include "exact_sum.hpp"
#include "perron/model/error.hpp"
#include "scan_number.hpp"

namespace perron::io {
namespace {

using Affixes = std::initializer_list<std::string_view>;

bool take_prefix(std::string_view& text, Affixes prefixes) {
  const auto* found =
      std::ranges::find_if(prefixes, [&](std::string_view prefix) { return text.starts_with(prefix); });
  if (found != prefixes.end()) text.remove_prefix(found->size());
  return found != prefixes.end();
}

bool take_suffix(std::string_view& text, Affixes suffixes) {
  const auto* found =
      std::ranges::find_if(suffixes, [&](std::string_view suffix) { return text.ends_with(suffix); });
  if (found != suffixes.end()) text.remove_suffix(found->size());
  return found != suffixes.end();
}

std::string_view take_digit_run(std::string_view& text) {
  const std::string_view digits(text.begin(), std::ranges::find_if_not(text, is_digit));
  text.remove_prefix(digits.size());
  return digits;
}

bool take_minus(std::string_view& text) {
  return !take_prefix(text, {"+"}) && take_prefix(text, {"-", "\u2212"});
}

/// An unsigned decimal in the form that Number::parse reads, or nothing.
std::string take_decimal(std::string_view& text, char mark) {
  std::string plain(take_digit_run(text));
  for (bool grouped = !plain.empty() && plain.size() <= 3 && plain[0] != '0'; grouped;) {
    std::string_view rest = text;
    grouped = take_prefix(
        rest, {mark == '.' ? "," : ".", " ", "'", "\u2019", "\u00a0", "\u202f", "\u2009", "\xa0"});
    const std::string_view group = take_digit_run(rest);
    grouped = grouped && group.size() == 3 && !rest.starts_with('/');
    if (!grouped) break;
    plain += group;
    text = rest;
  }
  if (take_prefix(text, {{&mark, 1}})) (plain += '.') += take_digit_run(text);
  if (plain.empty() || plain == ".") return "";
  if (!take_prefix(text, {"e", "E", "d", "D"})) return plain;
  plain += take_minus(text) ? "e-" : "e";
  const std::string_view exponent = take_digit_run(text);
  return exponent.empty() ? "" : plain += exponent;
}

/// ±(whole + value), or a hundredth of that.
struct CellParts {
  bool negative = false;
  bool percent = false;
  std::string whole;
  std::string value;
};

std::optional<CellParts> cell_parts(std::string_view text, char mark) {
  const Affixes currencies = {"$", "\u20ac", "\u00a3", "\u00a5"};
  CellParts parts;
  if (text.size() == 4 || text.size() == 5) {
    const std::string word = lower_case(text);
    if (word == "true" || word == "false") return CellParts{.value = word == "true" ? "1" : "0"};
  }
  // Excel writes ="1" and '1 for a number kept as text.
  if (take_prefix(text, {"=\"", "'"})) take_suffix(text, {"\"", "'"});
  parts.negative = take_minus(text);
  if (take_prefix(text, currencies)) {
    text = trimmed(text);
    parts.negative = parts.negative || take_minus(text);
  } else if (parts.percent = take_suffix(text, {"%"}); parts.percent || take_suffix(text, currencies)) {
    take_suffix(text, {" ", "\u00a0", "\u202f", "\xa0"});
  }
  parts.value = take_decimal(text, mark);
  if (text.starts_with(' ') && text.find('/') != std::string_view::npos &&
      std::ranges::all_of(parts.value, is_digit)) {
    text = trimmed(text);
    parts.whole = std::exchange(parts.value, take_digit_run(text));
  }
  if (parts.value.empty()) return std::nullopt;
  if (take_prefix(text, {"//", "/", " / "})) {
    const std::string denominator = take_decimal(text, mark);
    if (denominator.empty() || parts.percent) return std::nullopt;
    parts.value += "/" + denominator;
  }
  return text.empty() ? std::optional(parts) : std::nullopt;
}

}  // namespace

bool is_cell_number(std::string_view cell, char mark) {
  Number number;
  return !cell.empty() &&
         (scan_number(cell.begin(), cell.end(), mark, number) == cell.end() || cell_parts(cell, mark));
}

Number cell_number(std::string_view cell, char mark) {
  if (std::optional<Number> number = plain_number(cell, mark)) return std::move(*number);
  const std::optional<CellParts> parts = cell_parts(cell, mark);
  if (!parts) {
    if (is_non_number(cell)) return parse_number(cell);  // It throws, with the cause.
    const bool other_mark = is_cell_number(cell, mark == '.' ? ',' : '.');
    throw InputError(
        in_quotes(cell) + " is not a number" +
        (other_mark ? " where the decimal mark is " + in_quotes({&mark, 1}) + "; see --decimal" : ""));
  }
  const std::string sign = parts->negative ? "-" : "";
  const Number number = Number::parse(sign + parts->value + (parts->percent ? "/100" : ""));
  if (parts->whole.empty()) return number;
  return exact_sum(std::array{Number::parse(sign + parts->whole), number});
}

Number entry_at(const Source& source, std::string_view word, bool may_be_negative,
                const std::string& exponent) {
  Number number;
  try {
    number = exponent.empty() ? cell_number(word, '.') : parse_number(std::string(word) + exponent);
  } catch (const InputError& error) {
    source.refuse_at(word.data(), error.cause());
  }
  if (number.value() < 0 && !may_be_negative) source.refuse_at(word.data(), negative_entry(word));
  return number;
}

std::optional<char> MarkSearch::look_at(std::string_view cell, std::size_t column) {
  if (cell.find_first_of(".,") == std::string_view::npos) return std::nullopt;
  const bool with_point = is_cell_number(cell, '.');
  if (with_point != is_cell_number(cell, ',')) return with_point ? '.' : ',';
  if (with_point && !doubtful_) doubtful_ = {cell, column};
  return std::nullopt;
}

char MarkSearch::without_evidence(const Source& source) const {
  if (!doubtful_) return '.';
  const auto [cell, column] = *doubtful_;
  source.refuse_at(
      cell.data(),
      "in " + in_quotes(cell) +
          " the mark may begin decimals or group thousands; name the decimal mark with --decimal . "
          "or --decimal ,",
      "column " + std::to_string(column + 1));
}

}  // namespace perron::io
