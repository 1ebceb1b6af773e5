#pragma once

#include <initializer_list>

#include "perron/model/number.hpp"
#include "perron/model/vocabulary.hpp"

namespace perron::inline model {

/// The stored entries of one row, valid while their matrix lives.
struct Row {
  const double* values = nullptr;
  const Index* columns = nullptr;  ///< Null for a dense row.
  Index size = 0;

  Index column(Index entry) const { return columns != nullptr ? columns[entry] : entry; }
};

/// An immutable matrix stored by rows, dense or sparse. Copies share their memory.
///
/// A sparse row may hold zeros, list its columns in any order, and repeat a column: repeats add up. Making a
/// matrix checks its shape alone; whoever computes with it checks the entries and their columns.
class Matrix {
 public:
  Matrix() = default;
  Matrix(std::initializer_list<std::initializer_list<Number>> rows);

  /// Row r begins at entry r·stride; a stride of 0 means `columns`.
  static Matrix dense(Count rows, Index columns, Numbers entries, Count stride = 0);
  /// Compressed sparse rows: row r holds the entries from starts[r] up to starts[r + 1].
  static Matrix sparse(Index columns, Array<Count> starts, Array<Index> entry_columns, Numbers entries);
  static Matrix sparse32(Index columns, Array<Index> starts, Array<Index> entry_columns, Numbers entries);

  Count rows() const { return rows_; }
  Index columns() const { return columns_; }
  bool is_sparse() const { return sparse_; }
  Count stored_entries() const { return sparse_ ? start(rows_) - start(0) : rows_ * columns_; }
  const Numbers& entries() const { return entries_; }

  /// The position in entries() at which a row begins.
  Count start(Count row) const {
    if (!sparse_) return row * stride_;
    return narrow_starts_.empty() ? wide_starts_[row] : narrow_starts_[row];
  }

  Row row(Count row) const {
    const Count first = start(row);
    const double* values = entries_.values().data() + first;
    if (!sparse_) return {values, nullptr, columns_};
    return {values, entry_columns_.data() + first, static_cast<Index>(start(row + 1) - first)};
  }

  /// A copy, with the exact values. Throws InputError if a column is out of range.
  Matrix transposed() const;

 private:
  void adopt_sparse(Index columns, std::size_t start_count, Array<Index> entry_columns, Numbers entries);

  Count rows_ = 0;
  Index columns_ = 0;
  bool sparse_ = false;
  Count stride_ = 0;
  Array<Count> wide_starts_;
  Array<Index> narrow_starts_;
  Array<Index> entry_columns_;
  Numbers entries_;
};

}  // namespace perron::inline model
