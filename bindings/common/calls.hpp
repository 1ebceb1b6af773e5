// The calls of Python and R, from their arguments as either language hands them over.
#pragma once

#include "source.hpp"
#include "watch.hpp"

namespace perron::bindings {

struct Outcome {
  Answer answer;
  double tolerance = 0;
  double read_seconds = 0;
  double certify_seconds = 0;
  std::optional<checker::Certificate> certificate;  ///< If the request names a file for it.
  checker::Strength prove{};                        ///< The strongest that the call asked for.
  std::vector<std::string> warnings;
};

/// The significant digits with which to print it.
int shown_digits(const Outcome& outcome);
/// The nearest double on one side.
double rounded(const Number& number, bool up);

struct PlainCoverage {
  PlainCoverage(const std::vector<Number>& coverage, bool reaches_target);

  /// Rounded up, so that they still reach the target, or else down, so that they keep to the budget.
  std::vector<double> doubles;
  std::vector<std::string> texts;  ///< Exact.
};

// After each of these three, the caller passes on the watch's interruption.

/// Any solving call, with its files. The callback runs on the caller's thread, and so does a CustomSet.
Outcome answer(const Source& source, Request request, Watch& watch,
               const std::function<bool(const Step&)>& callback, const std::optional<Source>& births);
checker::Certificate certify(const Outcome& outcome, Keywords keywords, Watch& watch);
oracle::Comparison compare(const Problem& problem, const oracle::ClaimedResult& claimed, Watch& watch);

Verdict judge(const Source& source, const checker::Certificate& certificate, const Request& request,
              const std::optional<Source>& matrix, const std::optional<Source>& births);
/// Returns warnings.
std::vector<std::string> export_to(const Source& source, const Request& request);
void save(const checker::Certificate& certificate, const std::string& path);

}  // namespace perron::bindings
