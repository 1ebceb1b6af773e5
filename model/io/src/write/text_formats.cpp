#include <algorithm>

#include "words.hpp"
#include "write/writers.hpp"

namespace perron::io {
namespace {

/// Quotes keep a label such as 1985 text. An apostrophe keeps a spreadsheet from running one as a formula.
std::string label_cell(std::string_view label) {
  std::string cell = is_formula(label) ? "\"'" : "\"";
  for (const char c : label) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

bool begins_like_sizes(const Matrix& matrix) {
  const Row row = matrix.row(0);
  return matrix.rows() == 3 && matrix.columns() == 3 && row.size == 3 && row.values[0] == row.values[1] &&
         row.values[2] == 2 &&
         !(matrix.entries().is_rounded() &&
           (!matrix.entries().has_exact() || matrix.entries()[matrix.start(0) + 2].is_rounded()));
}

std::string dot_string(std::string_view label) {
  std::string text = "\"";
  for (const char c : label) {
    if (c == '"' || c == '\\' || c == '\n') text += '\\';
    text += c == '&' ? "&amp;" : std::string(1, c == '\n' ? 'n' : c);
  }
  return text + '"';
}

}  // namespace

WriteReport write_table(std::ostream& out, char delimiter, const Matrix& matrix, const Labels& labels,
                        const WriteOptions& options) {
  TextWriter text(out, options, Fractions::plain);
  const std::string_view between(&delimiter, 1);
  if (!labels.columns.empty()) {
    if (!labels.rows.empty()) text << "\"\"" << between;
    for (Index column = 0; column < matrix.columns(); ++column) {
      text << label_cell(labels.columns[column]) << (column + 1 < matrix.columns() ? between : "\n");
    }
  }
  for (Count index = 0; index < matrix.rows(); ++index) {
    if (!labels.rows.empty()) text << label_cell(labels.rows[index]) << between;
    const Row row = matrix.row(index);
    for (Index column = 0, entry = 0; column < matrix.columns(); ++column) {
      if (entry < row.size && row.column(entry) == column) {
        text.entry(matrix.entries(), matrix.start(index) + entry++);
        // Between blanks, "n n 2" above two more rows could be the sizes of a list of entries.
        if (index == 0 && column == 2 && delimiter != ',' && begins_like_sizes(matrix)) text << ".0";
      } else {
        text << "0";
      }
      text << (column + 1 < matrix.columns() ? between : "\n");
    }
  }
  return text.finish();
}

WriteReport write_matrix_market(std::ostream& out, const Matrix& matrix, const WriteOptions& options) {
  TextWriter text(out, options, Fractions::rounded);
  text << "%%MatrixMarket matrix coordinate real general\n"
       << matrix.rows() << " " << Count{matrix.columns()} << " " << count_nonzeros(matrix) << "\n";
  for (Count row = 0; row < matrix.rows(); ++row) {
    for_each_nonzero(matrix, row, [&](Count column, Count position) {
      text << row + 1 << " " << column + 1 << " ";
      text.entry(matrix.entries(), position);
      text << "\n";
    });
  }
  return text.finish();
}

WriteReport write_edges(std::ostream& out, const Matrix& matrix, std::span<const std::string> labels,
                        const WriteOptions& options) {
  TextWriter text(out, options, Fractions::plain);
  bool weighted = matrix.entries().is_rounded();
  for (Count row = 0; row < matrix.rows() && !weighted; ++row) {
    for_each_nonzero(matrix, row, [&](Index, Count position) {
      weighted = weighted || matrix.entries().values()[position] != 1;
    });
  }
  const auto vertex = [&](Count index) -> TextWriter& {
    return labels.empty() ? text << index : text << label_cell(labels[index]);
  };
  for (Count row = 0; row < matrix.rows(); ++row) {
    for_each_nonzero(matrix, row, [&](Count column, Count position) {
      vertex(row) << " ";
      vertex(column) << (weighted ? " " : "");
      if (weighted) text.entry(matrix.entries(), position);
      text << "\n";
    });
  }
  return text.finish();
}

WriteReport write_dot(std::ostream& out, const Matrix& matrix, std::span<const std::string> labels,
                      const WriteOptions& options) {
  TextWriter text(out, options, Fractions::plain);
  text << "digraph {\n";
  for (Count row = 0; row < matrix.rows(); ++row) {
    text << "  " << row << (labels.empty() ? "" : " [label=" + dot_string(labels[row]) + "]") << ";\n";
  }
  const Numbers& entries = matrix.entries();
  for (Count row = 0; row < matrix.rows(); ++row) {
    for_each_nonzero(matrix, row, [&](Count column, Count position) {
      text << "  " << row << " -> " << column;
      if (entries.values()[position] != 1 || !entries.has_exact() || entries[position].is_rounded()) {
        text << " [label=\"";
        text.entry(entries, position);
        text << "\"]";
      }
      text << ";\n";
    });
  }
  text << "}\n";
  return text.finish();
}

}  // namespace perron::io
