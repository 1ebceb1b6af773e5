// From the lists that R/inputs.R makes. It has checked their types.
#include "perron/model/ieee.hpp"
#include "r.hpp"

namespace perron::r {
namespace {

SEXP element(SEXP list, std::string_view name) {
  SEXP names = Rf_getAttrib(list, R_NamesSymbol);
  for (R_xlen_t at = 0; at < Rf_xlength(names); ++at) {
    if (CHAR(STRING_ELT(names, at)) == name) return VECTOR_ELT(list, at);
  }
  return R_NilValue;
}

std::vector<std::string> to_strings(SEXP texts) {
  std::vector<std::string> strings;
  for (R_xlen_t at = 0; at < Rf_xlength(texts); ++at) strings.emplace_back(CHAR(STRING_ELT(texts, at)));
  return strings;
}

Array<Index> to_indices(SEXP indices) {
  return Array<Index>::view({INTEGER(indices), static_cast<std::size_t>(Rf_xlength(indices))});
}

/// Doubles, or the texts of exact values. For an error's place, `rows` says how they fill a matrix.
Numbers to_numbers(SEXP values, Count rows = 0) {
  const auto count = static_cast<std::size_t>(Rf_xlength(values));
  if (TYPEOF(values) != STRSXP) return Array<double>::view({REAL(values), count});
  NumbersBuilder numbers;
  try {
    for (const std::string& text : to_strings(values)) numbers.push(Number::parse(text));
  } catch (const InputError& error) {
    if (rows == 0) throw;
    const auto at = static_cast<Count>(numbers.size());
    throw InputError(error.what(), {.row = at % rows, .column = static_cast<Index>(at / rows)});
  }
  return std::move(numbers).finish();
}

std::optional<Number> to_number(SEXP value) {
  return Rf_xlength(value) == 0 ? std::nullopt : std::optional(to_numbers(value)[0]);
}

/// R stores by columns, so this is the transpose of its matrix.
Matrix to_transpose(SEXP raw) {
  const Array<Index> sizes = to_indices(element(raw, "dim"));
  SEXP starts = element(raw, "p");
  if (starts == R_NilValue) return Matrix::dense(sizes[1], sizes[0], to_numbers(element(raw, "x"), sizes[0]));
  return Matrix::sparse32(sizes[0], to_indices(starts), to_indices(element(raw, "i")),
                          to_numbers(element(raw, "x")));
}

Vector to_vector(SEXP raw) {
  SEXP values = element(raw, "x");
  if (SEXP columns = element(raw, "i"); columns != R_NilValue)
    return Vector::sparse(to_indices(columns), to_numbers(values));
  return Rf_xlength(values) == 1 ? Vector(*to_number(values)) : Vector::dense(to_numbers(values));
}

/// An R function from a vector and a sense to d doubles. The solver calls it on R's thread.
class FunctionSet : public CustomSet {
 public:
  explicit FunctionSet(SEXP function) : function_(function) {}

  SparseRow best_row(std::span<const double> vector, Sense sense) const override {
    SparseRow row;
    guarded([&] {
      SEXP call = PROTECT(Rf_lang3(function_, R_NilValue, R_NilValue));
      SETCADR(call, from_doubles(vector));
      SETCADDR(call, from_string(name(sense)));
      SEXP found = PROTECT(Rf_eval(call, R_GlobalEnv));
      for (Index column = 0; column < Rf_xlength(found); ++column) {
        if (REAL(found)[column] == 0) continue;
        row.columns.push_back(column);
        row.values.push_back(REAL(found)[column]);
      }
      UNPROTECT(2);
      return R_NilValue;
    });
    return row;
  }

