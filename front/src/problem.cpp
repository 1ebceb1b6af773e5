#include <array>
#include <variant>

#include "perron/perron.hpp"

namespace perron {

struct Problem::State {
  std::variant<Family, Matrix, DegreeSequence> content;
  io::Labels labels;
  std::vector<std::string> files;
  std::vector<std::string> row_labels;
  std::vector<std::string> notes;
  io::Origin origin;
  bool by_columns = false;
  bool is_continuous = false;
};

Problem::Problem(Family family) : state_(new State{std::move(family)}) {}

Problem::Problem(Matrix matrix) : Problem(io::MatrixInput{.matrix = std::move(matrix)}) {}

Problem::Problem(DegreeSequence graphs) : state_(new State{std::move(graphs)}) { validate(*degrees()); }

Problem::Problem(io::FamilyInput input) {
  const auto fits = [](const std::vector<std::string>& names, Count count) {
    return names.empty() || std::ssize(names) == count;
  };
  if (!fits(input.labels, input.family.dimension()) || !fits(input.row_labels, input.family.stack().rows()))
    throw InputError("there must be a label for each set, or none, and so for the rows");
  state_.reset(new State{std::move(input.family),
                         {input.labels, input.labels},
                         std::move(input.files),
                         std::move(input.row_labels),
                         std::move(input.notes),
                         input.origin,
                         input.columns,
                         input.continuous});
}

Problem::Problem(io::MatrixInput input) {
  const Matrix& matrix = input.matrix;
  if (matrix.rows() != matrix.columns()) {
    throw InputError("the matrix is " + std::to_string(matrix.rows()) + " x " +
                     std::to_string(matrix.columns()) + ", not square");
  }
  for (const auto* labels : {&input.labels.rows, &input.labels.columns}) {
    if (!labels->empty() && std::ssize(*labels) != matrix.rows())
      throw InputError("there must be a label for each row, or none, and so for the columns");
  }
  if (input.columns) std::swap(input.labels.rows, input.labels.columns);
  state_.reset(new State{matrix,
                         std::move(input.labels),
                         {},
                         {},
                         std::move(input.notes),
                         input.origin,
                         input.columns,
                         input.continuous});
}

Index Problem::dimension() const {
  if (const auto* family = std::get_if<Family>(&state_->content)) return family->dimension();
  return degrees() != nullptr ? static_cast<Index>(degrees()->degrees.size()) : matrix().columns();
}

bool Problem::by_columns() const { return state_->by_columns; }

bool Problem::is_continuous() const { return state_->is_continuous; }

Family Problem::family() const {
  if (const auto* family = std::get_if<Family>(&state_->content)) return *family;
  return degrees() != nullptr ? degree_family(*degrees()) : Family::single(matrix());
}

Matrix Problem::matrix() const {
  if (const auto* matrix = std::get_if<Matrix>(&state_->content)) return *matrix;
  const auto* family = std::get_if<Family>(&state_->content);
  if (family == nullptr || !family->is_finite() || family->stack().rows() != family->dimension())
    throw InputError("the family has a choice of rows, but one matrix is needed");
  return family->stack();
}

const DegreeSequence* Problem::degrees() const { return std::get_if<DegreeSequence>(&state_->content); }

const io::Labels& Problem::labels() const { return state_->labels; }

const std::vector<std::string>& Problem::set_labels() const {
  const auto& [rows, columns] = labels();
  return rows.empty() || (by_columns() && !columns.empty()) ? columns : rows;
}

std::string Problem::row_label(Index set, Index choice) const {
  const auto* family = std::get_if<Family>(&state_->content);
  if (family == nullptr || set < 0 || set >= dimension() || choice < 0 || choice >= family->set_size(set))
    return "";
  if (state_->files.size() > 1 && choice < std::ssize(state_->files)) return state_->files[choice];
  return state_->row_labels.empty() ? "" : state_->row_labels[family->first_row(set) + choice];
}

const std::vector<std::string>& Problem::notes() const { return state_->notes; }

const std::vector<std::string>& Problem::files() const { return state_->files; }

const io::Origin& Problem::origin() const { return state_->origin; }

std::string_view name(ProblemKind kind) {
  constexpr std::array<std::string_view, 6> names{"radius",      "graph",   "stabilize",
                                                  "destabilize", "analyze", "allocate"};
  return names.at(static_cast<std::size_t>(kind));
}

std::optional<Norm> norm_of(std::optional<Norm> named, bool columns) {
  if (!columns) return named;
  if (named == Norm::infinity) throw InputError("--columns means --norm 1 here, not --norm inf");
  return Norm::one;
}

std::string_view version() { return PERRON_VERSION; }

}  // namespace perron
