#include "source.hpp"

namespace perron::bindings {
namespace {

void refuse_unused(const std::string& option, const char* applies) {
  if (!option.empty()) throw InputError(option + " applies only " + applies);
}

template <class Input>
const Input& only(const std::vector<Input>& inputs) {
  if (inputs.size() != 1) throw InputError("one matrix is needed, not " + std::to_string(inputs.size()));
  return inputs[0];
}

/// Whether row k of every set has one name, that of the matrix from which it comes.
bool has_whole_matrices(const Problem& problem) {
  const Family family = problem.family();
  if (!family.is_finite()) return false;
  if (family.stack().rows() == family.dimension()) return true;
  for (Index set = 0; set < family.dimension(); ++set) {
    if (family.set_size(set) != family.set_size(0)) return false;
    for (Index choice = 0; choice < family.set_size(set); ++choice) {
      const std::string label = problem.row_label(set, choice);
      if (label.empty() || label != problem.row_label(0, choice)) return false;
    }
  }
  return true;
}

std::vector<io::NamedMatrix> whole_matrices(const Problem& problem) {
  const Family family = problem.family();
  const Matrix& stack = family.stack();
  const Index dimension = family.dimension();
  if (stack.rows() == dimension) return {{.matrix = stack, .labels = problem.labels()}};
  std::vector<io::NamedMatrix> matrices;
  for (Index choice = 0; choice < family.set_size(0); ++choice) {
    NumbersBuilder entries;
    std::vector<Count> starts{0};
    std::vector<Index> columns;
    for (Index set = 0; set < dimension; ++set) {
      const Row row = family.row(set, choice);
      entries.append(stack.entries(), stack.start(family.first_row(set) + choice), row.size);
      if (stack.is_sparse()) columns.insert(columns.end(), row.columns, row.columns + row.size);
      starts.push_back(std::ssize(columns));
    }
    const Numbers numbers = std::move(entries).finish();
    matrices.push_back({problem.row_label(0, choice),
                        stack.is_sparse()
                            ? Matrix::sparse(dimension, std::move(starts), std::move(columns), numbers)
                            : Matrix::dense(dimension, dimension, numbers),
                        problem.labels()});
  }
  return matrices;
}

Problem by_columns(const Problem& problem, bool continuous) {
  if (!has_whole_matrices(problem))
    throw InputError("this family was made of sets of rows, so --columns cannot apply to it");
  io::FamilyInput input = io::take_family(whole_matrices(problem),
                                          {.columns = true, .ignore_labels = true, .continuous = continuous});
  input.notes = problem.notes();
  return input;
}

/// The same family, for continuous or for discrete time.
Problem in_time(const Problem& problem, bool continuous) {
  io::FamilyInput input{.family = problem.family(),
                        .files = problem.files(),
                        .labels = problem.set_labels(),
                        .notes = problem.notes(),
                        .origin = problem.origin(),
                        .columns = problem.by_columns(),
                        .continuous = continuous};
  for (Index set = 0; set < problem.dimension() && input.files.size() <= 1; ++set) {
    for (Index row = 0; row < input.family.set_size(set); ++row) {
      if (std::string label = problem.row_label(set, row); !label.empty())
        input.row_labels.push_back(std::move(label));
    }
  }
  if (std::ssize(input.row_labels) != input.family.stack().rows()) input.row_labels.clear();
  return input;
}

/// One bare matrix or stack of the right shape, which needs none of a reader's work.
std::optional<Problem> as_it_lies(const std::vector<Member>& members, const io::ReadOptions& reading,
                                  bool one_matrix) {
  if (members.size() != 1 || !members[0].path.empty() || reading.columns || reading.matrices ||
      reading.continuous)
    return std::nullopt;
  const auto& [name, matrix, labels, transposed, is_graph, first_axis] = members[0].matrix;
  const Index set_size = reading.set_size.value_or(1);
  if (!name.empty() || !labels.rows.empty() || !labels.columns.empty() || transposed || first_axis ||
      matrix.rows() == 0 || matrix.rows() != Count{matrix.columns()} * set_size) {
    return std::nullopt;
  }
  if (set_size == 1) return matrix;
  return one_matrix ? std::nullopt : std::optional<Problem>(Family::stacked(matrix, set_size));
}

Problem from_members(const std::vector<Member>& members, const Request& request,
                     const io::ReadOptions& reading, bool one_matrix) {
  if (auto bare = request.for_files.empty() ? as_it_lies(members, reading, one_matrix) : std::nullopt)
    return std::move(*bare);
  std::vector<io::NamedMatrix> matrices;
  std::vector<std::string> notes;
  bool has_file = false;
  for (const auto& [matrix, path] : members) {
    matrices.push_back(matrix);
    if (path.empty()) continue;
    has_file = true;
    io::ReadOptions upright = reading;
    upright.columns = false;
    const Problem file = io::read_matrix(checked_path(path), upright);
    notes.insert(notes.end(), file.notes().begin(), file.notes().end());
    matrices.back() = {matrix.name, file.matrix(), {file.set_labels(), file.set_labels()}};
  }
  if (!has_file) refuse_unused(request.for_files, "to files");
  const auto with_notes = [&](auto input) {
    input.notes.insert(input.notes.begin(), notes.begin(), notes.end());
    return Problem(std::move(input));
  };
  return one_matrix ? with_notes(io::take_matrix(only(matrices), reading))
                    : with_notes(io::take_family(matrices, reading));
}

Problem load_as(const Source& source, const Request& request, const io::ReadOptions& reading,
                bool one_matrix) {
  if (const auto* paths = std::get_if<std::vector<std::string>>(&source)) {
    for (const std::string& path : *paths) checked_path(path);
    return one_matrix ? Problem(io::read_matrix(only(*paths), reading)) : io::read_family(*paths, reading);
  }
  if (const auto* files = std::get_if<std::vector<io::Bytes>>(&source))
    return one_matrix ? Problem(io::parse_matrix(only(*files), reading)) : io::parse_family(*files, reading);
  if (const auto* members = std::get_if<std::vector<Member>>(&source))
    return from_members(*members, request, reading, one_matrix);
  refuse_unused(request.for_files, "to files");
  refuse_unused(request.for_shaping, "while a family is made");
  const Problem& problem = std::get<Problem>(source);
  if (problem.by_columns() && request.asks_for_rows)
    throw InputError("this family was made with --columns, and stays so");
  if (problem.is_continuous() && request.asks_for_discrete)
    throw InputError("this family was made with --continuous, and stays so");
  if (problem.degrees() != nullptr && request.question.loops)
    return DegreeSequence{problem.degrees()->degrees, *request.question.loops};
  if (reading.columns && !problem.by_columns())
    return by_columns(problem, reading.continuous || problem.is_continuous());
  // The other calls have the option themselves.
  const bool must_carry_it = request.call == Call::read || request.call == Call::export_family;
  return reading.continuous && must_carry_it && problem.degrees() == nullptr ? in_time(problem, true)
                                                                             : problem;
}

}  // namespace

std::vector<std::string> paths_of(const Source& source) {
  if (const auto* paths = std::get_if<std::vector<std::string>>(&source)) return *paths;
  if (const auto* problem = std::get_if<Problem>(&source)) return problem->files();
  std::vector<std::string> paths;
  if (const auto* files = std::get_if<std::vector<io::Bytes>>(&source)) {
    for (const io::Bytes& file : *files) paths.push_back(file.name);
  } else {
    for (const Member& member : std::get<std::vector<Member>>(source)) paths.push_back(member.path);
  }
  return paths;
}

Problem load(const Source& source, const Request& request) {
  try {
    return load_as(
        source, request, request.reading,
        request.call == Call::eigen || request.call == Call::analyze || request.call == Call::allocate);
  } catch (const InputError& error) {
    // A family that is made of matrices need not say yet in which time it will be solved.
    if (request.call != Call::read || request.asks_for_discrete ||
        !std::holds_alternative<std::vector<Member>>(source) ||
        !std::string_view(error.what()).ends_with(io::continuous_hint)) {
      throw;
    }
    io::ReadOptions reading = request.reading;
    reading.continuous = true;
    return in_time(load_as(source, request, reading, false), false);
  }
}

Problem load_for_distance(const Source& source, const Request& request, std::optional<Norm>& norm) {
  io::ReadOptions reading = request.reading;
  norm = norm_of(norm, std::exchange(reading.columns, false));
  return load_as(source, request, reading, request.call != Call::check);
}

Problem load_births(const Source& source, Request request) try {
  request.for_files = request.for_shaping = "";
  request.reading.columns = request.asks_for_rows = false;
  const Problem births = load_as(source, request, request.reading, true);
  if (!request.reading.ignore_labels) return births;
  return births.by_columns() ? births.matrix().transposed() : births.matrix();
} catch (const InputError& error) {
  refuse_births(error);
}

void refuse_births(const InputError& error) {
  const std::string message = error.what();
  throw InputError("births: " + message.substr(0, message.find(io::continuous_hint)));
}

}  // namespace perron::bindings
