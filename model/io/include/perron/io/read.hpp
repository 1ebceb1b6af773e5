// Families and matrices from files. Every fault is an InputError whose message names the file, the place and
// the cause. Rows come with increasing columns and no repeats.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "perron/io/format.hpp"
#include "perron/model/family.hpp"

namespace perron::io {

/// What lines that name the same entry of a long table or edge list amount to.
enum class Repeats {
  add,   ///< Their values add up.
  once,  ///< They count once, and must have one value.
};

/// Keeps the lines of a long table whose cell in `column` is `value`.
struct Filter {
  std::string column;
  std::string value;
};

/// What is left unset is taken from the file, or refused if the file leaves it in doubt. Messages name these
/// settings by their command-line options.
struct ReadOptions {
  bool columns = false;           ///< --columns: each matrix is transposed as it is read.
  std::optional<Index> set_size;  ///< --set-size: the one file is a stack of sets of this many rows.
  bool keep_exact = true;         ///< Off, text takes less memory, and serves the fast solver alone.
  int threads = 0;                ///< 0 for every core. The result does not depend on it.

  std::optional<Format> format;      ///< --format
  std::string encoding;              ///< --encoding: a name that iconv knows.
  std::optional<char> delimiter;     ///< --delimiter: ' ' stands for any run of blanks.
  std::optional<char> decimal_mark;  ///< --decimal: '.' or ','. The other then groups thousands.
  int skip_lines = 0;                ///< --skip: lines to pass over at the top.
  std::optional<int> header_rows;    ///< --header: how many rows name the columns.
  std::optional<int> label_columns;  ///< --labels: how many columns name the rows.
  bool empty_as_zero = false;        ///< --empty-as-zero
  bool ignore_labels = false;        ///< --ignore-labels: rows and columns are matched by position.
  std::string variable;              ///< --variable: which of several named matrices in one file.
  std::string sheet;                 ///< --sheet: which sheet of a workbook.
  std::optional<Index> matrices;     ///< --matrices: the one file is a stack of this many whole matrices.

  // Long tables and edge lists. A column goes by its name, or by its position from 1.
  std::string from;                ///< --from: the column that names each entry's row.
  std::string to;                  ///< --to: the column that names each entry's column.
  std::string value;               ///< --value: the column, or a graph file's attribute, with the entries.
  std::vector<Filter> where;       ///< --where
  std::string by;                  ///< --by: the column that tells apart the candidates for one row.
  std::optional<bool> directed;    ///< --directed, --undirected
  bool unweighted = false;         ///< --unweighted: every line or edge counts 1.
  std::optional<Repeats> repeats;  ///< --repeats

  /// Off, binary files are copied and not mapped, so they may be rewritten once they have been read.
  bool map_files = true;
  /// --continuous: the diagonal may be negative. The written values are then always kept.
  bool continuous = false;
};

/// It ends the message for input that is negative only where continuous time allows.
inline constexpr std::string_view continuous_hint =
    "; for a negative diagonal, as in continuous time, give --continuous";

/// The contents of a file, already in memory. What is read from them does not refer to them.
struct Bytes {
  std::string name;  ///< For messages; its extension hints at the format.
  std::string_view contents;
};

/// A matrix or a stack that is already in memory. It is matched by its labels and shaped as a file's is, and
/// copied only if that moves its entries. Leave out labels that were only made up.
struct NamedMatrix {
  std::string name;  ///< For messages and notes. It may be empty.
  Matrix matrix;
  Labels labels;
  /// `matrix` is the transpose of the one that is meant, as when that is stored by columns.
  bool transposed = false;
  /// The row labels name the nodes of a graph, and so the columns too.
  bool is_graph = false;
  /// If set, the rows are those of an array with three axes, the first of which has this length.
  std::optional<Count> first_axis;
};

/// Remembers where in its files each entry was.
class Origin {
 public:
  struct Map;
  Origin() = default;
  explicit Origin(std::shared_ptr<const Map> map) : map_(std::move(map)) {}

  /// The message for an error that a solver raised on this input, with its place in the file's own terms.
  std::string describe(const InputError& error) const;

 private:
  std::shared_ptr<const Map> map_;
};

struct FamilyInput {
  Family family;
  /// With several files, row k of every set comes from files[k].
  std::vector<std::string> files;
  /// A name for each set, or none.
  std::vector<std::string> labels;
  /// Where one file names its candidate rows, by labels, years or actions: a name for each row of
  /// family.stack(). Otherwise none.
  std::vector<std::string> row_labels;
  /// Sentences for the report: what was taken as labels, skipped or reordered.
  std::vector<std::string> notes;
  Origin origin;
  bool columns = false;     ///< It was transposed as it was read.
  bool continuous = false;  ///< It was read for continuous time.
};

struct MatrixInput {
  Matrix matrix;
  Labels labels;
  std::vector<std::string> notes;
  Origin origin;
  bool columns = false;     ///< It was transposed as it was read.
  bool continuous = false;  ///< It was read for continuous time.
};

/// One family file, stack or long table, or several square matrices. The path "-" is standard input. Binary
/// doubles are mapped where possible, and their values are left for the solvers to check.
FamilyInput read_family(std::span<const std::string> paths, const ReadOptions& options = {});
FamilyInput read_family(const std::string& path, const ReadOptions& options = {});
FamilyInput parse_family(std::span<const Bytes> files, const ReadOptions& options = {});
FamilyInput parse_family(const Bytes& file, const ReadOptions& options = {});
FamilyInput take_family(std::span<const NamedMatrix> matrices, const ReadOptions& options = {});

/// One square matrix. A family file serves if each of its sets is one row.
MatrixInput read_matrix(const std::string& path, const ReadOptions& options = {});
MatrixInput parse_matrix(const Bytes& file, const ReadOptions& options = {});
MatrixInput take_matrix(const NamedMatrix& matrix, const ReadOptions& options = {});

/// Whole numbers, separated by commas, semicolons, blanks or lines.
std::vector<Index> read_degrees(const std::string& path);
std::vector<Index> parse_degrees(const Bytes& file);

/// All the bytes of a file, or of standard input for "-".
std::string read_file(const std::string& path);

}  // namespace perron::io
