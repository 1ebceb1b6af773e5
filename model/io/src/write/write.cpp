#include "perron/io/write.hpp"

#include <algorithm>
#include <array>

#include "assembler.hpp"
#include "perron/io/output_file.hpp"
#include "perron/model/ieee.hpp"
#include "words.hpp"
#include "write/writers.hpp"

namespace perron::io {
namespace {

void check_label_count(std::span<const std::string> labels, Count wanted) {
  if (labels.empty() || std::ssize(labels) == wanted) return;
  throw InputError("there are " + counted(std::ssize(labels), "label") + " where " + std::to_string(wanted) +
                   " are needed");
}

WriteReport finished(std::ostream& out, const WriteReport& report) {
  if (!out) throw OutputError("the stream could not be written");
  return report;
}

WriteReport write_ordered(std::ostream& out, Format format, const Matrix& matrix, const Labels& labels,
                          const WriteOptions& options) {
  const std::vector<std::string>& names = labels.rows.empty() ? labels.columns : labels.rows;
  if (format == Format::csv) return write_table(out, ',', matrix, labels, options);
  if (format == Format::tsv) return write_table(out, '\t', matrix, labels, options);
  if (format == Format::txt) return write_table(out, ' ', matrix, labels, options);
  if (format == Format::json || format == Format::edges || format == Format::dot) {
    if (matrix.rows() != matrix.columns()) {
      throw Unsupported(std::string(name(format)) + " needs a square matrix, not " +
                        shape_text(matrix.rows(), matrix.columns()));
    }
    if (format == Format::json) return write_json(out, Family::single(matrix), names, options);
    return format == Format::dot ? write_dot(out, matrix, names, options)
                                 : write_edges(out, matrix, names, options);
  }
  WriteReport report = format == Format::mtx ? write_matrix_market(out, matrix, options)
                       : format == Format::npz
                           ? write_npz(out, matrix)
                           : write_npy(out, matrix, std::array<Count, 2>{matrix.rows(), matrix.columns()});
  report.dropped_labels = !names.empty();
  return report;
}

/// The same family, with its stack in column order.
Family with_stack(const Family& family, const Matrix& stack) {
  std::vector<Count> starts;
  std::vector<ConvexSet> convex;
  for (Index set = 0; set < family.dimension(); ++set) {
    starts.push_back(family.first_row(set));
    if (const ConvexSet* kind = family.convex(set)) convex.push_back(*kind);
  }
  starts.push_back(stack.rows());
  return {stack, std::move(starts), std::move(convex)};
}

}  // namespace

Matrix in_column_order(const Matrix& matrix) {
  bool ordered = true;
  for (Count index = 0; matrix.is_sparse() && index < matrix.rows(); ++index) {
    const Row row = matrix.row(index);
    for (Index entry = 0; entry < row.size; ++entry) {
      const Index column = row.columns[entry];
      if (column < 0 || column >= matrix.columns())
        throw InputError("the column is outside the matrix", {.row = index, .column = column});
      ordered = ordered && (entry == 0 || row.columns[entry - 1] < column);
    }
  }
  if (ordered) return matrix;
  const auto count_all = [&](Assembler& sorted) {
    for (Count row = 0; row < matrix.rows(); ++row)
      for_each_nonzero(matrix, row, [&](Index, Count) { sorted.count(row); });
  };
  const auto place_all = [&](Assembler& sorted) {
    for (Count row = 0; row < matrix.rows(); ++row) {
      for_each_nonzero(matrix, row, [&](Index column, Count position) {
        sorted.place(row, column, matrix.entries()[position]);
      });
    }
  };
  return Assembler::assemble(Source("", std::string_view()), {matrix.rows(), matrix.columns()}, count_all,
                             place_all);
}

Format output_format(const std::string& path) {
  if (path == "-" || path == "/dev/stdout") return Format::csv;
  if (const std::optional<Format> format = format_of_path(path)) return *format;
  throw InputError(
      path +
      ": the extension names no format; use .csv, .tsv, .txt, .mtx, .npy, .npz, .json, .edges or .dot");
}

WriteReport write_matrix(std::ostream& out, Format format, const Matrix& matrix, const Labels& labels,
                         const WriteOptions& options) {
  const IeeeMode mode;
  check_label_count(labels.rows, matrix.rows());
  check_label_count(labels.columns, matrix.columns());
  return finished(out, write_ordered(out, format, in_column_order(matrix), labels, options));
}

WriteReport write_family(std::ostream& out, Format format, const Family& family,
                         std::span<const std::string> labels, const WriteOptions& options) {
  const IeeeMode mode;
  const Index dimension = family.dimension();
  check_label_count(labels, dimension);
  const Matrix stack = in_column_order(family.stack());
  if (format == Format::json)
    return finished(out, write_json(out, with_stack(family, stack), labels, options));
  const Index set_size = family.set_size(0);
  for (Index set = 0; set < dimension; ++set) {
    if (family.set_size(set) == set_size && set_size > 0) continue;
    throw Unsupported(std::string(name(format)) +
                      " holds only finite sets of one size; write this family as json");
  }
  if (format != Format::npy)
    return finished(out, write_ordered(out, format, stack, {{}, {labels.begin(), labels.end()}}, options));
  WriteReport report = write_npy(out, stack, std::array<Count, 3>{dimension, set_size, dimension});
  report.dropped_labels = !labels.empty();
  return finished(out, report);
}

}  // namespace perron::io
