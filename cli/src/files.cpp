#include "files.hpp"

#include <algorithm>

#include "report.hpp"
#include "terminal.hpp"

namespace perron::cli {

std::vector<std::string> input_paths(const Arguments& arguments) {
  std::vector<std::string> paths = arguments.files;
  if (arguments.degrees_file) paths.push_back(*arguments.degrees_file);
  for (const auto* path :
       {&arguments.births, &arguments.cost, &arguments.efficacy, &arguments.max_coverage}) {
    if (*path) paths.push_back(**path);
  }
  return paths;
}

bool is_standard_output(const std::optional<std::string>& path) {
  return path == "-" || path == "/dev/stdout";
}

std::optional<Problem> given_degrees(const Arguments& arguments) {
  if (!arguments.degrees && !arguments.degrees_file) return std::nullopt;
  if (!arguments.files.empty()) throw InputError("give either degrees or files, not both");
  const std::string source = arguments.degrees_file.value_or("--degrees");
  DegreeSequence graphs{
      arguments.degrees ? io::parse_degrees({source, *arguments.degrees}) : io::read_degrees(source),
      arguments.question.loops.value_or(true)};
  try {
    return Problem(std::move(graphs));
  } catch (const InputError& error) {
    throw InputError(source + ": " + error.what());
  }
}

AllocationQuestion allocation_question(const Arguments& arguments) {
  if (arguments.cost && std::ranges::count(input_paths(arguments), "-") > 1)
    throw InputError("standard input can be only one of the files");
  const auto read = [&](const char* option, const std::optional<std::string>& text) {
    try {
      GroupValues values = text ? read_group_values(*text, arguments.reading) : GroupValues();
      if (arguments.reading.ignore_labels) values.labels.clear();
      return values;
    } catch (const InputError& error) {
      throw InputError(option + std::string(": ") + error.what());
    }
  };
  AllocationQuestion question = arguments.allocation;
  question.cost = read("--cost", arguments.cost);
  question.efficacy = read("--efficacy", arguments.efficacy);
  question.max_coverage = read("--max-coverage", arguments.max_coverage);
  return question;
}

std::optional<Problem> given_births(const Arguments& arguments) {
  if (!arguments.births) return std::nullopt;
  if (arguments.births == "-" && std::ranges::count(arguments.files, "-") > 0)
    throw InputError("only one of the matrix and --births can come from standard input");
  io::ReadOptions reading = arguments.reading;
  reading.columns = false;
  // So that a negative diagonal is refused as births, with no advice on --continuous.
  reading.continuous = true;
  io::MatrixInput births = io::read_matrix(*arguments.births, reading);
  if (reading.ignore_labels) births.labels = {};
  return births;
}

Output open_output(const Arguments& arguments, io::Format usual) {
  const std::string path = arguments.output.value_or("-");
  return Output(path,
                is_standard_output(path) ? arguments.output_format.value_or(usual) : arguments.output_format,
                input_paths(arguments));
}

void warn_of(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) warn(warning);
}

void refuse_json_beside(const Arguments& arguments, io::Format format) {
  if (arguments.json && is_standard_output(arguments.output.value_or("-")) && format != io::Format::json) {
    throw InputError("--json takes standard output, so name a file with --output");
  }
}

void report_written(const Arguments& arguments, Index dimension) {
  if (!arguments.json || is_standard_output(arguments.output.value_or("-"))) return;
  print_json([&](JsonWriter& json) {
    json.key("output").string(*arguments.output);
    json.key("dimension").integer(dimension);
  });
}

}  // namespace perron::cli
