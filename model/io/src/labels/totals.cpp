#include "labels/totals.hpp"

#include <algorithm>
#include <cmath>

#include "labels/submatrix.hpp"
#include "words.hpp"

namespace perron::io {
namespace {

enum Axis : int { along_rows, along_columns };

/// Calls `use` with each entry's place on one axis, its place on the other, and its value.
template <class Use>
void for_each_entry(const Matrix& matrix, int axis, const Use& use) {
  for (Index index = 0; index < matrix.rows(); ++index) {
    const Row row = matrix.row(index);
    for (Index entry = 0; entry < row.size; ++entry) {
      const Index column = row.column(entry);
      axis == along_rows ? use(index, column, row.values[entry]) : use(column, index, row.values[entry]);
    }
  }
}

/// The last decimal place that any entry uses, or 0 if they seem not to have been rounded.
double printed_unit(const Matrix& matrix) {
  constexpr double finest = 1e9;
  double scale = 1;
  for (const double value : matrix.entries().values()) {
    while (scale <= finest &&
           std::abs(value * scale - std::round(value * scale)) > 1e-12 * std::abs(value) * scale)
      scale *= 10;
  }
  return scale > finest ? 0 : 1 / scale;
}

class Margins {
 public:
  Margins(const Matrix& matrix, std::array<std::vector<bool>, 2> marked)
      : matrix_(matrix), marked_(std::move(marked)) {}

  /// Whether a marked line holds the sums of the unmarked ones. Where two marked lines cross is no evidence.
  /// Printed totals may differ from the sums of printed entries, by rounding: `unit` is the last place shown.
  bool holds_sums(int axis, Index line, std::optional<double> unit) const {
    const std::vector<bool>& across = marked_[1 - axis];
    std::vector<double> sums(across.size());
    std::vector<double> totals(across.size());
    // What negative terms cancel: a generator's totals are 0, and say nothing of the entries' size.
    std::vector<double> cancelled(across.size());
    for_each_entry(matrix_, axis, [&](Index own, Index other, double value) {
      if (across[other]) return;
      if (own == line) totals[other] = value;
      if (marked_[axis][own]) return;
      sums[other] += value;
      if (value < 0) cancelled[other] -= value;
    });
    double largest = unit ? std::ranges::max(cancelled) : 0;
    for (const double total : totals) largest = std::max(largest, std::abs(total));
    const double terms = static_cast<double>(marked_[axis].size());
    const double slack = std::min(unit.value_or(0) * terms / 2, largest / 50);
    const double share = unit ? 1e-3 : 1e-9;  // Three digits are the fewest that tables keep.
    for (std::size_t at = 0; at < sums.size(); ++at) {
      const double allowed =
          std::max({slack * (1 + 1e-9), share * std::abs(totals[at]), 1e-13 * cancelled[at]});
      if (!(std::abs(sums[at] - totals[at]) <= allowed)) return false;
    }
    return largest > 0;
  }

  bool is_zero(int axis, Index line) const {
    bool zero = true;
    for_each_entry(matrix_, axis,
                   [&](Index own, Index, double value) { zero = zero && (own != line || value == 0); });
    return zero;
  }

 private:
  const Matrix& matrix_;
  std::array<std::vector<bool>, 2> marked_;
};

class TotalsSearch {
 public:
  TotalsSearch(Table& table, const ReadOptions& options)
      : table_(table),
        options_(options),
        sizes_{static_cast<Index>(table.matrix.rows()), table.matrix.columns()},
        labels_{&table.labels.rows, table.is_list ? &table.labels.rows : &table.labels.columns} {}

  void run() {
    constexpr std::size_t most_totals = 16;
    for (const int axis : {along_rows, along_columns}) {
      const Names& labels = *labels_[axis];
      for (Index line = 0; line < std::ssize(labels) && named_[axis].size() < most_totals; ++line) {
        if (names_a_total(labels[line])) named_[axis].push_back(line);
      }
    }
    // A square table with labels on one side only has the same on the other.
    for (const int axis : {along_rows, along_columns}) {
      if (!table_.is_list && sizes_[0] == sizes_[1] && only_count(*labels_[axis]))
        named_[axis] = named_[1 - axis];
    }
    if (!named_[0].empty() || !named_[1].empty()) return drop_named();
    if (!table_.matrix.is_sparse() && std::min(sizes_[0], sizes_[1]) > 2) note_unnamed();
  }

