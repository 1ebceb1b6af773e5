#pragma once

#include <chrono>

#include "files.hpp"
#include "report.hpp"
#include "terminal.hpp"

namespace perron::cli {

/// The course that all solving commands share: open the outputs, read, solve, certify, write and report.
class Job {
 public:
  /// Throws if an output cannot be made, or would replace an input.
  explicit Job(const Arguments& arguments);

  /// The user's reading options, with exact values kept only if something will need them.
  io::ReadOptions reading() const;
  /// Calls `read_problem`, and from then on turns Ctrl-C into a stop with the best so far.
  Problem read(const std::function<Problem()>& read_problem);
  /// The user's options, with Ctrl-C, the trace and the progress line attached.
  Options options();
  /// `answer` must be fresh from the solver, whose time ends here.
  Exit finish(const Subject& subject, const Answer& answer);

 private:
  using Clock = std::chrono::steady_clock;

  void observe(const Step& step);
  std::optional<checker::Certificate> certify(const Answer& answer) const;
  /// The seconds of the phase that ends now.
  double next_phase(const char* activity);

  const Arguments& arguments_;
  std::FILE* report_stream_;
  AnswerFiles files_;
  ProgressLine progress_;
  Clock::time_point phase_start_ = Clock::now();
  Record record_;
  bool has_traced_ = false;
};

}  // namespace perron::cli
