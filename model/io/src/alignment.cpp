#include "alignment.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <unordered_map>

#include "words.hpp"

namespace perron::io {
namespace {

using Names = std::vector<std::string>;
using Order = std::vector<Index>;

constexpr std::string_view by_position = "; mend the labels, or give --ignore-labels to match by position";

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

/// Labels that only count, as 0, 1, 2 and V1, V2, V3 do. Programs make them up.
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

/// Where each of `wanted` is among `labels`: -1 if nowhere, or more than once.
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

/// The order that turns `labels` into `wanted`, if there is just one.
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

Names reordered(const Names& labels, const Order& order) {
  Names result;
  for (std::size_t at = 0; at < labels.size(); ++at) result.push_back(labels[order[at]]);
  return result;
}

void reorder(Table& table, const Order& rows, const Order& columns) {
  const Matrix& matrix = table.matrix;
  Order new_column(columns.size());
  for (Index at = 0; at < std::ssize(columns); ++at) new_column[columns[at]] = at;
  NumbersBuilder entries;
  entries.reserve(matrix.stored_entries());
  std::vector<Count> starts{0};
  Order entry_columns;
  for (const Index index : rows) {
    const Row row = matrix.row(index);
    Order order = matrix.is_sparse() ? unchanged_order(row.size) : columns;
    if (matrix.is_sparse()) {
      std::ranges::sort(order, {}, [&](Index entry) { return new_column[row.column(entry)]; });
      for (const Index entry : order) entry_columns.push_back(new_column[row.column(entry)]);
      starts.push_back(std::ssize(entry_columns));
    }
    for (const Index entry : order) entries.append(matrix.entries(), matrix.start(index) + entry, 1);
  }
  const Numbers numbers = std::move(entries).finish();
  table.matrix = matrix.is_sparse()
                     ? Matrix::sparse(matrix.columns(), std::move(starts), std::move(entry_columns), numbers)
                     : Matrix::dense(matrix.rows(), matrix.columns(), numbers);
  table.labels = {reordered(table.labels.rows, rows), reordered(table.labels.columns, columns)};
}

bool has_real_labels(const Table& table) {
  return !only_count(table.labels.rows) || !only_count(table.labels.columns);
}

const Names& best_labels(const Table& table) {
  const Labels& labels = table.labels;
  return labels.rows.empty() || (only_count(labels.rows) && !only_count(labels.columns)) ? labels.columns
                                                                                         : labels.rows;
}

/// The lists that can tell a table's order. Where it has real labels, made-up ones say nothing.
std::vector<const Names*> telling_lists(const Table& table) {
  std::vector<const Names*> lists;
  for (const Names* list : {&table.labels.rows, &table.labels.columns}) {
    if (!list->empty() && !(only_count(*list) && has_real_labels(table))) lists.push_back(list);
  }
  if (lists.empty() && !table.comment_names.empty()) lists.push_back(&table.comment_names);
  return lists;
}

std::optional<Order> order_like(const Table& first, const Table& table) {
  std::optional<Order> found;
  for (const Names* wanted : telling_lists(first)) {
    for (const Names* labels : telling_lists(table)) {
      const std::optional<Order> order = matching_order(*wanted, *labels);
      if (order && found && order != found)
        throw InputError("its rows and its columns are in different orders");
      if (order) found = order;
    }
  }
  return found;
}

std::string mismatch(const Names& wanted, const Names& labels) {
  const Order places = places_of(labels, wanted);
  const std::string& label = labels[std::ranges::find(places, -1) - places.begin()];
  return "the label " + in_quotes(label) +
         (std::ranges::count(wanted, label) == 0 ? " is in this file alone" : " is repeated");
}

}  // namespace

void align_columns(Table& table) {
  const auto& [rows, columns] = table.labels;
  if (rows.empty() || columns.empty()) return;
  if (const std::optional<Order> order = matching_order(rows, columns)) {
    if (std::ranges::is_sorted(*order)) return;
    reorder(table, unchanged_order(rows.size()), *order);
    table.notes.emplace_back("the columns were put in the order of the rows, by their labels");
    return;
  }
  if (only_count(rows) && only_count(columns)) return;
  const Order places = places_of(rows, columns);
  const bool same_labels = std::ranges::all_of(
      rows, [&](const std::string& label) { return std::ranges::count(columns, label) > 0; });
  for (Index row = 0; row < std::ssize(rows); ++row) {
    if (rows[row] == columns[row] || (places[row] < 0 && !same_labels)) continue;
    throw InputError("row " + std::to_string(row + 1) + " has the label " + in_quotes(rows[row]) +
                     ", which another column has, but the rows' and the columns' labels do not pair off" +
                     std::string(by_position));
  }
}

void check_stack_labels(const Table& table, Index set_size) {
  const auto& [rows, columns] = table.labels;
  if (rows.empty() || only_count(columns)) return;
  Names known = columns;
  std::ranges::sort(known);
  if (!std::ranges::all_of(
          rows, [&](const std::string& label) { return std::ranges::binary_search(known, label); }))
    return;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (rows[row] == columns[row / set_size]) continue;
    throw InputError("row " + std::to_string(row + 1) + " has the label " + in_quotes(rows[row]) +
                     ", but --set-size puts it in the set of " + in_quotes(columns[row / set_size]) +
                     "; group the rows by set, or give --ignore-labels");
  }
}

void align_tables(std::span<Table> tables, std::span<const std::string> files) {
  auto first = std::ranges::find_if(tables, has_real_labels);
  if (first == tables.end())
    first = std::ranges::find_if(tables, [](const Table& table) { return !telling_lists(table).empty(); });
  if (first == tables.end()) return;
  // Labels that only count give the order too, if a later file has the same ones.
  first = std::find_if(tables.begin(), first, [&](const Table& table) {
    return std::ranges::any_of(telling_lists(table), [&](const Names* names) {
      return matching_order(*names, best_labels(*first)).has_value();
    });
  });
  const std::string& first_file = files[first - tables.begin()];
  const std::string* moved = nullptr;
  const std::string* unlabelled = nullptr;
  for (std::size_t index = 0; index < tables.size(); ++index) {
    Table& table = tables[index];
    if (&table == &*first) continue;
    std::optional<Order> order;
    try {
      order = order_like(*first, table);
      if (!order && has_real_labels(table))
        throw InputError(mismatch(best_labels(*first), best_labels(table)));
    } catch (const InputError& error) {
      throw InputError(files[index] + ": the labels do not match those of " + first_file + ": " +
                       error.what() + std::string(by_position));
    }
    if (!order) {
      unlabelled = &files[index];
      if (has_real_labels(*first)) table.notes.push_back("was matched with " + first_file + " by position");
    } else if (!std::ranges::is_sorted(*order)) {
      moved = &files[index];
      reorder(table, *order, *order);
      table.notes.push_back("the rows and columns were put in the order of " + first_file +
                            ", by their labels");
    }
  }
  if (moved != nullptr && unlabelled != nullptr) {
    throw InputError(*unlabelled + ": has no labels to tell its order, and " + first_file + " and " + *moved +
                     " differ in theirs" + std::string(by_position));
  }
}

std::vector<std::string> set_labels(std::span<const Table> tables) {
  auto found = std::ranges::find_if(tables, has_real_labels);
  if (found == tables.end())
    found = std::ranges::find_if(tables, [](const Table& table) { return !best_labels(table).empty(); });
  return found == tables.end() ? Names() : best_labels(*found);
}

}  // namespace perron::io