 private:
  SEXP function_;
};

RowSet to_set(SEXP raw) {
  const std::string kind = to_string(element(raw, "kind"));
  const auto vector = [raw](const char* name) { return to_vector(element(raw, name)); };
  const auto number = [raw](const char* name) { return to_number(element(raw, name)); };
  if (kind == "finite") return to_transpose(element(raw, "rows")).transposed();
  if (kind == "custom") return std::make_shared<const FunctionSet>(element(raw, "best_row"));
  if (kind == "box") return Box{vector("lower"), vector("upper"), number("min_sum"), number("max_sum")};
  if (kind == "l1_ball") return L1Ball{vector("center"), number("radius").value()};
  if (kind == "ellipsoid") return Ellipsoid{vector("center"), vector("radii")};
  return Polytope{to_transpose(element(raw, "a")).transposed(), to_numbers(element(raw, "b")),
                  vector("lower"),
                  element(raw, "upper") == R_NilValue ? std::nullopt : std::optional(vector("upper"))};
}

Problem to_sets(SEXP raw, SEXP labels) {
  std::vector<RowSet> sets;
  try {
    for (R_xlen_t at = 0; at < Rf_xlength(raw); ++at) sets.push_back(to_set(VECTOR_ELT(raw, at)));
  } catch (const InputError& error) {
    throw InputError(error.cause(),
                     {static_cast<Index>(sets.size()), error.place().row, error.place().column});
  }
  return io::FamilyInput{.family = Family::from_sets(std::move(sets)), .labels = to_strings(labels)};
}

/// As validate(), but it lets an entry be negative that may turn out to lie on the diagonal, once a stack has
/// been cut and labels have been matched. The reader, which does that, has the last word.
void validate_beside_diagonal(const io::NamedMatrix& named) {
  const Matrix& transpose = named.matrix;
  const auto dimension = static_cast<Index>(transpose.rows());
  const Index set_size = std::max(1, transpose.columns() / std::max(1, dimension));
  const bool may_move = !named.labels.rows.empty() && !named.labels.columns.empty() &&
                        named.labels.rows != named.labels.columns;
  for (Index column = 0; column < dimension; ++column) {
    const Row entries = transpose.row(column);
    for (Index at = 0; at < entries.size; ++at) {
      const Index row = entries.column(at);
      const double value = entries.values[at];
      const bool may_be_diagonal = may_move || row / set_size == column || row % dimension == column;
      if (ieee::is_finite(value) && (value >= 0 || may_be_diagonal)) continue;
      try {
        validate(Matrix::dense(1, 1, Array<double>::view({&value, 1})));
      } catch (const InputError& error) {
        throw InputError(error.cause(), {.row = column, .column = row});
      }
    }
  }
}

void validate_entries(const io::NamedMatrix& named, bool continuous) try {
  validate(named.matrix);
} catch (const InputError& error) {
  if (std::string_view(error.cause()).find(" is negative") == std::string_view::npos) throw;
  validate_beside_diagonal(named);
  if (continuous) return;
  const auto& [rows, columns] = named.labels;
  const Place& place = error.place();
  const bool is_beside = named.matrix.rows() == named.matrix.columns() && !rows.empty() && !columns.empty() &&
                         rows[*place.column] != columns[*place.row];
  throw InputError(error.cause() + std::string(is_beside ? "" : io::continuous_hint), place);
}

/// The entries are checked here, where a fault's place can still be given in R's terms.
io::NamedMatrix to_named_matrix(SEXP raw, bool continuous) {
  io::NamedMatrix named{.name = to_string(element(raw, "name")),
                        .labels = {to_strings(element(raw, "rows")), to_strings(element(raw, "columns"))},
                        .transposed = true};
  bool is_stored = false;
  try {
    named.matrix = to_transpose(element(raw, "matrix"));
    is_stored = true;
    validate_entries(named, continuous);
  } catch (const InputError& error) {
    std::string where = named.name.empty() ? "" : named.name + ": ";
    if (const Place& place = error.place(); place.row && place.column) {
      where += "row " + std::to_string(1 + (is_stored ? *place.column : *place.row)) + ", column " +
               std::to_string(1 + (is_stored ? *place.row : *place.column)) + ": ";
    }
    throw InputError(where + error.cause() +
                     (std::string_view(error.cause()).ends_with("NaN") ? " or NA" : ""));
  }
  return named;
}

}  // namespace

std::string to_string(SEXP text) { return to_strings(text).at(0); }

bindings::Keywords to_keywords(SEXP named) {
  const std::vector<std::string> names = to_strings(Rf_getAttrib(named, R_NamesSymbol));
  bindings::Keywords keywords;
  for (std::string& value : to_strings(named))
    keywords.emplace_back(names.at(keywords.size()), std::move(value));
  return keywords;
}

bindings::Source to_source(SEXP source, const bindings::Request& request) {
  const std::string kind = to_string(element(source, "kind"));
  SEXP items = element(source, "items");
  if (kind == "paths") return to_strings(items);
  if (kind == "sets") return to_sets(items, element(source, "labels"));
  if (kind == "random")
    return generate(bindings::Request(bindings::Call::generate, to_keywords(items)).random);
  if (kind == "degrees") {
    const Array<Index> degrees = to_indices(items);
    return Problem(DegreeSequence{{degrees.begin(), degrees.end()}});
  }
  if (kind == "files") {
    std::vector<io::Bytes> files;
    for (std::string& name : to_strings(element(source, "names"))) {
      SEXP bytes = VECTOR_ELT(items, std::ssize(files));
      files.push_back(
          {std::move(name),
           {reinterpret_cast<const char*>(RAW(bytes)), static_cast<std::size_t>(Rf_xlength(bytes))}});
    }
    return files;
  }
  const bool continuous =
      request.options.continuous || (request.call == bindings::Call::read && !request.asks_for_discrete);
  std::vector<bindings::Member> members;
  for (R_xlen_t at = 0; at < Rf_xlength(items); ++at) {
    SEXP item = VECTOR_ELT(items, at);
    SEXP path = element(item, "path");
    members.push_back(path == R_NilValue ? bindings::Member{to_named_matrix(item, continuous)}
                                         : bindings::Member{{to_string(element(item, "name"))},
                                                            bindings::checked_path(to_string(path))});
  }
  return members;
}

std::optional<bindings::Source> to_births(SEXP source) try {
  SEXP births = element(source, "births");
  if (births == R_NilValue) return std::nullopt;
  // A family has options of its own.
  SEXP options = element(births, "options");
  const bindings::Request request(bindings::Call::eigen, to_keywords(options));
  bindings::Source given = to_source(births, request);
  if (Rf_xlength(options) == 0) return given;
  return bindings::load(given, request);
} catch (const InputError& error) {
  bindings::refuse_births(error);
}

}  // namespace perron::r
