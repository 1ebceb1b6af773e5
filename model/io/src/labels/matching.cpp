#include "labels/matching.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <unordered_map>
#include <unordered_set>

#include "words.hpp"

namespace perron::io {
namespace {

/// What is left of a label after R or MATLAB has made an identifier of it: "0-4" and "X0.4" both give "0.4".
std::string identifier_key(const std::string& label) {
  std::string key;
  std::string_view rest = label;
  if (rest.size() > 1 && (rest[0] == 'X' || rest[0] == 'x') &&
      (is_digit(rest[1]) || rest[1] == '.' || rest[1] == '_'))
    rest.remove_prefix(1);
  if (rest.ends_with(".0")) rest.remove_suffix(2);
  for (const char c : lower_case(rest)) {
    const bool parts_digits = !key.empty() && is_digit(key.back());
    if (is_digit(c) || (c >= 'a' && c <= 'z') || (c & 0x80) != 0) {
      key += c;
    } else if (parts_digits) {
      key += '.';
    }
  }
  if (key.ends_with('.')) key.pop_back();
  return key;
}

Names identifier_keys(const Names& labels) {
  Names keys;
  for (const std::string& label : labels) keys.push_back(identifier_key(label));
  return keys;
}

/// The labels without the beginning and the ending that all but totals share. Digits stay together.
Names stems_of(Names labels) {
  std::vector<std::string*> states;
  for (std::string& label : labels) {
    if (!names_a_total(label)) states.push_back(&label);
  }
  if (states.size() < 2) return labels;
  const std::string first = *states[0];
  std::string_view prefix = first;
  for (const std::string* state : states)
    prefix = {prefix.begin(), std::ranges::mismatch(prefix, *state).in1};
  while (!prefix.empty() && is_digit(prefix.back())) prefix.remove_suffix(1);
  std::string_view suffix = std::string_view(first).substr(prefix.size());
  for (std::string* state : states) {
    state->erase(0, prefix.size());
    suffix = {std::mismatch(suffix.rbegin(), suffix.rend(), state->rbegin(), state->rend()).first.base(),
              suffix.end()};
  }
  while (!suffix.empty() && is_digit(suffix.front())) suffix.remove_prefix(1);
  for (std::string* state : states) state->resize(state->size() - suffix.size());
  return labels;
}

std::ptrdiff_t matches_in(const Order& order) { return std::ssize(order) - std::ranges::count(order, -1); }

}  // namespace

bool only_count(const Names& labels) {
  const auto counts_from = [&](std::size_t first) {
    const std::size_t digit = labels[0].rfind(static_cast<char>('0' + first));
    if (digit == std::string::npos) return false;
    const std::string before = labels[0].substr(0, digit);
    const std::string after = labels[0].substr(digit + 1);
    const std::string stem = identifier_key(before + after);
    if (std::ranges::count(std::array{"", "v", "x", "var", "col", "column", "row", "unnamed"}, stem) == 0)
      return false;
    for (std::size_t at = 0; at < labels.size(); ++at) {
      if (labels[at] != before + std::to_string(first + at) + after) return false;
    }
    return true;
  };
  return labels.empty() || counts_from(0) || counts_from(1);
}

Order places_of(const Names& wanted, const Names& labels) {
  std::unordered_map<std::string_view, Index> places;
  for (Index at = 0; at < std::ssize(labels); ++at) {
    if (const auto [place, is_new] = places.emplace(labels[at], at); !is_new) place->second = -1;
  }
  Order order;
  for (const std::string& label : wanted) {
    const auto place = places.find(label);
    order.push_back(place == places.end() ? -1 : std::exchange(place->second, -1));
  }
  return order;
}

Order unchanged_order(std::size_t size) {
  Order order(size);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

std::optional<Order> matching_order(const Names& wanted, const Names& labels) {
  if (wanted.empty() || labels.size() != wanted.size()) return std::nullopt;
  if (labels == wanted) return unchanged_order(labels.size());
  if (Order order = places_of(wanted, labels); std::ranges::count(order, -1) == 0) return order;
  const Names wanted_keys = identifier_keys(wanted);
  const Names keys = identifier_keys(labels);
  if (Order order = places_of(wanted_keys, keys); std::ranges::count(order, -1) == 0) return order;
  // Keys that repeat may hide a difference, as those of "a+" and "a-" do.
  if (keys == wanted_keys && !std::ranges::is_permutation(wanted, labels))
    return unchanged_order(labels.size());
  return std::nullopt;
}

Order columns_of_rows(const Names& rows, const Names& columns) {
  if (std::optional<Order> order = matching_order(rows, columns)) return *order;
  Order best = places_of(rows, columns);
  if (only_count(rows) || only_count(columns)) return best;
  const auto consider = [&](const Names& row_keys, const Names& column_keys) {
    const Order order = places_of(row_keys, column_keys);
    // Bare numbers that agree only in part, as those of "age 1" and "class 1" may, say nothing.
    const bool are_numbers =
        std::ranges::all_of(row_keys, [](const std::string& key) { return whole_number(key).has_value(); });
    const bool is_whole = matches_in(order) == std::min(std::ssize(rows), std::ssize(columns));
    if (matches_in(order) > matches_in(best) && (is_whole || !are_numbers)) best = order;
  };
  consider(identifier_keys(rows), identifier_keys(columns));
  consider(identifier_keys(stems_of(rows)), identifier_keys(stems_of(columns)));
  return best;
}

Names distinct_labels(const Names& labels) {
  std::unordered_set<std::string_view> seen;
  Names distinct;
  for (const std::string& label : labels) {
    if (seen.insert(label).second) distinct.push_back(label);
  }
  return distinct;
}

bool names_a_total(std::string_view label) {
  if (label.empty() || is_digit(label[0]) || label.size() > 64) return false;
  const std::string word = plain_word(label);
  const auto is_total = [](std::string_view text) {
    return is_among(text, {"total", "totals", "sum", "sums", "all", "overall", "margin", "\u03a3", "\u2211",
                           "summe", "gesamt", "insgesamt", "somme", "suma", "totale", "totaal"});
  };
  for (const std::string_view side : {"", "row", "col", "column", "grand"}) {
    if (word.starts_with(side) && is_total(std::string_view(word).substr(side.size()))) return true;
  }
  const std::string lower = lower_case(label);
  const auto is_gap = [](char c) { return c == ' ' || c == '_' || c == '.' || c == '('; };
  return is_total({lower.begin(), std::ranges::find_if(lower, is_gap)}) ||
         is_total({std::find_if(lower.rbegin(), lower.rend(), is_gap).base(), lower.end()});
}

}  // namespace perron::io
