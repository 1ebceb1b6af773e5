// What Octave's `save` writes by default: variables, each under "# name:" and "# type:" lines.
#include <map>
#include <numeric>

#include "assembler.hpp"
#include "perron/io/limits.hpp"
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

/// How many of the variables that follow are this one's fields or cells.
Count members_of(const Source& source, OctaveVariable& variable) {
  auto& fields = variable.fields;
  const std::string_view type = fields["type"];
  const auto size = [&](std::string_view word) { return std::min(read_size(source, word), max_dimension); };
  if (type.ends_with("struct") || type == "class" || type == "function handle") {
    const std::size_t place = variable.body.find("# length:");
    if (fields.contains("length")) return size(fields["length"]);
    return place == std::string_view::npos ? 0 : size(trimmed(Lines(variable.body.substr(place + 9)).next()));
  }
  if (type != "cell" && type != "global cell") return 0;
  if (fields.contains("rows") && fields.contains("columns"))
    return size(fields["rows"]) * size(fields["columns"]);
  Count count = 1;
  std::string_view sizes = Lines(variable.body).next();
  for (std::string_view word; !(word = take_word(sizes)).empty();)
    count = std::min(count * size(word), max_dimension);
  return count;
}

/// Names as Octave's own code has them, "model.A" and "years{2}". Structs and cells themselves are dropped.
std::vector<std::string> name_variables(const Source& source, std::vector<OctaveVariable>& variables) {
  struct Holder {
    std::string name;
    Count members = 0;
    Count seen = 0;
  };
  std::vector<Holder> holders;
  std::vector<std::string> names;
  std::vector<OctaveVariable> leaves;
  for (OctaveVariable& variable : variables) {
    while (!holders.empty() && holders.back().seen == holders.back().members) holders.pop_back();
    std::string name(variable.fields["name"]);
    if (!holders.empty()) {
      const std::string place = std::to_string(++holders.back().seen);
      name = holders.back().name + (name == "<cell-element>" ? "{" + place + "}" : "." + name);
    }
    if (const Count members = members_of(source, variable); members > 0) {
      if (holders.size() == max_nesting) source.refuse_at(variable.body.data(), nested_too_deeply());
      holders.push_back({name.substr(0, 256), members});
    } else {
      names.push_back(std::move(name));
      leaves.push_back(std::move(variable));
    }
  }
  variables = std::move(leaves);
  return names;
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
    return type.starts_with("# type:") &&
           (text.starts_with("# Created by Octave") || type.ends_with(" matrix") ||
            type.ends_with(" scalar") || type.ends_with(" struct") || type.ends_with(" cell"));
  }
  return false;
}

Table read_octave_text(const Source& source, const ReadOptions& options) {
  std::vector<OctaveVariable> variables = octave_variables(source);
  const std::vector<std::string> names = name_variables(source, variables);
  return {octave_matrix(source, variables[chosen_variable(source, names, options)], options)};
}

}  // namespace perron::io