 private:
  std::vector<bool> marks(int axis, const Order& lines) const {
    std::vector<bool> marked(sizes_[axis]);
    for (const Index line : lines) marked[line] = true;
    return marked;
  }

  std::string line_text(int axis, Index line) const {
    const Names& labels = only_count(*labels_[axis]) ? *labels_[1 - axis] : *labels_[axis];
    return "the " + side(axis) + " " +
           in_quotes(line < std::ssize(labels) ? labels[line] : std::to_string(line + 1));
  }
  std::string side(int axis) const { return (axis == along_rows) != options_.columns ? "row" : "column"; }

  void drop_named() {
    const Margins margins(table_.matrix, {marks(along_rows, named_[0]), marks(along_columns, named_[1])});
    const double unit = printed_unit(table_.matrix);
    std::array<Order, 2> dropped;
    for (const int axis : {along_rows, along_columns}) {
      for (const Index line : named_[axis]) {
        if (margins.holds_sums(axis, line, unit)) dropped[axis].push_back(line);
      }
    }
    if (table_.is_list) {
      // A node's row and column go together, and a list may give totals on one side alone.
      const auto allows = [&](int axis, Index line) {
        return std::ranges::count(dropped[axis], line) > 0 || margins.is_zero(axis, line);
      };
      Order nodes;
      for (const Index line : named_[0]) {
        const bool is_summed =
            std::ranges::count(dropped[0], line) + std::ranges::count(dropped[1], line) > 0;
        if (is_summed && allows(along_rows, line) && allows(along_columns, line)) nodes.push_back(line);
      }
      dropped = {nodes, nodes};
    }
    std::array<Order, 2> kept;
    for (const int axis : {along_rows, along_columns}) {
      const std::vector<bool> gone = marks(axis, dropped[axis]);
      for (const Index line : named_[axis]) {
        table_.notes.push_back(
            line_text(axis, line) +
            (gone[line] ? " holds totals, and was dropped"
                        : " is named as a total, but does not hold the others' sums, and was kept"));
      }
      for (Index line = 0; line < sizes_[axis]; ++line) {
        if (!gone[line]) kept[axis].push_back(line);
      }
    }
    if (!dropped[0].empty() || !dropped[1].empty()) select(table_, kept[0], kept[1]);
  }

  void note_unnamed() {
    const std::array<Index, 2> last{sizes_[0] - 1, sizes_[1] - 1};
    for (const int axis : {along_rows, along_columns}) {
      // One sum nearly always settles it, and spares a pass over a large matrix.
      double sum = 0;
      const auto entry = [&](Index line) {
        return axis == along_rows ? table_.matrix.row(line).values[0] : table_.matrix.row(0).values[line];
      };
      for (Index line = 0; line < last[axis]; ++line) sum += entry(line);
      if (!(std::abs(sum - entry(last[axis])) <= 1e-9 * std::abs(sum))) continue;
      std::array<std::vector<bool>, 2> marked{marks(along_rows, {}), marks(along_columns, {})};
      marked[axis].back() = true;
      if (!Margins(table_.matrix, marked).holds_sums(axis, last[axis], std::nullopt)) continue;
      const Names& labels = *labels_[axis];
      table_.notes.push_back("the last " + side(axis) +
                             (labels.empty() ? "" : ", " + in_quotes(labels.back()) + ",") +
                             " holds the sums of the others, but is not named as a total, and was kept");
    }
  }

  Table& table_;
  const ReadOptions& options_;
  std::array<Index, 2> sizes_;
  std::array<const Names*, 2> labels_;
  std::array<Order, 2> named_;
};

}  // namespace

void drop_totals(Table& table, const ReadOptions& options) { TotalsSearch(table, options).run(); }

}  // namespace perron::io
