#pragma once

#include "json/cursor.hpp"
#include "perron/model/sets.hpp"

namespace perron::io {

/// Reads one number, or a list of that one number, as R writes it.
template <class Read>
auto boxed(JsonCursor& json, const Read& read) {
  const bool in_list = json.take('[');
  auto value = read();
  if (in_list && !json.take(']')) json.refuse_expected("one value");
  return value;
}

/// Collects JSON rows into a matrix, which is dense if they all are.
class JsonRows {
 public:
  JsonRows(JsonCursor& json, Index columns, bool keep_exact, bool may_be_negative = false)
      : json_(json), width_(columns), may_be_negative_(may_be_negative), values_(keep_exact) {}

  Count size() const { return rows_; }
  /// A list of rows. One row may come without that list, as MATLAB writes it.
  void read_rows();
  /// A list of numbers, or an object of "index" and "value", and of "fill" if there is a place for it.
  void read_row(Number* fill = nullptr);
  Matrix finish() &&;

 private:
  void read_dense();
  void read_sparse(Number* fill);
  void become_sparse();
  void sort_last_row(const char* position);

  JsonCursor& json_;
  Index width_;
  bool may_be_negative_;
  Count rows_ = 0;
  bool sparse_ = false;
  NumbersBuilder values_;
  ArrayBuilder<Index> columns_;
  ArrayBuilder<Count> starts_;
};

}  // namespace perron::io
