// One writer for each format. Rows reach them with increasing columns and no repeats.
#pragma once

#include <ostream>

#include "perron/io/write.hpp"

namespace perron::io {

/// What becomes of a number that no decimal states.
enum class Fractions { plain, quoted, rounded };

/// Adds numbers to a text, and notes whether one had to be rounded.
class NumberSpelling {
 public:
  NumberSpelling(const WriteOptions& options, Fractions fractions)
      : shortest_(options.shortest), fractions_(fractions) {}

  void append(std::string& text, const Number& number);
  void append(std::string& text, const Numbers& numbers, std::size_t position);
  const WriteReport& report() const { return report_; }

 private:
  bool shortest_;
  Fractions fractions_;
  WriteReport report_;
};

/// Buffers text.
class TextWriter {
 public:
  TextWriter(std::ostream& out, const WriteOptions& options, Fractions fractions)
      : out_(out), spelling_(options, fractions) {}

  TextWriter& operator<<(std::string_view text);
  TextWriter& operator<<(Count integer);
  void entry(const Numbers& numbers, std::size_t position) { spelling_.append(text_, numbers, position); }
  WriteReport finish();

 private:
  std::ostream& out_;
  NumberSpelling spelling_;
  std::string text_;
};

WriteReport write_table(std::ostream& out, char delimiter, const Matrix& matrix, const Labels& labels,
                        const WriteOptions& options);
WriteReport write_matrix_market(std::ostream& out, const Matrix& matrix, const WriteOptions& options);
WriteReport write_edges(std::ostream& out, const Matrix& matrix, std::span<const std::string> labels,
                        const WriteOptions& options);
WriteReport write_dot(std::ostream& out, const Matrix& matrix, std::span<const std::string> labels,
                      const WriteOptions& options);
WriteReport write_json(std::ostream& out, const Family& family, std::span<const std::string> labels,
                       const WriteOptions& options);
WriteReport write_npy(std::ostream& out, const Matrix& matrix, std::span<const Count> shape);
WriteReport write_npz(std::ostream& out, const Matrix& matrix);

/// Calls `use` with the column of each non-zero entry of a row, and its position in the matrix's entries.
template <class Use>
void for_each_nonzero(const Matrix& matrix, Count index, const Use& use) {
  const Row row = matrix.row(index);
  for (Index entry = 0; entry < row.size; ++entry) {
    if (row.values[entry] != 0) use(row.column(entry), matrix.start(index) + entry);
  }
}

inline Count count_nonzeros(const Matrix& matrix) {
  Count count = 0;
  for (Count row = 0; row < matrix.rows(); ++row)
    for_each_nonzero(matrix, row, [&](Index, Count) { ++count; });
  return count;
}

}  // namespace perron::io
