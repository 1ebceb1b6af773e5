#include "html.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "perron/model/json_writer.hpp"

namespace perron::front::html {
namespace {

constexpr std::size_t longest_label = 120;

/// Control characters, and those that turn the direction of the text after them.
bool is_control(std::string_view character) {
  const auto among = [character](std::string_view first, std::string_view last) {
    return first <= character && character <= last;
  };
  return character < " " || among("\x7f", "\xc2\x9f") || among("\xe2\x80\xa8", "\xe2\x80\xae") ||
         among("\xe2\x81\xa6", "\xe2\x81\xa9");
}

std::string with_commas(Count count) {
  std::string digits = cat(count);
  for (auto at = std::ssize(digits) - 3; at > 0; at -= 3) digits.insert(at, ",");
  return digits;
}

}  // namespace

std::string number(Wide value, int digits) {
  std::array<char, 48> text{};
  return {text.data(),
          std::to_chars(text.begin(), text.end(), value, std::chars_format::general, digits).ptr};
}

std::string escaped(std::string_view text, std::size_t longest) {
  std::string safe;
  for (std::size_t count = 0; !text.empty() && count < longest; ++count) {
    const std::size_t length = utf8_length(text);
    const std::string_view character = text.substr(0, std::max<std::size_t>(length, 1));
    text.remove_prefix(character.size());
    if (length == 0) {
      safe += "&#xfffd;";
    } else if (is_control(character)) {
      safe += ' ';
    } else if (character.find_first_of("<>&'\"") == 0) {
      safe += cat("&#", int{character[0]}, ";");
    } else {
      safe += character;
    }
  }
  return text.empty() ? safe : safe + "…";
}

std::string label(std::string_view text) {
  const std::string safe = escaped(text, longest_label);
  return cat("<bdi title='", safe, "'>", safe, "</bdi>");
}

std::string label(const Names& names, Index index) {
  return names.empty() ? cat(index) : label(names[index]);
}

std::string counted(Count count, std::string_view noun) {
  const std::string digits = with_commas(count);
  if (count == 1) return cat(digits, " ", noun);
  if (noun.ends_with('y')) return cat(digits, " ", noun.substr(0, noun.size() - 1), "ies");
  return cat(digits, " ", noun, noun.ends_with('s') ? "es" : "s");
}

std::string amount(Wide cost) {
  const bool is_whole = cost >= 1e4 || (cost >= 1 && cost == std::floor(cost));
  return is_whole && cost < 1e15 ? with_commas(std::llround(cost)) : number(cost, 5);
}

Wide round_above(Wide value) {
  const Wide power = std::pow(10.0L, std::floor(std::log10(value)));
  for (const int factor : {1, 2, 5}) {
    if (value <= factor * power * (1 + 1e-9L)) return factor * power;
  }
  return 10 * power;
}

Wide estimate(const Enclosure& entry) {
  if (entry.exponent == 0 && entry.value != 0)
    return std::clamp<Wide>(entry.value, std::numeric_limits<double>::lowest(),
                            std::numeric_limits<double>::max());
  constexpr int farthest = 15000;
  if (entry.value == 0) return entry.lower == 0 && entry.upper == 0 ? 0 : std::ldexp(1.0L, -farthest);
  return std::ldexp(Wide{entry.value},
                    static_cast<int>(std::clamp<std::int64_t>(entry.exponent, -farthest, farthest)));
}

std::string figure(std::string_view id, std::string_view heading, std::string_view body,
                   std::string_view caption) {
  return cat("<figure id='", id, "'><figcaption><h2>", heading, "</h2><p>", caption, "</p></figcaption>\n",
             body, "</figure>\n");
}

std::string table(const std::vector<Names>& rows) {
  std::string markup = "<div class='scroll'><table class='list'>";
  for (const Names& row : rows) {
    const std::string_view tag = &row == rows.data() ? "th>" : "td>";
    markup += "\n<tr>";
    for (const std::string& cell : row) markup += cat("<", tag, cell, "</", tag);
    markup += "</tr>";
  }
  return markup + "</table></div>";
}

bool is_of_one_matrix(const Answer& answer) {
  const Problem& problem = answer.problem();
  if (answer.distance || answer.allocation || problem.degrees() != nullptr) return false;
  const Family family = problem.family();
  return family.is_finite() && family.stack().rows() == family.dimension();
}

}  // namespace perron::front::html
