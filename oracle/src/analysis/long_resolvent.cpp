#include "analysis/long_resolvent.hpp"

#include <algorithm>
#include <set>

#include "perron/checker/sets.hpp"

namespace perron::oracle {
namespace {

/// A refinement takes at least this many eliminations, so an order that is too costly is given up early.
constexpr double least_eliminations = 3;

void add_long_product(LongFloat& sum, const LongFloat& a, const LongFloat& b, LongFloat& spare) {
  if (sgn(a) == 0 || sgn(b) == 0) return;
  spare = a * b;
  sum += spare;
}

}  // namespace

LongResolvent::LongResolvent(const Matrix& matrix, std::span<const Index> indices, Budget& budget)
    : budget_(budget), rows_(indices.size()) {
  for (const Index index : indices) entries_ += matrix.row(index).size;
  budget.require(Budget::cost(matrix.is_sparse() ? 8 * entries_ : 0, 0));
  entries_ = 0;
  for (std::size_t at = 0; at < indices.size(); ++at) {
    checker::AnyRow{&matrix, indices[at]}.for_each([&](Index column, const checker::Rational& value) {
      const auto found = std::ranges::lower_bound(indices, column);
      if (found != indices.end() && *found == column)
        rows_[at].push_back({static_cast<Index>(found - indices.begin()), value, LongFloat(0, 64)});
    });
    longest_row_ = std::max(longest_row_, static_cast<Index>(rows_[at].size()));
    entries_ += static_cast<double>(rows_[at].size());
    budget.spend(Budget::cost(2.0 * static_cast<double>(rows_[at].size()), 0));
  }
}

void LongResolvent::set_precision(int bits) {
  if (std::exchange(bits_, bits) == bits) return;
  budget_.require_room(entries_ + 12.0 * size(), bits);
  for (std::vector<Entry>& entries : rows_) {
    budget_.spend(Budget::cost(2.0 * static_cast<double>(entries.size()), bits));
    for (Entry& entry : entries) {
      entry.value.set_prec(bits);
      entry.value = to_long(entry.exact, bits);
    }
  }
}

LongVector LongResolvent::multiply(const LongVector& x) const {
  LongVector product = long_zeros(x.size(), bits_);
  LongFloat spare(0, bits_);
  budget_.spend(Budget::cost(entries_ + 2.0 * size(), bits_));
  for (Index index = 0; index < size(); ++index) {
    for (const Entry& entry : rows_[index])
      add_long_product(product[index], entry.value, x[entry.column], spare);
  }
  return product;
}

LongVector LongResolvent::row(Index index) const {
  LongVector dense = long_zeros(rows_.size(), bits_);
  for (const Entry& entry : rows_[index]) dense[entry.column] += entry.value;
  return dense;
}

// Minimum degree on the pattern of A + Aᵀ. It counts the work as it goes, which a library's order would not.
void LongResolvent::choose_order() {
  std::vector<std::set<Index>> neighbours(rows_.size());
  for (Index index = 0; index < size(); ++index) {
    budget_.spend(Budget::cost(2.0 * static_cast<double>(rows_[index].size()), 0));
    for (const Entry& entry : rows_[index]) {
      if (entry.column == index) continue;
      neighbours[index].insert(entry.column);
      neighbours[entry.column].insert(index);
    }
  }
  std::set<std::pair<std::size_t, Index>> by_degree;
  for (Index index = 0; index < size(); ++index) by_degree.emplace(neighbours[index].size(), index);
  step_.resize(rows_.size());
  while (!by_degree.empty()) {
    const Index index = by_degree.extract(by_degree.begin()).value().second;
    step_[index] = static_cast<Index>(pivots_.size());
    const Pivot& pivot =
        pivots_.emplace_back(Pivot{index, {neighbours[index].begin(), neighbours[index].end()}});
    const auto degree = static_cast<double>(pivot.later.size());
    factor_size_ += 2 * degree + 1;
    operations_ += (degree + 1) * (degree + 1);
    // Those neighbours become a clique, whose elimination is still to come.
    budget_.require(Budget::cost(least_eliminations * (operations_ + degree * degree * degree / 3), bits_));
    const bool is_clique = pivot.later.size() == by_degree.size() && pivots_.size() > 1 &&
                           pivots_[pivots_.size() - 2].later.size() == pivot.later.size() + 1;
    budget_.spend(Budget::cost(is_clique ? degree : degree * degree / 2 + 4 * degree, 0));
    for (const Index other : pivot.later) {
      by_degree.erase({neighbours[other].size(), other});
      if (!is_clique) neighbours[other].insert(pivot.later.begin(), pivot.later.end());
      neighbours[other].erase(other);
      neighbours[other].erase(index);
      by_degree.emplace(neighbours[other].size(), other);
    }
    neighbours[index].clear();
  }
  for (Pivot& pivot : pivots_) std::ranges::sort(pivot.later, {}, [&](Index index) { return step_[index]; });
}

std::size_t LongResolvent::slot(const Pivot& pivot, Index index) const {
  return std::ranges::lower_bound(pivot.later, step_[index], {}, [&](Index other) { return step_[other]; }) -
         pivot.later.begin();
}

void LongResolvent::assemble(Index dropped) {
  budget_.require_room(factor_size_ + entries_ + 12.0 * size(), bits_);
  for (Pivot& pivot : pivots_) {
    pivot.row = long_zeros(pivot.later.size(), bits_);
    pivot.column = long_zeros(pivot.later.size(), bits_);
    pivot.diagonal = long_zeros(1, bits_);
    budget_.spend(Budget::cost(4.0 * static_cast<double>(pivot.later.size()), 0));
  }
  for (Index index = 0; index < size(); ++index) {
    if (index == dropped) continue;
    for (const Entry& entry : rows_[index]) {
      Pivot& pivot = pivots_[std::min(step_[index], step_[entry.column])];
      (entry.column == index  ? pivot.diagonal[0]
       : pivot.index == index ? pivot.row[slot(pivot, entry.column)]
                              : pivot.column[slot(pivot, index)]) += entry.value;
    }
  }
}

bool LongResolvent::factorise(const LongFloat& shift, Index dropped) {
  if (pivots_.empty()) choose_order();
  budget_.require(Budget::cost(operations_, bits_));
  assemble(dropped);
  LongFloat spare(0, bits_);
  for (Pivot& pivot : pivots_) {
    const std::size_t degree = pivot.later.size();
    budget_.spend(Budget::cost(static_cast<double>((degree + 1) * (degree + 1)), bits_));
    spare = shift - pivot.diagonal[0];
    if (pivot.index == dropped) spare = 1;
    if (sgn(spare) <= 0) return false;
    pivot.diagonal[0] = 1 / spare;
    for (LongFloat& multiplier : pivot.column) multiplier *= pivot.diagonal[0];
    for (std::size_t first = 0; first < degree; ++first) {
      Pivot& target = pivots_[step_[pivot.later[first]]];
      add_long_product(target.diagonal[0], pivot.column[first], pivot.row[first], spare);
      std::size_t place = 0;
      for (std::size_t second = first + 1; second < degree; ++second) {
        while (target.later[place] != pivot.later[second]) ++place;
        add_long_product(target.row[place], pivot.column[first], pivot.row[second], spare);
        add_long_product(target.column[place], pivot.column[second], pivot.row[first], spare);
      }
    }
  }
  return true;
}

void LongResolvent::solve(LongVector& x, bool transposed) const {
  budget_.spend(Budget::cost(factor_size_, bits_));
  LongFloat spare(0, bits_);
  for (const Pivot& pivot : pivots_) {
    if (transposed) x[pivot.index] *= pivot.diagonal[0];
    for (std::size_t at = 0; at < pivot.later.size(); ++at)
      add_long_product(x[pivot.later[at]], (transposed ? pivot.row : pivot.column)[at], x[pivot.index],
                       spare);
  }
  for (auto pivot = pivots_.rbegin(); pivot != pivots_.rend(); ++pivot) {
    for (std::size_t at = 0; at < pivot->later.size(); ++at)
      add_long_product(x[pivot->index], (transposed ? pivot->column : pivot->row)[at], x[pivot->later[at]],
                       spare);
    if (!transposed) x[pivot->index] *= pivot->diagonal[0];
  }
}

}  // namespace perron::oracle
