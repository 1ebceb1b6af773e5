#include "calls.hpp"

#include <chrono>

namespace perron::bindings {
namespace {

using Clock = std::chrono::steady_clock;

/// A thread takes as long to start as a small problem to solve. So such a problem is first tried unwatched,
/// for a time that nobody would wish to interrupt.
constexpr double patience_seconds = 0.25;
constexpr Index largest_quick_dimension = 100;
constexpr Count most_quick_entries = 1 << 20;

double seconds_since(Clock::time_point begun) {
  return std::chrono::duration<double>(Clock::now() - begun).count();
}

bool is_distance(Call call) { return call == Call::stabilize || call == Call::destabilize; }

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

std::optional<Outcome> answer(const Source& source, Request request, Watch& watch,
                              const std::function<bool(const Step&)>& callback) {
  std::optional<Output> output;
  std::optional<io::OutputFile> certificate_file;
  if (request.output && request.certificate && io::same_file(*request.output, *request.certificate))
    throw InputError("output and certificate both name " + *request.output);
  if (request.output) output.emplace(*request.output, request.output_format, paths_of(source));
  if (request.certificate) certificate_file.emplace(*request.certificate, paths_of(source));

  Outcome outcome{.digits = settled_digits(request.options.tolerance), .prove = request.certifying.at_most};
  const Clock::time_point begun = Clock::now();
  const Problem problem = is_distance(request.call)
                              ? load_for_distance(source, request, request.question.norm)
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

std::optional<checker::Certificate> certify(const Outcome& outcome, Keywords keywords, Watch& watch) {
  keywords.emplace(keywords.begin(), "prove", name(outcome.prove));
  oracle::CertifyOptions options = Request(Call::certificate, keywords).certifying;
  options.cancel = &watch.cancel();
  std::optional<checker::Certificate> certificate;
  watch.run([&] { certificate = outcome.answer.certificate(options); });
  return certificate;
}

Verdict judge(const Source& source, const checker::Certificate& certificate, const Request& request,
              const std::optional<Source>& matrix) {
  CheckOptions options{.question = request.question, .threads = request.options.threads};
  if (matrix) options.matrix = load(*matrix, Request(Call::eigen, {}));
  if (const auto* paths = std::get_if<std::vector<std::string>>(&source)) {
    for (const std::string& path : *paths) checked_path(path);
    return check(*paths, request.reading, certificate, options);
  }
  const bool of_distance = certificate.problem && certificate.problem->kind != checker::Problem::Kind::graph;
  const Problem problem =
      of_distance ? load_for_distance(source, request, options.question.norm) : load(source, request);
  return check(problem, certificate, options);
}

std::vector<std::string> export_to(const Source& source, const Request& request) {
  if (!request.output) throw InputError("output must name a file");
  if (request.question.norm && !request.radius) throw InputError("norm needs a radius");
  Output output(*request.output, request.output_format, paths_of(source));
  if (!request.radius) return export_family(load(source, request), output);
  std::optional<Norm> norm = request.question.norm;
  const Problem center = load_for_distance(source, request, norm);
  return export_family(ball_around(center, *request.radius, norm), output);
}

void save(const checker::Certificate& certificate, const std::string& path) {
  io::OutputFile file(checked_path(path));
  checker::write_certificate(file.stream(), certificate);
  file.commit();
}

}  // namespace perron::bindings
