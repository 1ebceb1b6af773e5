#include "commands/commands.hpp"
#include "files.hpp"
#include "terminal.hpp"

namespace perron::cli {
namespace {

Problem exported_ball(const Arguments& arguments) {
  if (arguments.files.size() != 1) throw InputError("--radius needs one matrix file");
  io::ReadOptions reading = arguments.reading;
  reading.columns = norm_of(arguments.question.norm, reading.columns) == Norm::one;
  return ball_around(io::read_matrix(arguments.files[0], reading), *arguments.radius);
}

Problem exported_family(const Arguments& arguments) {
  if (arguments.question.loops && !arguments.files.empty())
    throw InputError("--no-loops needs --degrees, not files");
  if (arguments.question.norm && !arguments.radius) throw InputError("--norm needs --radius");
  const std::optional<Problem> graphs = given_degrees(arguments);
  if (arguments.radius) return exported_ball(arguments);
  if (graphs) return *graphs;
  if (arguments.files.empty()) throw InputError("FILE or --degrees is required\nSee 'perron export --help'.");
  return io::read_family(arguments.files, arguments.reading);
}

}  // namespace

Exit run_export(const Arguments& arguments) {
  Output output = open_output(arguments, io::Format::json);
  refuse_json_beside(arguments, output.format());
  const Problem problem = exported_family(arguments);
  warn_of(export_family(problem, output));
  // A table is for people to look at.
  if (output.is_table()) {
    for (const std::string& note : problem.notes()) print(stderr, "note: " + note + "\n");
  }
  report_written(arguments, problem.dimension());
  return Exit::done;
}

}  // namespace perron::cli
