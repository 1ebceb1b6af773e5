#include "job.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

#include "analysis_report.hpp"

namespace perron::cli {
namespace {

/// A file on standard output sends the report to standard error.
std::FILE* report_stream(const Arguments& arguments) {
  const int taken = int{is_standard_output(arguments.output)} +
                    int{is_standard_output(arguments.certificate)} +
                    int{is_standard_output(arguments.report)};
  if (taken + int{arguments.json} > 1) {
    throw InputError("only one of --json, --output, --certificate and --report can take standard output");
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
      files_({arguments.output, arguments.output_format, arguments.certificate, arguments.report},
             input_paths(arguments)),
      progress_((arguments.json || !arguments.options.trace) && !waits_for_typing(arguments)) {}

io::ReadOptions Job::reading() const {
  io::ReadOptions options = arguments_.reading;
  options.keep_exact =
      arguments_.options.exact || options.columns || arguments_.output || arguments_.certificate;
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
  options.keep_steps = arguments_.report.has_value();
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
    print(report_stream_,
          trace_line(step, digits, !std::exchange(has_traced_, true), arguments_.options.continuous));
}

std::optional<checker::Certificate> Job::certify(const Answer& answer) const {
  if (!arguments_.certificate || !answer.has_matrix()) return std::nullopt;
  try {
    return answer.certificate({.at_most = arguments_.certifying.at_most,
                               .cancel = &interrupted(),
                               .threads = arguments_.options.threads});
  } catch (const Unsupported& error) {
    // A run that was stopped still shows what it has.
    if (answer.status == Status::optimal) throw;
    warn(error.what());
    return std::nullopt;
  }
}

Exit Job::finish(const Subject& subject, const Answer& answer) {
  record_.seconds.solve = next_phase("certifying");
  std::optional<checker::Certificate> certificate = certify(answer);
  if (certificate) {
    record_.proves = certificate->proves;
    if (certificate->analysis) record_.covers = parts_covered(*certificate->analysis);
    record_.seconds.certify = next_phase("writing");
  }
  progress_.close();
  warn_of(files_.write(answer, certificate ? &*certificate : nullptr));
  certificate.reset();  // The report may need its memory.
  if (arguments_.json) {
    print_json_report(arguments_, subject, answer, record_);
  } else {
    print(report_stream_, text_report(arguments_, subject, answer, record_));
  }
  return answer.status == Status::optimal ? Exit::done : Exit::stopped;
}

}  // namespace perron::cli
