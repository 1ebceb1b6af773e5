#include "assembler.hpp"

#include <algorithm>
#include <numeric>

#include "exact_sum.hpp"
#include "large_array.hpp"
#include "perron/io/limits.hpp"
#include "words.hpp"

namespace perron::io {

Matrix Assembler::assemble(const Source& source, Count rows, Index columns, bool keep_exact,
                           const Pass& count_all, const Pass& place_all) {
  Assembler matrix(keep_exact);
  matrix.starts_.resize(rows + 2);
  count_all(matrix);
  std::partial_sum(matrix.starts_.data(), matrix.starts_.data() + rows + 2, matrix.starts_.data());
  const Count entries = matrix.starts_[rows + 1];
  reserve_large(matrix.columns_, entries);
  reserve_large(matrix.values_, entries);
  matrix.columns_.resize(entries);
  matrix.values_.resize(entries);
  place_all(matrix);
  matrix.starts_.resize(rows + 1);
  if (!matrix.sort_and_add(source, rows)) {
    matrix = Assembler(true);
    return assemble(source, rows, columns, true, count_all, place_all);
  }
  return Matrix::sparse(columns, std::move(matrix.starts_).finish(), std::move(matrix.columns_).finish(),
                        std::move(matrix.values_).finish());
}

bool Assembler::sort_and_add(const Source& source, Count rows) {
  std::vector<std::pair<Index, Count>> order;
  std::vector<Number> numbers;
  Count kept = 0;
  for (Count row = 0; row < rows; ++row) {
    const Count first = std::exchange(starts_[row], kept);
    const Count last = starts_[row + 1];
    const Index* begin = columns_.data() + first;
    const Index* end = columns_.data() + last;
    if (kept == first && std::adjacent_find(begin, end, std::greater_equal<>()) == end) {
      kept = last;
      continue;
    }
    order.clear();
    numbers.clear();
    for (Count at = first; at < last; ++at) order.emplace_back(columns_[at], at);
    std::ranges::sort(order);
    for (const auto& [column, at] : order) numbers.push_back(values_[at]);
    for (std::size_t from = 0, to = 0; from < order.size(); from = to) {
      while (to < order.size() && order[to].first == order[from].first) ++to;
      if (to - from > 1 && dropped_) return false;
      columns_[kept] = order[from].first;
      try {
        values_.set(kept++,
                    to - from == 1 ? numbers[from] : exact_sum(std::span(numbers).subspan(from, to - from)));
      } catch (const InputError& error) {
        source.refuse(std::string("repeated entries add up to too much: ") + error.cause());
      }
    }
  }
  starts_[rows] = kept;
  columns_.resize(kept);
  values_.resize(kept);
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
