// Cells between delimiters may be a list of entries, one matrix or several. The kind is settled before any is
// read.
#include "edges/list_columns.hpp"
#include "perron/io/limits.hpp"
#include "readers.hpp"
#include "text/table.hpp"

namespace perron::io {
namespace {

/// Laying out a table takes a pass over it, and memory for each line. A long and narrow one cannot be square.
bool may_be_square(const ListSample& sample) {
  constexpr std::size_t narrow = 64;
  return sample.width > narrow || sample.lines.size() < 2 * narrow;
}

std::optional<Sheet> fitting_sheet(const Source& source, const ReadOptions& options) try {
  Sheet sheet = find_sheet(source, options);
  return sheet.layout.fits ? std::optional(std::move(sheet)) : std::nullopt;
} catch (const InputError&) {
  return std::nullopt;
}

Contents read_tables(const Source& source, const Sheet& sheet, const ListSigns& signs,
                     const ReadOptions& options) {
  using enum ListSigns::Verdict;
  if (std::optional<Matrices> stack = read_blocks(source, sheet, options)) return std::move(*stack);
  Table table = read_table(source, sheet, options);
  if (signs.verdict == matrix) return table;
  if (!sheet.layout.fits) {
    table.shape_hint = "; " + signs.hint + "; for a matrix or a stack, see --header and --matrices";
  } else if (signs.verdict == may_graph && !(table.labels.rows.empty() && table.labels.columns.empty())) {
    source.refuse("may be a list of edges, or a matrix whose first row or column holds labels; " +
                  signs.hint + "; for a matrix, see --header and --labels");
  } else if (signs.verdict == may_graph) {
    table.notes.push_back("a square of numbers is taken for a matrix; " + signs.hint);
  }
  return table;
}

}  // namespace

Contents read_delimited(const Source& source, const ReadOptions& options) {
  if (std::optional<Table> table = read_bannerless_array(source, options)) return std::move(*table);
  const std::optional<ListSample> sample = sample_list(source, options);
  if (named_format(source, options) == Format::mtx && (!sample || !sample->preamble.numbered_nodes))
    source.refuse(
        "line 1: a Matrix Market file begins with %%MatrixMarket, or with the sizes of a square matrix");
  if (!sample && is_said_to_be_list(source, options))
    source.refuse("holds no list of entries, with from 2 to " + std::to_string(max_list_columns) +
                  " cells in each line");

  std::optional<Sheet> sheet =
      sample && may_be_square(*sample) ? fitting_sheet(source, options) : std::nullopt;
  const ListSigns signs =
      sample ? weigh_list(source, *sample, sheet ? sheet->columns() : 0, options) : ListSigns();
  if (signs.verdict == ListSigns::Verdict::list) {
    sheet.reset();
    return read_list(source, *sample, list_columns(source, *sample, signs, options), options);
  }
  try {
    if (!sheet) sheet = find_sheet(source, options);
  } catch (const InputError& error) {
    throw InputError(error.what() + (signs.hint.empty() ? "" : "; " + signs.hint));
  }
  return read_tables(source, *sheet, signs, options);
}

}  // namespace perron::io
