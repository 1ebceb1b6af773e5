// The files that a command line names.
#pragma once

#include "arguments.hpp"

namespace perron::cli {

/// The files that are read, apart from a certificate.
std::vector<std::string> input_paths(const Arguments& arguments);
bool is_standard_output(const std::optional<std::string>& path);

/// From --degrees or --degrees-file. Empty if neither was given.
std::optional<Problem> given_degrees(const Arguments& arguments);

/// With the values of --cost, --efficacy and --max-coverage, read from their files if they name any.
AllocationQuestion allocation_question(const Arguments& arguments);

/// From --births, read as the matrix is. Empty if it was not given.
std::optional<Problem> given_births(const Arguments& arguments);

/// Where --output goes, or standard output without it, whose format is `usual`.
Output open_output(const Arguments& arguments, io::Format usual);
void warn_of(const std::vector<std::string>& warnings);

/// For a command whose result is a file: with --json, says what was written, unless the file itself is on
/// standard output. Call refuse_json_beside() first.
void report_written(const Arguments& arguments, Index dimension);
void refuse_json_beside(const Arguments& arguments, io::Format format);

}  // namespace perron::cli
