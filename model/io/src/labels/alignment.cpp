#include "labels/alignment.hpp"

#include <algorithm>

#include "labels/submatrix.hpp"
#include "words.hpp"

namespace perron::io {
namespace {

constexpr std::string_view by_position = "; mend the labels, or give --ignore-labels to match by position";

/// Numbers on both sides name states, as in a cross-tabulation, unless a program that wrote a file made them
/// up.
bool has_numbered_states(const Table& table) {
  const auto are_numbers = [](const Names& labels) {
    return std::ranges::all_of(labels,
                               [](const std::string& label) { return whole_number(label).has_value(); });
  };
  return are_numbers(table.labels.rows) && are_numbers(table.labels.columns);
}

bool has_real_labels(const Table& table) {
  return table.is_list || !only_count(table.labels.rows) || !only_count(table.labels.columns);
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
    if (!list->empty() && (table.is_list || !(only_count(*list) && has_real_labels(table))))
      lists.push_back(list);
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

/// The labels that `places` leaves unmatched.
Names unmatched(const Names& labels, const Order& places) {
  Names names;
  for (std::size_t at = 0; at < labels.size(); ++at) {
    if (places[at] < 0) names.push_back(labels[at]);
  }
  return names;
}

/// Where each of `count` columns is among the rows.
Order inverse_of(const Order& places, std::size_t count) {
  Order inverse(count, -1);
  for (Index at = 0; at < std::ssize(places); ++at) {
    if (places[at] >= 0) inverse[places[at]] = at;
  }
  return inverse;
}

/// A cross-tabulation leaves out the row or the column of a state that never occurs there.
bool is_crosstab(const Labels& labels, const Order& places, bool may_be_made_up) {
  const auto& [rows, columns] = labels;
  if (rows.empty() || columns.empty() || distinct_labels(rows).size() < rows.size() ||
      distinct_labels(columns).size() < columns.size())
    return false;
  const auto matched = std::ranges::count_if(places, [](Index place) { return place >= 0; });
  // Numbers that count may just start at 0 on one side and at 1 on the other.
  if (may_be_made_up && (only_count(rows) || only_count(columns)))
    return rows.size() != columns.size() && matched == std::min(std::ssize(rows), std::ssize(columns));
  return 2 * matched >= std::min(std::ssize(rows), std::ssize(columns));
}

std::string missing_states(const Labels& labels, const Order& places, const ReadOptions& options) {
  const auto clause = [](const Names& names, const char* side) -> std::string {
    return names.empty() ? "" : sample_of(names) + (names.size() == 1 ? " has no " : " have no ") + side;
  };
  const std::string rows = clause(unmatched(labels.rows, places), options.columns ? "row" : "column");
  const std::string columns = clause(unmatched(labels.columns, inverse_of(places, labels.columns.size())),
                                     options.columns ? "column" : "row");
  return rows + (rows.empty() || columns.empty() ? "" : ", and ") + columns;
}

/// Gives every state a row and a column. The longer side sets the order.
void complete_crosstab(Table& table, const Order& places, const ReadOptions& options) {
  table.notes.push_back(missing_states(table.labels, places, options) + "; zeros were put there");
  const Order inverse = inverse_of(places, table.labels.columns.size());
  const bool by_rows = places.size() >= inverse.size();
  Order leading = unchanged_order(std::max(places.size(), inverse.size()));
  Order following = by_rows ? places : inverse;
  const Order& back = by_rows ? inverse : places;
  for (Index at = 0; at < std::ssize(back); ++at) {
    if (back[at] >= 0) continue;
    leading.push_back(-1);
    following.push_back(at);
  }
  const Count size = std::ssize(leading);
  if (size * size / 64 > std::max<Count>(table.matrix.stored_entries(), 1 << 16))
    throw InputError("the rows and the columns share too few labels to be one table");
  select(table, by_rows ? leading : following, by_rows ? following : leading);
  auto& [rows, columns] = table.labels;
  for (std::size_t at = 0; at < rows.size(); ++at) {
    if (rows[at].empty()) rows[at] = columns[at];
    if (columns[at].empty()) columns[at] = rows[at];
  }
}

/// The first row that position would pair with one column, and its label with another, or -1.
Index misplaced_row(const Labels& labels, const Order& places) {
  const auto& [rows, columns] = labels;
  const Names known = distinct_labels(columns);
  const bool same_labels = std::ranges::count(places_of(distinct_labels(rows), known), -1) == 0;
  for (Index row = 0; row < std::ssize(rows); ++row) {
    if (rows[row] != columns[row] && places[row] != row && (places[row] >= 0 || same_labels)) return row;
  }
  return -1;
}

}  // namespace

std::string align_columns(Table& table, const ReadOptions& options) {
  const auto& [rows, columns] = table.labels;
  if (rows.empty() || columns.empty()) return "";
  const Order places = columns_of_rows(rows, columns);
  const bool is_square = rows.size() == columns.size();
  if (is_square && std::ranges::count(places, -1) == 0) {
    if (std::ranges::is_sorted(places)) return "";
    select(table, unchanged_order(rows.size()), places);
    table.notes.emplace_back(options.columns
                                 ? "the rows were put in the order of the columns, by their labels"
                                 : "the columns were put in the order of the rows, by their labels");
    return "";
  }
  const bool may_be_made_up = !table.is_from_memory || !has_numbered_states(table);
  if (is_square && may_be_made_up && only_count(rows) && only_count(columns)) {
    if (has_numbered_states(table))
      table.notes.emplace_back(
          "one side is numbered from 0 and the other from 1, so position decided; if the numbers name "
          "states, give both sides all of them");
    return "";
  }
  const Index misplaced = is_square ? misplaced_row(table.labels, places) : -1;
  if (is_square && misplaced < 0) {
    Names strays;
    for (std::size_t row = 0; row < rows.size(); ++row) {
      if (places[row] < 0 && rows[row] != columns[row]) strays.push_back(rows[row]);
    }
    if (!strays.empty() && !(may_be_made_up && (only_count(rows) || only_count(columns)))) {
      table.notes.push_back("no " + std::string(options.columns ? "row" : "column") + " has the label " +
                            sample_of(strays) +
                            ", so position decided; see that it is a state like the others");
    }
    return "";
  }
  const bool may_complete = is_crosstab(table.labels, places, may_be_made_up);
  if (may_complete && options.empty_as_zero) {
    complete_crosstab(table, places, options);
    return "";
  }
  const std::string lack = !may_complete ? ""
                                         : "; " + missing_states(table.labels, places, options) +
                                               "; if that means zeros, give --empty-as-zero";
  if (!is_square) return lack;
  throw InputError("row " + std::to_string(misplaced + 1) + " has the label " + in_quotes(rows[misplaced]) +
                   ", which another column has, but the rows' and the columns' labels do not pair off" +
                   lack + std::string(by_position));
}

void unite_nodes(std::span<Table> tables) {
  Names all;
  for (const Table& table : tables) all.insert(all.end(), table.labels.rows.begin(), table.labels.rows.end());
  all = distinct_labels(all);
  if (std::ranges::all_of(all, [](const std::string& name) { return whole_number(name).has_value(); }))
    std::ranges::stable_sort(all, {}, whole_number);
  for (Table& table : tables) {
    if (table.labels.rows.size() == all.size()) continue;
    const Order places = places_of(all, table.labels.rows);
    table.notes.push_back("no line names " + sample_of(unmatched(all, places)) + "; zeros were put there");
    select(table, places, places);
    table.labels.rows = all;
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
      if (table.is_from_memory && table.labels.rows.empty() != table.labels.columns.empty() &&
          !table.is_list) {
        throw InputError(files[index] + ": one side has labels, in another order than " + first_file +
                         ", and the other has none to tell its order; label both");
      }
      moved = &files[index];
      select(table, *order, *order);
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
