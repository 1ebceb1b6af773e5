#pragma once

#include <functional>

#include "perron/model/matrix.hpp"
#include "source.hpp"

namespace perron::io {

/// Makes a sparse matrix from entries in any order. It goes through them twice, first to count each row's and
/// then to put them in their places, and so needs no memory but the matrix's own.
class Assembler {
 public:
  struct Plan {
    Count rows = 0;
    Index columns = 0;
    bool keep_exact = true;
    int threads = 1;
    bool is_pattern = false;  ///< Each entry is 1, and is placed without its value.
    /// The rows come in no order. Entries are then first gathered by bands of rows, which takes two more
    /// bytes for each, and spares a wait for memory.
    bool is_scattered = false;
  };
  /// An entry that was given more than once.
  struct Repeat {
    Count row = 0;
    Index column = 0;
    std::span<const Number> terms;  ///< In the order in which they were placed.
    std::span<const Count> ranks;   ///< For each term, how many of its row's entries were placed before it.
  };
  using Pass = std::function<void(Assembler&)>;
  using Merge = std::function<Number(const Repeat&)>;

  /// Repeated entries add up, exactly, unless `merge` picks one of them. Both passes must give the same rows,
  /// and valid indices.
  static Matrix assemble(const Source& source, Plan plan, const Pass& count_all, const Pass& place_all,
                         const Merge& merge = nullptr);

  void count(Count row) { ++starts_[(row >> band_bits_) + 2]; }
  [[gnu::always_inline]] std::size_t place(Count row, Index column) {
    const auto position = static_cast<std::size_t>(starts_[(row >> band_bits_) + 1]++);
    if (position >= columns_.size()) throw InputError("a file changed while it was being read");
    columns_[position] = column;
    if (band_bits_ > 0) rows_in_band_[position] = static_cast<std::uint16_t>(row & ((1 << band_bits_) - 1));
    return position;
  }
  [[gnu::always_inline]] void place(Count row, Index column, const Number& number) {
    values_.set(place(row, column), number);
    rounded_ = rounded_ || number.is_rounded();
  }
  /// Says that the doubles that are placed come from `numbers`, whose written values were dropped. Repeats
  /// then cannot add up, and need a merge.
  void take_rounding_of(const Numbers& numbers) { values_.append(numbers, 0, 0); }

 private:
  /// For some rows, each one's entries by column, as the column above the rank; nothing if they are in order.
  using Order = std::vector<std::uint64_t>;

  explicit Assembler(const Plan& plan);
  bool keeps_written_values() const { return rounded_ && plan_.keep_exact; }
  /// `Value` is Number where written values are kept, and otherwise double, which is quicker.
  template <class Value>
  void copy_values(Count first, Count last, std::vector<Value>& copy) const;
  void split_bands();
  template <class Value>
  void split_band(Count band, Count* row_starts);
  /// False if it has to add terms whose written values were dropped.
  bool sort_and_merge(const Source& source, const Merge& merge);
  Order order_of(Count first_row, Count end_row) const;
  template <class Value>
  bool rewrite(const Source& source, const Merge& merge, Count first_row, Count end_row, const Order& order);

  Plan plan_;
  bool rounded_ = false;
  Count kept_ = 0;  ///< The entries of the rows that have been rewritten.
  int band_bits_ = 0;
  ArrayBuilder<Count> starts_;  ///< Of the bands, until those are split into rows.
  ArrayBuilder<std::uint16_t> rows_in_band_;
  ArrayBuilder<Index> columns_;
  NumbersBuilder values_;
  double* doubles_ = nullptr;
};

/// Refuses a sparse matrix whose stated shape is past the limits, before any memory is spent on it.
void check_sparse_shape(const Source& source, Count rows, Count columns, Count entries);

}  // namespace perron::io
