#pragma once

#include <functional>

#include "perron/model/matrix.hpp"
#include "source.hpp"

namespace perron::io {

/// Makes a sparse matrix from entries in any order. It goes through them twice, first to count each row's and
/// then to put them in their places, and so needs no memory but the matrix's own.
class Assembler {
 public:
  using Pass = std::function<void(Assembler&)>;

  /// Repeated entries add up, exactly. Both passes must give the same rows, and valid indices.
  static Matrix assemble(const Source& source, Count rows, Index columns, bool keep_exact,
                         const Pass& count_all, const Pass& place_all);

  void count(Count row) { ++starts_[row + 2]; }
  void place(Count row, Index column, const Number& number) {
    const auto position = static_cast<std::size_t>(starts_[row + 1]++);
    if (position >= columns_.size()) throw InputError("a file changed while it was being read");
    columns_[position] = column;
    values_.set(position, number);
    dropped_ = dropped_ || (!keep_exact_ && number.is_rounded());
  }

 private:
  explicit Assembler(bool keep_exact) : keep_exact_(keep_exact), values_(keep_exact) {}
  /// False if it met a repeat whose terms' written values were dropped.
  bool sort_and_add(const Source& source, Count rows);

  bool keep_exact_;
  bool dropped_ = false;
  ArrayBuilder<Count> starts_;
  ArrayBuilder<Index> columns_;
  NumbersBuilder values_;
};

/// Refuses a sparse matrix whose stated shape is past the limits, before any memory is spent on it.
void check_sparse_shape(const Source& source, Count rows, Count columns, Count entries);

}  // namespace perron::io
