#include "calls.hpp"

#include <chrono>

namespace perron::bindings {
namespace {

using Clock = std::chrono::steady_clock;
using Paths = std::vector<std::string>;

/// A thread takes as long to start as a small problem to solve. So such a problem is first tried unwatched,
/// for a time that nobody would wish to interrupt.
constexpr double patience_seconds = 0.25;
constexpr Index largest_quick_dimension = 100;
constexpr Count most_quick_entries = 1 << 20;

double seconds_since(Clock::time_point begun) {
  return std::chrono::duration<double>(Clock::now() - begun).count();
}

bool is_distance(Call call) { return call == Call::stabilize || call == Call::destabilize; }

Paths paths_of(const Source& source) {
  const Paths* paths = std::get_if<Paths>(&source);
  return paths != nullptr ? *paths : Paths();
}

void refuse_unused(const std::string& option, const char* applies) {
  if (!option.empty()) throw InputError(option + " applies only " + applies);
}

template <class Input>
const Input& only(const std::vector<Input>& inputs) {
  if (inputs.size() != 1) throw InputError("one matrix is needed, not " + std::to_string(inputs.size()));
  return inputs[0];
}

Problem load_as(const Source& source, const Request& request, const io::ReadOptions& reading,
                bool one_matrix) {
  if (const auto* paths = std::get_if<Paths>(&source)) {
    for (const std::string& path : *paths) checked_path(path);
    return one_matrix ? Problem(io::read_matrix(only(*paths), reading)) : io::read_family(*paths, reading);
  }
  if (const auto* files = std::get_if<std::vector<io::Bytes>>(&source))
    return one_matrix ? Problem(io::parse_matrix(only(*files), reading)) : io::parse_family(*files, reading);
  refuse_unused(request.for_files, "to files");
  if (const auto* matrices = std::get_if<std::vector<io::NamedMatrix>>(&source))
    return one_matrix ? Problem(io::take_matrix(only(*matrices), reading))
                      : io::take_family(*matrices, reading);
  refuse_unused(request.for_shaping, "while a family is made");
  const Problem& problem = std::get<Problem>(source);
  if (problem.degrees() != nullptr && request.question.loops)
    return DegreeSequence{problem.degrees()->degrees, *request.question.loops};
  if (!reading.columns || problem.by_columns()) return problem;
  throw InputError("this family was made of sets of rows, so --columns cannot apply to it");
}

/// For a distance, `columns` names the norm and transposes nothing.
Problem load_upright(const Source& source, const Request& request, std::optional<Norm>& norm) {
  io::ReadOptions reading = request.reading;
  norm = norm_of(norm, std::exchange(reading.columns, false));
  return load_as(source, request, reading, true);
}

struct Sizing {
  bool has_custom_set = false;
  bool is_quick = false;
};

Sizing size_up(const Problem& problem, Call call) {
  const bool is_small = problem.dimension() <= largest_quick_dimension;
  if (call != Call::solve || problem.degrees() != nullptr) return {.is_quick = is_small};
  const Family family = problem.family();
  for (Index set = 0; set < family.dimension() && !family.is_finite(); ++set) {
    if (std::get_if<std::shared_ptr<const CustomSet>>(family.convex(set)) != nullptr)
      return {.has_custom_set = true};
  }
  return {.is_quick = is_small && family.stack().stored_entries() <= most_quick_entries};
}

Answer ask(const Problem& problem, const Request& request, const Options& options) {
  if (request.call == Call::eigen) return eigen(problem, options);
  if (!is_distance(request.call)) return solve(problem, *request.question.sense, options);
  const Target target{request.question.target.value_or(1), request.question.norm};
  return request.call == Call::stabilize ? stabilize(problem, target, options)
                                         : destabilize(problem, target, options);
}

/// Nothing if it ran out of patience.
std::optional<Answer> ask_briefly(const Problem& problem, const Request& request) {
  Options brief = request.options;
  if (brief.time_limit && *brief.time_limit <= 2 * patience_seconds) return ask(problem, request, brief);
  brief.time_limit = patience_seconds;
  Answer answer = ask(problem, request, brief);
  // A limit may also have cut short a fallback, which leaves no mark on the status.
  const bool is_whole = answer.reason != StopReason::time_limit && answer.seconds < patience_seconds;
  return is_whole ? std::optional(std::move(answer)) : std::nullopt;
}

}  // namespace

Problem load(const Source& source, const Request& request) {
  return load_as(source, request, request.reading, request.call == Call::eigen);
}

std::optional<Outcome> answer(const Source& source, Request request, Watch& watch,
                              const std::function<bool(const Step&)>& callback) {
  std::optional<Output> output;
  std::optional<io::OutputFile> certificate_file;
  if (request.output && request.certificate && io::same_file(*request.output, *request.certificate))
    throw InputError("output and certificate both name " + *request.output);
  if (request.output) output.emplace(*request.output, request.output_format, paths_of(source));
  if (request.certificate) certificate_file.emplace(*request.certificate, paths_of(source));

  Outcome outcome{.digits = settled_digits(request.options.tolerance)};
  const Clock::time_point begun = Clock::now();
  const Problem problem = is_distance(request.call) ? load_upright(source, request, request.question.norm)
                                                    : load(source, request);
  outcome.read_seconds = seconds_since(begun);

  Options& options = request.options;
  options.cancel = request.certifying.cancel = &watch.cancel();
  if (callback)
    options.on_step = [&](const Step& step) { return watch.on_caller([&] { return callback(step); }); };
  const Sizing sizing = size_up(problem, request.call);
  std::optional<Answer> found;
  if (sizing.has_custom_set) {
    options.threads = 1;
    found = ask(problem, request, options);
  } else if (sizing.is_quick && !options.exact && !callback) {
    found = ask_briefly(problem, request);
  }
  if (!found) watch.run([&] { found = ask(problem, request, options); });
  if (!found) return std::nullopt;
  outcome.answer = std::move(*found);

  if (certificate_file && outcome.answer.has_matrix()) {
    const Clock::time_point solved = Clock::now();
    watch.run([&] { outcome.certificate = outcome.answer.certificate(request.certifying); });
    outcome.certify_seconds = seconds_since(solved);
    if (!outcome.certificate) return outcome;
  }
  outcome.warnings = write_answer(outcome.answer, output ? &*output : nullptr,
                                  outcome.certificate ? &*outcome.certificate : nullptr,
                                  certificate_file ? &*certificate_file : nullptr);
  return outcome;
}

Verdict judge(const Source& source, const checker::Certificate& certificate, const Request& request,
              const std::optional<Source>& matrix) {
  CheckOptions options{.question = request.question, .threads = request.options.threads};
  if (matrix) options.matrix = load(*matrix, Request(Call::eigen, {}));
  if (const auto* paths = std::get_if<Paths>(&source)) {
    for (const std::string& path : *paths) checked_path(path);
    return check(*paths, request.reading, certificate, options);
  }
  io::ReadOptions reading = request.reading;
  if (certificate.problem && certificate.problem->kind != checker::Problem::Kind::graph)
    options.question.norm = norm_of(options.question.norm, std::exchange(reading.columns, false));
  return check(load_as(source, request, reading, false), certificate, options);
}

std::vector<std::string> export_to(const Source& source, const Request& request) {
  if (!request.output) throw InputError("output must name a file");
  if (request.question.norm && !request.radius) throw InputError("norm needs a radius");
  Output output(*request.output, request.output_format, paths_of(source));
  if (!request.radius) return export_family(load(source, request), output);
  std::optional<Norm> norm = request.question.norm;
  const Problem center = load_upright(source, request, norm);
  return export_family(ball_around(center, *request.radius, norm), output);
}

void save(const checker::Certificate& certificate, const std::string& path) {
  io::OutputFile file(checked_path(path));
  checker::write_certificate(file.stream(), certificate);
  file.commit();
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

}  // namespace perron::bindings
