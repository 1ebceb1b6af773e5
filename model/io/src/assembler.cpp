#include "assembler.hpp"

#include <algorithm>
#include <array>
#include <bit>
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

void sort_row(std::span<const Index> columns, std::uint64_t* keys) {
  constexpr std::size_t short_row = 64;
  if (columns.size() > short_row) {
    for (Count rank = 0; rank < std::ssize(columns); ++rank) keys[rank] = key_of(columns[rank], rank);
    return std::sort(keys, keys + columns.size());
  }
  // Counting the smaller ones takes more steps than sorting, but in vectors and with no branch.
  std::array<std::uint8_t, short_row> repeats{};
  for (Count rank = 0; rank < std::ssize(columns); ++rank) {
    Index smaller = 0;
    for (const Index other : columns) smaller += other < columns[rank] ? 1 : 0;
    keys[smaller + repeats[smaller]++] = key_of(columns[rank], rank);
  }
}

Number sum_of_repeats(const Source& source, std::span<const Number> terms) try {
  return exact_sum(terms);
} catch (const InputError& error) {
  source.refuse(std::string("repeated entries add up to too much: ") + error.cause());
}

}  // namespace

Assembler::Assembler(const Plan& plan) : plan_(plan), values_(plan.keep_exact) {
  // The places that are being filled, one in each band, must stay in the cache.
  constexpr std::uint64_t most_bands = 512;
  if (plan.is_scattered) band_bits_ = std::min<int>(std::bit_width(plan.rows / most_bands), 16);
}

Matrix Assembler::assemble(const Source& source, Plan plan, const Pass& count_all, const Pass& place_all,
                           const Merge& merge) {
  Assembler matrix(plan);
  const Count bands = ((plan.rows - 1) >> matrix.band_bits_) + 1;
  matrix.starts_.resize(bands + 2);
  count_all(matrix);
  const std::span starts(matrix.starts_.data(), bands + 2);
  if (std::ranges::max(starts) > std::numeric_limits<Index>::max())
    source.refuse("some rows have more entries than the limit of " +
                  std::to_string(std::numeric_limits<Index>::max()));
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  const Count entries = starts.back();
  reserve_large(matrix.columns_, entries);
  reserve_large(matrix.values_, entries);
  matrix.columns_.resize(entries);
  matrix.doubles_ = matrix.values_.extend(entries).data();
  if (!plan.is_pattern) std::fill_n(matrix.doubles_, entries, 0);
  if (matrix.band_bits_ > 0) {
    reserve_large(matrix.rows_in_band_, entries);
    matrix.rows_in_band_.resize(entries);
  }
  place_all(matrix);
  matrix.starts_.resize(bands + 1);
  if (matrix.band_bits_ > 0) matrix.split_bands();
  if (!matrix.sort_and_merge(source, merge)) {
    plan.keep_exact = true;
    matrix = Assembler(plan);
    return assemble(source, plan, count_all, place_all);
  }
  return Matrix::sparse(plan.columns, std::move(matrix.starts_).finish(), std::move(matrix.columns_).finish(),
                        std::move(matrix.values_).finish());
}

template <class Value>
void Assembler::copy_values(Count first, Count last, std::vector<Value>& copy) const {
  if constexpr (std::is_same_v<Value, double>) {
    copy.assign(doubles_ + first, doubles_ + last);
  } else {
    copy.clear();
    for (Count at = first; at < last; ++at) copy.push_back(values_[at]);
  }
}

void Assembler::split_bands() {
  ArrayBuilder<Count> row_starts;
  row_starts.resize(plan_.rows + 1);
  run_in_order(starts_.size() - 1, keeps_written_values() ? 1 : plan_.threads, [&](Count band) {
    keeps_written_values() ? split_band<Number>(band, row_starts.data())
                           : split_band<double>(band, row_starts.data());
    return [] {};
  });
  starts_ = std::move(row_starts);
  rows_in_band_ = {};
}

template <class Value>
void Assembler::split_band(Count band, Count* row_starts) {
  const Count first = starts_[band];
  const Count last = starts_[band + 1];
  const Count first_row = band << band_bits_;
  std::vector<Count> next(std::min(Count{1} << band_bits_, plan_.rows - first_row) + 1);
  next[0] = first;
  for (Count at = first; at < last; ++at) ++next[rows_in_band_[at] + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::copy(next.begin() + 1, next.end(), row_starts + first_row + 1);
  const std::vector<Index> columns(columns_.data() + first, columns_.data() + last);
  std::vector<Value> values;
  if (!plan_.is_pattern) copy_values(first, last, values);
  for (Count at = first; at < last; ++at) {
    const Count position = next[rows_in_band_[at]]++;
    columns_[position] = columns[at - first];
    if (plan_.is_pattern) continue;
    if constexpr (std::is_same_v<Value, double>) {
      doubles_[position] = values[at - first];
    } else {
      values_.set(position, values[at - first]);
    }
  }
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
    const Count first_row = firsts[task];
    const Count end_row = firsts[task + 1];
    // Here the ones, and the clearing of their pages, are shared among the threads.
    if (plan_.is_pattern) std::fill(doubles_ + starts_[first_row], doubles_ + starts_[end_row], 1);
    return [&, first_row, end_row, order = order_of(first_row, end_row)] {
      complete =
          complete && (keeps_written_values() ? rewrite<Number>(source, merge, first_row, end_row, order)
                                              : rewrite<double>(source, merge, first_row, end_row, order));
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
  Order order(starts_[end_row] - starts_[first_row]);
  for (row = first_row; row < end_row; ++row) {
    sort_row({columns_.data() + starts_[row], columns_.data() + starts_[row + 1]},
             order.data() + (starts_[row] - starts_[first_row]));
  }
  return order;
}

template <class Value>
bool Assembler::rewrite(const Source& source, const Merge& merge, Count first_row, Count end_row,
                        const Order& order) {
  const Count offset = starts_[first_row];
  if (order.empty() && kept_ == offset) {
    kept_ = starts_[end_row];
    return true;
  }
  std::vector<Value> numbers;
  std::vector<Number> terms;
  std::vector<Count> ranks;
  for (Count row = first_row; row < end_row; ++row) {
    const Count first = std::exchange(starts_[row], kept_);
    const Count size = starts_[row + 1] - first;
    const auto key = [&](Count at) {
      return order.empty() ? key_of(columns_[first + at], at) : order[first - offset + at];
    };
    copy_values(first, first + size, numbers);
    for (Count from = 0, to = 0; from < size; from = to) {
      const Index column = column_of(key(from));
      for (to = from + 1; to < size && column_of(key(to)) == column;) ++to;
      columns_[kept_] = column;
      if (to - from == 1) {
        values_.set(kept_++, numbers[rank_of(key(from))]);
        continue;
      }
      if (rounded_ && !plan_.keep_exact && !merge) return false;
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
