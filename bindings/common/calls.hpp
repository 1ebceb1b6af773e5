// The calls of Python and R, from their arguments as either language hands them over.
#pragma once

#include <variant>

#include "request.hpp"
#include "watch.hpp"

namespace perron::bindings {

/// Files by their paths, files by their contents, matrices in memory, or what was made of any of them before.
using Source =
    std::variant<std::vector<std::string>, std::vector<io::Bytes>, std::vector<io::NamedMatrix>, Problem>;

struct Outcome {
  Answer answer;
  int digits = 0;  ///< Those that the tolerance settles.
  double read_seconds = 0;
  double certify_seconds = 0;
  std::optional<checker::Certificate> certificate;  ///< If the request names a file for it.
  std::vector<std::string> warnings;
};

/// A family, or one matrix if the call needs that.
Problem load(const Source& source, const Request& request);
/// Any solving call, with its files. Empty only after an interruption. The callback runs on the caller's
/// thread, and so does a CustomSet.
std::optional<Outcome> answer(const Source& source, Request request, Watch& watch,
                              const std::function<bool(const Step&)>& callback);
Verdict judge(const Source& source, const checker::Certificate& certificate, const Request& request,
              const std::optional<Source>& matrix);
/// Returns warnings.
std::vector<std::string> export_to(const Source& source, const Request& request);
void save(const checker::Certificate& certificate, const std::string& path);

/// The matrices behind a family whose sets all have one size: row i of matrix k is row k of set i.
std::vector<io::NamedMatrix> whole_matrices(const Problem& problem);

}  // namespace perron::bindings
