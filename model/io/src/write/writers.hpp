// One writer for each format. Rows reach them with increasing columns and no repeats.
#pragma once

#include <ostream>

#include "perron/io/write.hpp"

namespace perron::io {

/// Buffers text, and notes whether a number had to be rounded.
class TextWriter {
 public:
  /// What becomes of a number that no decimal states.
  enum class Fractions { plain, quoted, rounded };

  TextWriter(std::ostream& out, const WriteOptions& options, Fractions fractions)
      : out_(out), shortest_(options.shortest), fractions_(fractions) {}

  TextWriter& operator<<(std::string_view text);
  TextWriter& operator<<(Count integer);
  TextWriter& operator<<(const Number& number);
  void entry(const Numbers& numbers, std::size_t position);
  WriteReport finish();

 private:
  void shortest_digits(double value);

  std::ostream& out_;
  bool shortest_;
  Fractions fractions_;
  std::string text_;
  WriteReport report_;
};

/// The same matrix, with increasing columns and no repeats in each row.
Matrix in_column_order(const Matrix& matrix);

/// In double quotes, with the escapes of JSON.
std::string json_string(std::string_view text);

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
