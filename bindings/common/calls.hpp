// The calls of Python and R, from their arguments as either language hands them over.
#pragma once

#include "source.hpp"
#include "watch.hpp"

namespace perron::bindings {

struct Outcome {
  Answer answer;
  int digits = 0;  ///< Those that the tolerance settles.
  double read_seconds = 0;
  double certify_seconds = 0;
  std::optional<checker::Certificate> certificate;  ///< If the request names a file for it.
  checker::Strength prove{};                        ///< The strongest that the call asked for.
  std::vector<std::string> warnings;
};

/// Any solving call, with its files. Empty only after an interruption. The callback runs on the caller's
/// thread, and so does a CustomSet.
std::optional<Outcome> answer(const Source& source, Request request, Watch& watch,
                              const std::function<bool(const Step&)>& callback);
/// Empty only after an interruption.
std::optional<checker::Certificate> certify(const Outcome& outcome, Keywords keywords, Watch& watch);
Verdict judge(const Source& source, const checker::Certificate& certificate, const Request& request,
              const std::optional<Source>& matrix);
/// Returns warnings.
std::vector<std::string> export_to(const Source& source, const Request& request);
void save(const checker::Certificate& certificate, const std::string& path);

}  // namespace perron::bindings
