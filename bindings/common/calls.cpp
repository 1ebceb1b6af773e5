#include "calls.hpp"

#include <algorithm>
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

std::optional<AnswerFiles> open_files(const Request& request, const Source& source,
                                      const std::optional<Source>& births) {
  const AnswerPaths& paths = request.paths;
  if (!paths.output && !paths.certificate && !paths.report) return std::nullopt;
  std::vector<std::string> inputs = paths_of(source);
  if (births) std::ranges::copy(paths_of(*births), std::back_inserter(inputs));
  std::ranges::copy(request.group_files, std::back_inserter(inputs));
  return AnswerFiles(paths, inputs);
}

Answer ask(const Problem& problem, const std::optional<Problem>& births, const Request& request) {
  const Options& options = request.options;
  if (request.call == Call::analyze)
    return births ? analyze(problem, *births, options) : analyze(problem, options);
  if (request.call == Call::allocate) return allocate(problem, request.allocation, options);
  if (request.call == Call::eigen) return eigen(problem, options);
  if (!is_distance(request.call)) return solve(problem, *request.question.sense, options);
  const Target target{request.question.target, request.question.norm};
  return request.call == Call::stabilize ? stabilize(problem, target, options)
                                         : destabilize(problem, target, options);
}

}  // namespace

Outcome answer(const Source& source, Request request, Watch& watch,
               const std::function<bool(const Step&)>& callback, const std::optional<Source>& births) {
  std::optional<AnswerFiles> files = open_files(request, source, births);
  Outcome outcome{.tolerance = request.options.tolerance, .prove = request.certifying.at_most};
  const Clock::time_point begun = Clock::now();
  const Problem problem = is_distance(request.call)
                              ? load_for_distance(source, request, request.question.norm)
                              : load(source, request);
  const auto newborn = births ? std::optional(load_births(*births, request)) : std::nullopt;
  outcome.read_seconds = seconds_since(begun);

  Options& options = request.options;
  watch.attach(options);
  options.keep_steps = request.paths.report.has_value();
  if (callback)
    options.on_step = [&](const Step& step) { return watch.guarded([&] { return callback(step); }); };
  // The user's code must run on the interpreter's thread.
  if (request.call == Call::solve && has_custom_set(problem)) options.threads = 1;
  outcome.answer = ask(problem, newborn, request);

  if (request.paths.certificate && outcome.answer.has_matrix()) {
    const Clock::time_point solved = Clock::now();
    watch.attach(request.certifying);
    outcome.certificate = outcome.answer.certificate(request.certifying);
    outcome.certify_seconds = seconds_since(solved);
  }
  if (files)
    outcome.warnings = files->write(outcome.answer, outcome.certificate ? &*outcome.certificate : nullptr);
  if (!options.trace) outcome.answer.trace.clear();
  return outcome;
}

int shown_digits(const Outcome& outcome) {
  const Allocation* allocation = outcome.answer.allocation.get();
  if (allocation == nullptr) return settled_digits(outcome.tolerance);
  return allocation->tolerance >= allocation_tolerance ? 7 : settled_digits(allocation->tolerance);
}

double rounded(const Number& number, bool up) {
  if (!number.is_rounded()) return number.value();
  const checker::Rational exact = checker::Rational::of(number);
  const Bounds point{exact, exact};
  return up ? point.upper_double() : point.lower_double();
}

PlainCoverage::PlainCoverage(const std::vector<Number>& coverage, bool reaches_target) {
  for (const Number& share : coverage) {
    doubles.push_back(rounded(share, reaches_target));
    texts.push_back(share.to_string());
  }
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
              const std::optional<Source>& matrix, const std::optional<Source>& births) {
  CheckOptions options{
      .question = request.question, .threads = request.options.threads, .allocation = request.allocation};
  if (matrix) {
    Request plain(Call::eigen, {});
    plain.reading.continuous = certificate.shift.has_value();
    options.matrix = load(*matrix, plain);
  }
  if (births) options.births = load_births(*births, request);
  if (const auto* paths = std::get_if<std::vector<std::string>>(&source)) {
    for (const std::string& path : *paths) checked_path(path);
    return check(*paths, request.reading, certificate, options);
  }
  using Kind = checker::Problem::Kind;
  const bool of_distance = certificate.problem && (certificate.problem->kind == Kind::stabilize ||
                                                   certificate.problem->kind == Kind::destabilize);
  const Problem problem =
      of_distance ? load_for_distance(source, request, options.question.norm) : load(source, request);
  return check(problem, certificate, options);
}

std::vector<std::string> export_to(const Source& source, const Request& request) {
  if (!request.paths.output) throw InputError("output must name a file");
  if (request.question.norm && !request.radius) throw InputError("norm needs a radius");
  Output output(*request.paths.output, request.paths.output_format, paths_of(source));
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
