// The matrix in a MAT-file.
#include <cmath>

#include "assembler.hpp"
#include "binary/dense_array.hpp"
#include "binary/mat_variables.hpp"
#include "words.hpp"

namespace perron::io {
namespace {

Numbers numbers_of(const MatNumbers& stored, Count count) {
  NumbersBuilder numbers;
  append_elements(stored.type, stored.bytes.data(), count, numbers);
  return std::move(numbers).finish();
}

/// `each` calls its argument with every entry's row, column and place in `values`.
template <class Each>
Table sparse_table(const Source& source, std::array<Count, 2> shape, const Numbers& values, const Each& each,
                   const ReadOptions& options) {
  const int across = options.columns ? 1 : 0;
  const auto pass = [&](const auto& use) {
    each([&](double row, double column, Count place) {
      const std::array at{row, column};
      for (const int axis : {0, 1}) {
        if (!(at[axis] >= 0 && at[axis] < static_cast<double>(shape[axis])) ||
            at[axis] != std::floor(at[axis]))
          throw InputError("the sparse matrix has an index outside it");
      }
      use(static_cast<Count>(at[across]), static_cast<Index>(at[1 - across]), place);
    });
  };
  return {Assembler::assemble(
      source, {shape[across], static_cast<Index>(shape[1 - across]), options.keep_exact, options.threads},
      [&](Assembler& matrix) { pass([&](Count row, Index, Count) { matrix.count(row); }); },
      [&](Assembler& matrix) {
        pass([&](Count row, Index column, Count place) { matrix.place(row, column, values[place]); });
      })};
}

Table read_columns(const Source& source, const MatVariable& variable, const ReadOptions& options) {
  const std::array shape{variable.shape[0], variable.shape[1]};
  std::vector<Count> starts(variable.starts.count());
  convert_integers(variable.starts.type, variable.starts.bytes.data(), starts);
  if (std::ssize(starts) != shape[1] + 1 || starts[0] != 0 || !std::ranges::is_sorted(starts) ||
      starts.back() > std::min(variable.rows.count(), variable.values.count()))
    throw InputError("the sparse matrix is damaged");
  check_sparse_shape(source, shape[0], shape[1], starts.back());
  const Numbers rows = numbers_of(variable.rows, starts.back());
  const auto each = [&](const auto& use) {
    for (Count column = 0; column < shape[1]; ++column) {
      for (Count place = starts[column]; place < starts[column + 1]; ++place)
        use(rows.values()[place], static_cast<double>(column), place);
    }
  };
  return sparse_table(source, shape, numbers_of(variable.values, starts.back()), each, options);
}

Table read_triplets(const Source& source, const MatVariable& variable, const ReadOptions& options) {
  const Count lines = variable.shape[0];
  const Numbers table = numbers_of(variable.values, variable.values.count());
  const std::span<const double> cells = table.values();
  const auto size = [&](double cell) { return cell >= 0 && cell < 0x1p62 ? static_cast<Count>(cell) : 0; };
  if (lines == 0 || variable.shape[1] != 3) throw InputError("the sparse matrix is complex or damaged");
  const std::array shape{size(cells[lines - 1]), size(cells[2 * lines - 1])};
  check_sparse_shape(source, shape[0], shape[1], lines);
  const auto each = [&](const auto& use) {
    for (Count line = 0; line + 1 < lines; ++line)
      use(cells[line] - 1, cells[lines + line] - 1, 2 * lines + line);
  };
  return sparse_table(source, shape, table, each, options);
}

Contents read_full(const MatVariable& variable, ReadOptions options) {
  const MatNumbers& values = variable.values;
  NpyHeader header{values.type, true, variable.shape, values.count()};
  // MATLAB stacks matrices along the last axis. In memory they are then an (N, d, d) array of their
  // transposes.
  const bool has_pages = header.shape.size() == 3 && header.shape[0] == header.shape[1];
  if (has_pages) {
    header.fortran_order = false;
    std::ranges::reverse(header.shape);
    options.columns = !options.columns;
    options.matrices = 1;
  }
  const auto elements = [&](Count first, Count /*count*/) {
    return values.bytes.data() + first * values.type.size;
  };
  Contents contents = read_dense_array(header, elements, {}, options);
  if (has_pages) std::get<Matrices>(contents).notes.emplace_back("A(:,:,k) was taken as matrix k - 1");
  return contents;
}

Contents read_variable(const Source& source, const MatVariable& variable, const ReadOptions& options) try {
  if (!variable.foreign.empty()) throw InputError("it is " + variable.foreign);
  if (variable.storage == MatVariable::Storage::full) return read_full(variable, options);
  return (variable.storage == MatVariable::Storage::columns ? read_columns : read_triplets)(source, variable,
                                                                                            options);
} catch (const InputError& error) {
  if (std::string_view(error.what()).starts_with(source.name() + ": ")) throw;
  source.refuse("the variable " + in_quotes(variable.name) + ": " + error.what());
}

/// Scalars, vectors and text are often saved beside the matrix.
bool is_matrix(const MatVariable& variable) {
  return variable.foreign != "text" &&
         (variable.shape.empty() ||
          std::ranges::count_if(variable.shape, [](Count size) { return size > 1; }) > 1);
}

std::string cell_array_of(const MatVariable& variable) {
  return variable.name.ends_with('}') ? variable.name.substr(0, variable.name.rfind('{')) : "";
}

}  // namespace

Contents read_mat_file(const Source& source, const ReadOptions& options) {
  std::vector<MatVariable> variables = mat_variables(source);
  Names notes;
  if (options.variable.empty() && std::ranges::any_of(variables, is_matrix)) {
    Names others;
    std::erase_if(variables, [&](const MatVariable& variable) {
      if (!is_matrix(variable)) others.push_back(variable.name);
      return !is_matrix(variable);
    });
    if (!others.empty()) notes.push_back("what is no matrix was passed over (" + sample_of(others) + ")");
  }
  if (variables.empty()) source.refuse("the MAT-file holds no array");

  // A cell array of matrices is a stack.
  const std::string cells = options.variable.empty() ? cell_array_of(variables[0]) : options.variable;
  const auto is_cell = [&](const MatVariable& variable) {
    return !cells.empty() && cell_array_of(variable) == cells;
  };
  if (options.variable.empty() ? std::ranges::all_of(variables, is_cell)
                               : std::ranges::any_of(variables, is_cell)) {
    Matrices stack{.notes = notes, .picker = "; name one with --variable"};
    for (const MatVariable& variable : variables) {
      if (!is_cell(variable)) continue;
      if (variable.shape.size() > 2)
        source.refuse("the variable " + in_quotes(variable.name) + " is no matrix" + stack.picker);
      stack.tables.push_back(std::get<Table>(read_variable(source, variable, options)));
      stack.names.push_back(variable.name);
    }
    return stack;
  }

  Names names;
  for (const MatVariable& variable : variables) names.push_back(variable.name);
  Contents contents = read_variable(source, variables[chosen_variable(source, names, options)], options);
  add_notes(contents, notes);
  return contents;
}

}  // namespace perron::io
