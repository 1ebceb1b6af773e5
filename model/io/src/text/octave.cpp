// What Octave's `save` writes by default: variables, each under "# name:" and "# type:" lines.
#include <map>
#include <numeric>

#include "assembler.hpp"
#include "text/entry_list.hpp"
#include "text/lines.hpp"

namespace perron::io {
namespace {

struct OctaveVariable {
  std::map<std::string_view, std::string_view> fields;
  std::string_view body;
};

std::vector<OctaveVariable> octave_variables(const Source& source) {
  std::vector<OctaveVariable> variables;
  Trail trail(source);
  for (Lines lines(source.bytes()); !lines.done(); trail.reach(lines.rest().data())) {
    const std::string_view line = lines.next();
    const std::size_t colon = line.starts_with("# ") ? line.find(':') : std::string_view::npos;
    if (line.starts_with("# name:")) variables.emplace_back();
    if (variables.empty()) continue;
    OctaveVariable& variable = variables.back();
    if (colon != std::string_view::npos && variable.body.empty()) {
      variable.fields[line.substr(2, colon - 2)] = trimmed(line.substr(colon + 1));
      variable.body = lines.rest().substr(0, 0);
    } else {
      variable.body = {variable.body.begin(), line.end()};
    }
  }
  return variables;
}

/// A diagonal matrix lists its diagonal, and a permutation where each row's or column's 1 is.
Matrix one_entry_a_row(const Source& source, EntryList list, bool permutation, bool by_columns,
                       ReadOptions options) {
  if (list.rows != list.columns)
    source.refuse("the matrix is " + shape_text(list.rows, list.columns) + ", not square");
  const bool transposed = by_columns != options.columns;
  list.columns = 1;
  options.columns = false;
  Numbers values = read_values(source, list, options).entries();
  std::vector<Count> starts(list.rows + 1);
  std::vector<Index> columns(list.rows);
  std::iota(starts.begin(), starts.end(), 0);
  std::iota(columns.begin(), columns.end(), 0);
  if (permutation) {
    for (Index& column : columns) {
      const double place = values.values()[column];
      if (place < 1 || place > static_cast<double>(list.rows))
        source.refuse("the permutation has an index outside the matrix");
      column = static_cast<Index>(place) - 1;
    }
    values = std::vector<double>(list.rows, 1);
  }
  const Matrix matrix =
      Matrix::sparse(static_cast<Index>(list.rows), std::move(starts), std::move(columns), values);
  return transposed ? matrix.transposed() : matrix;
}

Matrix octave_matrix(const Source& source, OctaveVariable& variable, const ReadOptions& options) {
  auto& fields = variable.fields;
  const std::string_view type = fields["type"];
  const auto size = [&](std::string_view key) {
    return read_size(source, fields.contains(key) ? fields[key] : variable.body.substr(0, 0));
  };
  EntryList list{variable.body, 1, 1};
  if (type.find("complex") != std::string_view::npos ||
      !(type.ends_with("matrix") || type.ends_with("scalar") || type == "bool")) {
    source.refuse("the variable " + in_quotes(fields["name"]) + " has the type " + in_quotes(type) +
                  ", and is not a real matrix");
  }
  if (!type.ends_with("matrix")) return read_values(source, list, options);
  if (type.ends_with("permutation matrix")) {
    list.rows = list.columns = size("size");
    return one_entry_a_row(source, list, true, fields["orient"] == "c", options);
  }
  if (fields.contains("ndims")) {
    if (size("ndims") != 2)
      source.refuse("the variable " + in_quotes(fields["name"]) + " does not have two dimensions");
    Lines lines(variable.body);
    std::string_view sizes = lines.next();
    list.rows = read_size(source, take_word(sizes));
    list.columns = read_size(source, take_word(sizes));
    list.text = lines.rest();
    return read_values(source, list, options);
  }
  list.rows = size("rows");
  list.columns = size("columns");
  if (type.ends_with("diagonal matrix")) return one_entry_a_row(source, list, false, false, options);
  if (type.find("sparse") != std::string_view::npos) {
    list.entries = size("nnz");
    return read_coordinates(source, list, options);
  }
  // A full matrix is written row by row, which is its transpose column by column.
  ReadOptions flipped = options;
  flipped.columns = !options.columns;
  std::swap(list.rows, list.columns);
  return read_values(source, list, flipped);
}

}  // namespace

bool is_octave_text(std::string_view text) {
  Lines lines(text.substr(0, 1024));
  for (std::string_view line; !lines.done() && (line.empty() || line.starts_with('#'));) {
    line = lines.next();
    if (!line.starts_with("# name:")) continue;
    const std::string_view type = lines.next();
    return type.starts_with("# type:") && (text.starts_with("# Created by Octave") ||
                                           type.ends_with(" matrix") || type.ends_with(" scalar"));
  }
  return false;
}

Table read_octave_text(const Source& source, const ReadOptions& options) {
  std::vector<OctaveVariable> variables = octave_variables(source);
  std::vector<std::string> names;
  for (OctaveVariable& variable : variables) names.emplace_back(variable.fields["name"]);
  return {octave_matrix(source, variables[chosen_variable(source, names, options)], options)};
}

}  // namespace perron::io
