#include "job.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

namespace perron::cli {
namespace {

/// A file on standard output sends the report to standard error.
std::FILE* report_stream(const Arguments& arguments) {
  const int taken =
      int{is_standard_output(arguments.output)} + int{is_standard_output(arguments.certificate)};
  if (taken + int{arguments.json} > 1) {
    throw InputError("only one of --json, --output and --certificate can take standard output");
  }
  return taken > 0 ? stderr : stdout;
}

bool waits_for_typing(const Arguments& arguments) {
  const std::vector<std::string> paths = input_paths(arguments);
  return std::ranges::find(paths, "-") != paths.end() && isatty(STDIN_FILENO) != 0;
}

}  // namespace

Job::Job(const Arguments& arguments)
    : arguments_(arguments),
      report_stream_(report_stream(arguments)),
      progress_((arguments.json || !arguments.options.trace) && !waits_for_typing(arguments)) {
  if (arguments.output && arguments.certificate && io::same_file(*arguments.output, *arguments.certificate)) {
    throw InputError("--output and --certificate both name " + *arguments.output);
  }
  if (arguments.output) output_ = open_output(arguments, io::Format::csv);
  if (arguments.certificate) certificate_.emplace(*arguments.certificate, input_paths(arguments));
}

io::ReadOptions Job::reading() const {
  io::ReadOptions options = arguments_.reading;
  options.keep_exact = arguments_.options.exact || options.columns || output_ || certificate_;
  return options;
}

Problem Job::read(const std::function<Problem()>& read_problem) {
  // While a terminal is being read there is no answer to wait for.
  if (!waits_for_typing(arguments_)) catch_interrupts();
  next_phase("reading");
  Problem problem = read_problem();
  catch_interrupts();
  record_.seconds.read = next_phase("solving");
  return problem;
}

double Job::next_phase(const char* activity) {
  const double seconds = std::chrono::duration<double>(Clock::now() - phase_start_).count();
  progress_.show(activity);
  phase_start_ = Clock::now();
  return seconds;
}

Options Job::options() {
  Options options = arguments_.options;
  options.cancel = &interrupted();
  if (options.trace || progress_.is_open()) {
    options.on_step = [this](const Step& step) {
      observe(step);
      return true;
    };
  }
  return options;
}

void Job::observe(const Step& step) {
  const int digits = settled_digits(arguments_.options.tolerance);
  progress_.show(fmt::format("iteration {}  bounds {}", step.iteration, step.bounds.text(digits)));
  if (arguments_.options.trace && !arguments_.json)
    print(report_stream_, trace_line(step, digits, !std::exchange(has_traced_, true)));
}

Exit Job::finish(const Subject& subject, const Answer& answer) {
  record_.seconds.solve = next_phase("certifying");
  std::optional<checker::Certificate> certificate;
  if (certificate_ && answer.has_matrix()) {
    certificate = answer.certificate({.at_most = arguments_.certifying.at_most,
                                      .cancel = &interrupted(),
                                      .threads = arguments_.options.threads});
    record_.proves = certificate->proves;
    record_.seconds.certify = next_phase("writing");
  }
  progress_.close();
  warn_of(write_answer(answer, output_ ? &*output_ : nullptr, certificate ? &*certificate : nullptr,
                       certificate_ ? &*certificate_ : nullptr));
  certificate.reset();  // The report may need its memory.
  print(report_stream_, arguments_.json ? json_report(arguments_, subject, answer, record_)
                                        : text_report(arguments_, subject, answer, record_));
  return answer.status == Status::optimal ? Exit::done : Exit::stopped;
}

}  // namespace perron::cli
