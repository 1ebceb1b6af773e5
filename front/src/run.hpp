#pragma once

#include "continuous.hpp"
#include "perron/model/ieee.hpp"

namespace perron::front {

template <class Input>
Found answer_to(const Input& input, const Settings& settings, bool exact) {
  return exact ? exact_answer(input, settings) : fast_answer(input, settings);
}

/// The course of one call.
class Run {
 public:
  Run(const Problem& problem, const Options& options, Sense sense = Sense::max)
      : problem_(problem),
        options_(options),
        settings_{.limits = {.sense = sense,
                             .method = options.method,
                             .start = options.start,
                             .tolerance = options.tolerance,
                             .max_iterations = options.max_iterations,
                             .time_limit = options.time_limit,
                             .threads = options.threads,
                             .cancel = options.cancel,
                             .poll = options.poll}} {
    if (!(options.time_limit.value_or(0) >= 0)) throw InputError("the time limit must not be negative");
    // Whoever watches the steps, or repeats the paper's, expects each eigenvector in full.
    settings_.limits.precise_iterations = options.trace || options.start == Start::first;
    if (!options.exact) settings_.limits.accuracy = options.accuracy;
    if (options.trace || options.keep_steps || options.on_step)
      settings_.on_step = [this](const Step& step) { return observe(step); };
  }

  const Settings& settings() const { return settings_; }
  bool is_continuous() const { return options_.continuous || problem_.is_continuous(); }
  void note(std::string text) { notes_.push_back(std::move(text)); }

  bool observe(const Step& step) {
    if (options_.trace || options_.keep_steps) trace_.push_back(step);
    return !options_.on_step || options_.on_step(step);
  }

  template <class Input>
  Found find(const Input& input) const {
    return locating_errors(problem_, [&] { return answer_to(input, settings_, options_.exact); });
  }

  /// As find(), for a family or a matrix that may be in continuous time.
  template <class Input>
  Found find_leading(const Input& input) const {
    if (!is_continuous()) return find(input);
    return locating_errors(problem_, [&] { return continuous_answer(input, settings_, options_.exact); });
  }

  /// Makes an answer for transposed input speak of the matrix as the user wrote it. What was its eigenvector
  /// is then the left one.
  void turn_back(Found& found) const {
    Answer& answer = found.answer;
    if (!problem_.by_columns() || !answer.has_matrix()) return;
    Settings turning{.limits = settings_.options()};
    if (is_interruption(answer.reason)) {
      // The run is over, but its matrix still needs an eigenvector.
      turning.limits.cancel = nullptr;
      turning.limits.time_limit = 1;
    }
    const Matrix matrix = found.matrix().transposed();
    const bool exact = answer.exact.has_value();
    Found turned =
        is_continuous() ? continuous_answer(matrix, turning, exact) : answer_to(matrix, turning, exact);
    if (answer.status == Status::optimal && is_interruption(turned.answer.reason)) {
      answer.status = Status::stopped;
      answer.reason = turned.answer.reason;
    }
    answer.left_eigenvector = std::exchange(answer.eigenvector, std::move(turned.answer.eigenvector));
    answer.sensitive = answer.sensitive || turned.answer.sensitive;
    if (answer.exact) answer.exact->eigenvector = turned.answer.exact.value_or(ExactOptimum()).eigenvector;
    answer.work = combined(answer.work, turned.answer.work);
    found.perron_vectors = turned.perron_vectors;
    found.matrix = std::move(turned.matrix);
  }

  Answer finish(Found found, Question question) {
    Answer& answer = found.answer;
    if (!answer.has_matrix())
      note("no row of some convex set was found in time, so there is no matrix to write or to certify");
    answer.question = std::move(question);
    answer.question.continuous = is_continuous() && answer.question.problem != ProblemKind::graph;
    answer.lower = answer.bounds.lower_double();
    answer.upper = answer.bounds.upper_double();
    answer.notes = std::move(notes_);
    answer.trace = std::move(trace_);
    answer.solution.reset(new Answer::Solution{problem_, std::move(found.matrix), std::move(found.certify)});
    answer.seconds = settings_.elapsed();
    return std::move(answer);
  }

 private:
  const IeeeMode mode_;
  const Problem& problem_;
  const Options& options_;
  Settings settings_;
  std::vector<std::string> notes_ = problem_.notes();
  std::vector<Step> trace_;
};

}  // namespace perron::front
