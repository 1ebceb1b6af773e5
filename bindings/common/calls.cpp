#include "calls.hpp"

#include <chrono>

namespace perron::bindings {
namespace {

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point begun) {
  return std::chrono::duration<double>(Clock::now() - begun).count();
}

bool is_distance(Call call) { return call == Call::stabilize || call == Call::destabilize; }

bool has_custom_set(const Problem& problem) {
  if (problem.degrees() != nullptr) return false;
  const Family family = problem.family();
  for (Index set = 0; set < family.dimension() && !family.is_finite(); ++set) {
    if (std::get_if<std::shared_ptr<const CustomSet>>(family.convex(set)) != nullptr) return true;
  }
  return false;
}

Answer ask(const Problem& problem, const Request& request, const Options& options) {
  if (request.call == Call::eigen) return eigen(problem, options);
  if (!is_distance(request.call)) return solve(problem, *request.question.sense, options);
  const Target target{request.question.target.value_or(1), request.question.norm};
  return request.call == Call::stabilize ? stabilize(problem, target, options)
                                         : destabilize(problem, target, options);
}

}  // namespace

Outcome answer(const Source& source, Request request, Watch& watch,
               const std::function<bool(const Step&)>& callback) {
  std::optional<Output> output;
  std::optional<io::OutputFile> certificate_file;
  if (request.output && request.certificate && io::same_file(*request.output, *request.certificate))
    throw InputError("output and certificate both name " + *request.output);
  if (request.output) output.emplace(*request.output, request.output_format, paths_of(source));
  if (request.certificate) certificate_file.emplace(*request.certificate, paths_of(source));

  Outcome outcome{.tolerance = request.options.tolerance, .prove = request.certifying.at_most};
  const Clock::time_point begun = Clock::now();
  const Problem problem = is_distance(request.call)
                              ? load_for_distance(source, request, request.question.norm)
                              : load(source, request);
  outcome.read_seconds = seconds_since(begun);

  Options& options = request.options;
  watch.attach(options);
  if (callback)
    options.on_step = [&](const Step& step) { return watch.guarded([&] { return callback(step); }); };
  // The user's code must run on the interpreter's thread.
  if (request.call == Call::solve && has_custom_set(problem)) options.threads = 1;
  outcome.answer = ask(problem, request, options);

  if (certificate_file && outcome.answer.has_matrix()) {
    const Clock::time_point solved = Clock::now();
    watch.attach(request.certifying);
    outcome.certificate = outcome.answer.certificate(request.certifying);
    outcome.certify_seconds = seconds_since(solved);
  }
  outcome.warnings = write_answer(outcome.answer, output ? &*output : nullptr,
                                  outcome.certificate ? &*outcome.certificate : nullptr,
                                  certificate_file ? &*certificate_file : nullptr);
  return outcome;
}

checker::Certificate certify(const Outcome& outcome, Keywords keywords, Watch& watch) {
  keywords.emplace(keywords.begin(), "prove", name(outcome.prove));
  oracle::CertifyOptions options = Request(Call::certificate, keywords).certifying;
  watch.attach(options);
  return outcome.answer.certificate(options);
}

oracle::Comparison compare(const Problem& problem, const oracle::ClaimedResult& claimed, Watch& watch) {
  oracle::CompareOptions options;
  watch.attach(options);
  try {
    return perron::compare(problem, claimed, options);
  } catch (const Unsupported&) {
    if (!watch.interruption()) throw;
    return {};
  }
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
