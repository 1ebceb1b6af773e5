// The files that a command line names.
#pragma once

#include <cstdio>
#include <optional>

#include "arguments.hpp"
#include "perron/io/output_file.hpp"
#include "perron/io/write.hpp"

namespace perron::cli {

/// The files that are read, apart from a certificate.
std::vector<std::string> input_paths(const Arguments& arguments);
bool is_standard_output(const std::optional<std::string>& path);

/// From --degrees or --degrees-file, validated. Empty if neither was given.
std::optional<DegreeSequence> given_degrees(const Arguments& arguments);
/// Validated; an error names `source`.
DegreeSequence degree_sequence(std::vector<Index> degrees, bool loops, const std::string& source);

/// For a distance, the columns are independent exactly in the 1-norm, so --columns stands for --norm 1.
std::optional<Norm> given_norm(const Arguments& arguments);

/// Calls `work`, and restates an InputError from it in the terms of the user's files.
template <class Work>
auto locating_errors(const io::Origin& origin, Work work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw InputError(origin.describe(error));
  }
}

/// Where --output goes, or standard output without it. Make it before the work, which it may refuse.
class Output {
 public:
  /// `usual` is the format of standard output.
  Output(const Arguments& arguments, io::Format usual);

  io::Format format() const { return format_; }
  std::ostream& stream() { return file_.stream(); }
  /// Makes the file appear, and warns of what it could not hold.
  void commit(const io::WriteReport& report = {});

 private:
  std::string path_;
  io::Format format_;
  io::OutputFile file_;
};

/// For a command whose result is a file: with --json, says what was written, unless the file itself is on
/// standard output. Call refuse_json_beside() first.
void report_written(const Arguments& arguments, Index dimension);
void refuse_json_beside(const Arguments& arguments, io::Format format);

}  // namespace perron::cli
