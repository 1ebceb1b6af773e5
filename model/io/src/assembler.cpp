#include "assembler.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "exact_sum.hpp"
#include "in_order.hpp"
#include "large_array.hpp"
#include "perron/io/limits.hpp"
#include "words.hpp"

namespace perron::io {
namespace {

std::uint64_t key_of(Index column, Count rank) { return static_cast<std::uint64_t>(column) << 32 | rank; }
Index column_of(std::uint64_t key) { return static_cast<Index>(key >> 32); }
Count rank_of(std::uint64_t key) { return static_cast<std::uint32_t>(key); }

Number sum_of_repeats(const Source& source, std::span<const Number> terms) try {
  return exact_sum(terms);
} catch (const InputError& error) {
  source.refuse(std::string("repeated entries add up to too much: ") + error.cause());
}

}  // namespace

Matrix Assembler::assemble(const Source& source, Plan plan, const Pass& count_all, const Pass& place_all,
                           const Merge& merge) {
  const Count rows = plan.rows;
  Assembler matrix(plan);
  matrix.starts_.resize(rows + 2);
  count_all(matrix);
  if (*std::max_element(matrix.starts_.data(), matrix.starts_.data() + rows + 2) >
      std::numeric_limits<Index>::max())
    source.refuse("a row has more entries than the limit of " +
                  std::to_string(std::numeric_limits<Index>::max()));
  std::partial_sum(matrix.starts_.data(), matrix.starts_.data() + rows + 2, matrix.starts_.data());
  const Count entries = matrix.starts_[rows + 1];
  reserve_large(matrix.columns_, entries);
  reserve_large(matrix.values_, entries);
  matrix.columns_.resize(entries);
  matrix.values_.resize(entries);
  place_all(matrix);
  matrix.starts_.resize(rows + 1);
  if (!matrix.sort_and_merge(source, merge)) {
    plan.keep_exact = true;
    matrix = Assembler(plan);
    return assemble(source, plan, count_all, place_all);
  }
  return Matrix::sparse(plan.columns, std::move(matrix.starts_).finish(), std::move(matrix.columns_).finish(),
                        std::move(matrix.values_).finish());
}

bool Assembler::sort_and_merge(const Source& source, const Merge& merge) {
  constexpr Count task_entries = 1 << 15;
  std::vector<Count> firsts{0};
  for (Count row = 1; row <= plan_.rows; ++row) {
    if (row == plan_.rows || starts_[row] - starts_[firsts.back()] >= task_entries) firsts.push_back(row);
  }
  // Rows only move down as they are rewritten, so those that are being sorted meanwhile stay untouched.
  bool complete = true;
  run_in_order(firsts.size() - 1, plan_.threads, [&](std::size_t task) {
    return [&, task, order = order_of(firsts[task], firsts[task + 1])] {
      complete = complete && rewrite(source, merge, firsts[task], firsts[task + 1], order);
    };
  });
  starts_[plan_.rows] = kept_;
  columns_.resize(kept_);
  values_.resize(kept_);
  return complete;
}

Assembler::Order Assembler::order_of(Count first_row, Count end_row) const {
  const auto is_in_order = [&](Count row) {
    const Index* end = columns_.data() + starts_[row + 1];
    return std::adjacent_find(columns_.data() + starts_[row], end, std::greater_equal<>()) == end;
  };
  Count row = first_row;
  while (row < end_row && is_in_order(row)) ++row;
  if (row == end_row) return {};
  Order order;
  order.reserve(starts_[end_row] - starts_[first_row]);
  for (row = first_row; row < end_row; ++row) {
    const Count size = starts_[row + 1] - starts_[row];
    for (Index rank = 0; rank < size; ++rank) order.push_back(key_of(columns_[starts_[row] + rank], rank));
    std::sort(order.end() - size, order.end());
  }
  return order;
}

bool Assembler::rewrite(const Source& source, const Merge& merge, Count first_row, Count end_row,
                        const Order& order) {
  const Count offset = starts_[first_row];
  if (order.empty() && kept_ == offset) {
    kept_ = starts_[end_row];
    return true;
  }
  std::vector<Number> numbers;
  std::vector<Number> terms;
  std::vector<Count> ranks;
  for (Count row = first_row; row < end_row; ++row) {
    const Count first = std::exchange(starts_[row], kept_);
    const Count size = starts_[row + 1] - first;
    const auto key = [&](Count at) {
      return order.empty() ? key_of(columns_[first + at], at) : order[first - offset + at];
    };
    numbers.clear();
    for (Count at = 0; at < size; ++at) numbers.push_back(values_[first + at]);
    for (Count from = 0, to = 0; from < size; from = to) {
      const Index column = column_of(key(from));
      for (to = from + 1; to < size && column_of(key(to)) == column;) ++to;
      columns_[kept_] = column;
      if (to - from == 1) {
        values_.set(kept_++, numbers[rank_of(key(from))]);
        continue;
      }
      if (dropped_ && !merge) return false;
      terms.clear();
      ranks.clear();
      for (Count at = from; at < to; ++at) terms.push_back(numbers[ranks.emplace_back(rank_of(key(at)))]);
      values_.set(kept_++, merge ? merge({row, column, terms, ranks}) : sum_of_repeats(source, terms));
    }
  }
  return true;
}

void check_sparse_shape(const Source& source, Count rows, Count columns, Count entries) {
  const std::string shape = "the matrix is " + shape_text(rows, columns);
  if (rows < 1 || columns < 1) source.refuse(shape + ", and so empty");
  if (std::min(rows, columns) > max_dimension ||
      std::max(rows, columns) > std::numeric_limits<Index>::max()) {
    source.refuse(shape + ", beyond the limit of " + std::to_string(max_dimension) + " on the dimension");
  }
  if (std::max(rows, columns) - max_empty_rows > entries) {
    source.refuse(shape + " with " + counted(entries, "entry", "entries") + ", beyond the limit of " +
                  std::to_string(max_empty_rows) + " empty rows");
  }
}

}  // namespace perron::io
