#include "files.hpp"

#include "json.hpp"
#include "terminal.hpp"

namespace perron::cli {

std::vector<std::string> input_paths(const Arguments& arguments) {
  std::vector<std::string> paths = arguments.files;
  if (arguments.degrees_file) paths.push_back(*arguments.degrees_file);
  return paths;
}

bool is_standard_output(const std::optional<std::string>& path) {
  return path == "-" || path == "/dev/stdout";
}

DegreeSequence degree_sequence(std::vector<Index> degrees, bool loops, const std::string& source) {
  DegreeSequence graphs{std::move(degrees), loops};
  try {
    validate(graphs);
  } catch (const InputError& error) {
    throw InputError(source + ": " + error.what());
  }
  return graphs;
}

std::optional<DegreeSequence> given_degrees(const Arguments& arguments) {
  if (!arguments.degrees && !arguments.degrees_file) return std::nullopt;
  if (!arguments.files.empty()) throw InputError("give either degrees or files, not both");
  const std::string source = arguments.degrees_file.value_or("--degrees");
  return degree_sequence(
      arguments.degrees ? io::parse_degrees({source, *arguments.degrees}) : io::read_degrees(source),
      !arguments.no_loops, source);
}

std::optional<Norm> given_norm(const Arguments& arguments) {
  if (!arguments.reading.columns) return arguments.norm;
  if (arguments.norm == Norm::infinity) throw InputError("--columns means --norm 1 here, not --norm inf");
  return Norm::one;
}

Output::Output(const Arguments& arguments, io::Format usual)
    : path_(arguments.output.value_or("-")),
      format_(arguments.output_format     ? *arguments.output_format
              : is_standard_output(path_) ? usual
                                          : io::output_format(path_)),
      file_(path_, input_paths(arguments)) {}

void Output::commit(const io::WriteReport& report) {
  file_.commit();
  if (report.rounded) {
    warn(path_ + ": " + std::string(name(format_)) +
         " cannot hold every number exactly, so some are rounded to doubles; csv and json can");
  }
  if (report.dropped_labels) warn(path_ + ": " + std::string(name(format_)) + " has no place for the labels");
}

void refuse_json_beside(const Arguments& arguments, io::Format format) {
  if (arguments.json && is_standard_output(arguments.output.value_or("-")) && format != io::Format::json) {
    throw InputError("--json takes standard output, so name a file with --output");
  }
}

void report_written(const Arguments& arguments, Index dimension) {
  if (!arguments.json || is_standard_output(arguments.output.value_or("-"))) return;
  JsonObject object;
  object.add_string("output", *arguments.output).add("dimension", std::to_string(dimension));
  print(stdout, object.text() + "\n");
}

}  // namespace perron::cli
