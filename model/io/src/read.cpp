#include "perron/io/read.hpp"

#include <algorithm>
#include <functional>

#include "labels/alignment.hpp"
#include "labels/shape.hpp"
#include "labels/signs.hpp"
#include "perron/io/limits.hpp"
#include "perron/model/ieee.hpp"
#include "readers.hpp"
#include "words.hpp"

namespace perron::io {

/// Text is checked as it is read, so the entries that a solver refuses are those of binary files, which are
/// counted from 0 and never reordered.
struct Origin::Map {
  std::vector<std::string> files;
  bool by_sets = false;  ///< The file itself speaks of sets and their rows.
  Index set_size = 1;
  bool transposed = false;
  Names matrices;  ///< Their names, if the one file holds several.
};

std::string Origin::describe(const InputError& error) const {
  if (!map_) return error.what();
  const Place& place = error.place();
  const bool several = map_->files.size() > 1;
  const Count choice = place.set ? place.row.value_or(0) : 0;
  std::string file = map_->files[several && choice >= 0 && choice < std::ssize(map_->files) ? choice : 0];
  if (!place.set && !place.row) return about(several ? "" : file, error.what());
  if (choice >= 0 && choice < std::ssize(map_->matrices)) file = about(file, map_->matrices[choice]);
  if (map_->by_sets) return about(file, error.what());
  const Count row = !place.set                           ? *place.row
                    : several || !map_->matrices.empty() ? *place.set
                                                         : Count{*place.set} * map_->set_size + choice;
  std::string first = (map_->transposed ? "column " : "row ") + std::to_string(row);
  if (place.column) {
    const std::string second = std::to_string(*place.column);
    first = map_->transposed ? "row " + second + ", " + first : first + ", column " + second;
  }
  return about(file, first + " (counted from 0): " + error.cause());
}

namespace {

/// One input, with its shape checked.
struct Shaped {
  Source source;
  Contents contents;
};
using Opener = std::function<Shaped(std::size_t)>;

void check_options(const ReadOptions& options) {
  if (options.set_size && *options.set_size < 1) throw InputError("--set-size must be at least 1");
  if (options.matrices && *options.matrices < 1) throw InputError("--matrices must be at least 1");
  if (options.matrices && options.set_size)
    throw InputError("give either --matrices or --set-size, not both");
  if (options.unweighted && !options.value.empty())
    throw InputError("give either --value or --unweighted, not both");
  if (options.skip_lines < 0) throw InputError("--skip must not be negative");
  for (const int levels : {options.header_rows.value_or(0), options.label_columns.value_or(0)}) {
    if (levels < 0 || levels > max_label_levels)
      throw InputError("--header and --labels take 0 to " + std::to_string(max_label_levels));
  }
  if (options.decimal_mark && options.decimal_mark != '.' && options.decimal_mark != ',')
    throw InputError("--decimal takes . or ,");
  if (const char delimiter = options.delimiter.value_or(',');
      is_digit(delimiter) || is_line_end(delimiter) ||
      std::string_view("\".+-eE").find(delimiter) != std::string_view::npos || (delimiter & 0x80) != 0) {
    throw InputError("--delimiter cannot be " + in_quotes({&delimiter, 1}));
  }
}

bool is_about_a_sign(const InputError& error) {
  return std::string_view(error.what()).find(" is negative") != std::string_view::npos;
}

using Reader = std::function<Contents(const ReadOptions&)>;

Contents read_continuous(const Source& source, const Reader& read, ReadOptions options) {
  // The shift is exact.
  options.continuous = options.keep_exact = true;
  Contents contents = read(options);
  check_signs(source, contents, options);
  return contents;
}

bool suits_continuous_time(const Source& source, const Reader& read, const ReadOptions& options) try {
  read_continuous(source, read, options);
  return true;
} catch (const InputError& error) {
  return !is_about_a_sign(error);
}

/// A reader stops at the first negative number. Only a second reading shows where the others are.
Shaped with_signs(const Source& source, const Reader& read, const ReadOptions& options) {
  if (options.continuous) return {source, read_continuous(source, read, options)};
  try {
    return {source, read(options)};
  } catch (const InputError& error) {
    if (!is_about_a_sign(error) || !suits_continuous_time(source, read, options)) throw;
    throw InputError(error.what() + std::string(continuous_hint));
  }
}

Shaped from_file(const Source& source, const ReadOptions& options) {
  return with_signs(
      source, [&](const ReadOptions& now) { return shaped(source, read_contents(source, now), now); },
      options);
}

Shaped from_memory(const NamedMatrix& given, const ReadOptions& options) {
  const Source source(given.name, std::string_view());
  return with_signs(
      source, [&](const ReadOptions& now) { return take_contents(source, given, now); }, options);
}

void add_notes(Names& notes, const std::string& file, const Names& more) {
  for (const std::string& note : more) notes.push_back(about(file, note));
}

Origin origin_of(Origin::Map map) { return Origin(std::make_shared<Origin::Map>(std::move(map))); }

/// The one square matrix in a file. `need` ends the message if it holds more.
Table single_table(Shaped input, const std::string& need) {
  auto& [source, contents] = input;
  if (const auto* stack = std::get_if<Matrices>(&contents)) {
    source.refuse("holds " + counted(std::ssize(stack->names), "matrix", "matrices") + " (" +
                  sample_of(stack->names) + "), " + need + stack->picker);
  }
  const auto* labelled = std::get_if<LabelledFamily>(&contents);
  if (labelled != nullptr && !labelled->family.is_finite())
    source.refuse("holds a family with convex sets, " + need);
  Table table = labelled != nullptr
                    ? Table{labelled->family.stack(), {labelled->labels, labelled->labels}, labelled->notes}
                    : std::get<Table>(std::move(contents));
  if (table.matrix.rows() != table.matrix.columns())
    source.refuse("holds a family with a choice of rows, " + need);
  return table;
}

MatrixInput matrix_from(const std::function<Shaped()>& open, const ReadOptions& options) {
  const IeeeMode mode;
  check_options(options);
  Shaped opened = open();
  const std::string name = opened.source.name();
  Table table = single_table(std::move(opened), "but one matrix is needed");
  if (table.is_list) table.labels.columns = table.labels.rows;
  MatrixInput input{table.matrix,
                    std::move(table.labels),
                    {},
                    origin_of({.files = {name}, .transposed = options.columns}),
                    options.columns,
                    options.continuous};
  add_notes(input.notes, name, table.notes);
  return input;
}

Family family_of_tables(std::span<const Table> tables) {
  std::vector<Matrix> matrices;
  for (const Table& table : tables) matrices.push_back(table.matrix);
  return Family::from_matrices(matrices);
}

FamilyInput family_from_one(Shaped opened, const ReadOptions& options) {
  const Source& source = opened.source;
  Contents& contents = opened.contents;
  Origin::Map map{.files = {source.name()}, .transposed = options.columns};
  Names notes;
  if (auto* labelled = std::get_if<LabelledFamily>(&contents)) {
    map.by_sets = true;
    add_notes(notes, source.name(), labelled->notes);
    return {labelled->family, map.files, std::move(labelled->labels), std::move(labelled->row_labels), notes,
            origin_of(map)};
  }
  if (const auto* stack = std::get_if<Matrices>(&contents)) {
    map.matrices = stack->names;
    add_notes(notes, source.name(), stack->notes);
    FamilyInput input{
        family_of_tables(stack->tables), map.files, set_labels(stack->tables), {}, notes, origin_of(map)};
    for (Index set = 0; set < input.family.dimension(); ++set)
      input.row_labels.insert(input.row_labels.end(), stack->names.begin(), stack->names.end());
    return input;
  }
  Table& table = std::get<Table>(contents);
  map.by_sets = table.has_sets;
  map.set_size = table.set_size;
  add_notes(notes, source.name(), table.notes);
  FamilyInput input{Family::stacked(table.matrix, map.set_size), map.files, {}, {}, notes, origin_of(map)};
  input.labels = table.is_list       ? std::move(table.labels.rows)
                 : map.set_size == 1 ? set_labels({&table, 1})
                                     : table.labels.columns;
  if (map.set_size > 1) input.row_labels = table.labels.rows;
  return input;
}

FamilyInput family_from_several(std::size_t count, const Opener& open, const ReadOptions& options) {
  if (options.set_size || options.matrices) {
    throw InputError(std::string(options.set_size ? "--set-size" : "--matrices") + " takes one file, not " +
                     std::to_string(count));
  }
  std::vector<Table> tables;
  Names files;
  for (std::size_t index = 0; index < count; ++index) {
    Shaped opened = open(index);
    files.push_back(opened.source.name());
    tables.push_back(single_table(std::move(opened), "and so must be the only file"));
  }
  bring_together(tables, files, options);
  Names notes;
  for (std::size_t index = 0; index < count; ++index) add_notes(notes, files[index], tables[index].notes);
  return {family_of_tables(tables),
          files,
          set_labels(tables),
          {},
          notes,
          origin_of({.files = files, .transposed = options.columns})};
}

FamilyInput family_from(std::size_t count, const Opener& open, const ReadOptions& options) {
  const IeeeMode mode;
  check_options(options);
  if (count == 0) throw InputError("no file was given");
  FamilyInput input =
      count == 1 ? family_from_one(open(0), options) : family_from_several(count, open, options);
  input.columns = options.columns;
  input.continuous = options.continuous;
  return input;
}

}  // namespace

FamilyInput read_family(std::span<const std::string> paths, const ReadOptions& options) {
  if (std::ranges::count(paths, "-") > 1) throw InputError("standard input can be only one of the files");
  return family_from(
      paths.size(), [&](std::size_t index) { return from_file(Source::open(paths[index]), options); },
      options);
}

FamilyInput read_family(const std::string& path, const ReadOptions& options) {
  return read_family(std::span(&path, 1), options);
}

FamilyInput parse_family(std::span<const Bytes> files, const ReadOptions& options) {
  return family_from(
      files.size(),
      [&](std::size_t index) {
        return from_file({files[index].name, files[index].contents}, options);
      },
      options);
}

FamilyInput parse_family(const Bytes& file, const ReadOptions& options) {
  return parse_family(std::span(&file, 1), options);
}

FamilyInput take_family(std::span<const NamedMatrix> matrices, const ReadOptions& options) {
  if (matrices.empty()) throw InputError("a family needs at least one matrix");
  return family_from(
      matrices.size(), [&](std::size_t index) { return from_memory(matrices[index], options); }, options);
}

MatrixInput read_matrix(const std::string& path, const ReadOptions& options) {
  return matrix_from([&] { return from_file(Source::open(path), options); }, options);
}

MatrixInput parse_matrix(const Bytes& file, const ReadOptions& options) {
  return matrix_from([&] { return from_file({file.name, file.contents}, options); }, options);
}

MatrixInput take_matrix(const NamedMatrix& matrix, const ReadOptions& options) {
  return matrix_from([&] { return from_memory(matrix, options); }, options);
}

std::string read_file(const std::string& path) { return std::string(Source::open(path).bytes()); }

}  // namespace perron::io
