#include "commands/commands.hpp"
#include "files.hpp"

namespace perron::cli {
namespace {

struct LabelledFamily {
  Family family;
  std::vector<std::string> labels;
};

LabelledFamily exported_ball(const Arguments& arguments) {
  if (arguments.files.size() != 1) throw InputError("--radius needs one matrix file");
  io::ReadOptions reading = arguments.reading;
  reading.columns = given_norm(arguments) == Norm::one;
  const io::MatrixInput input = io::read_matrix(arguments.files[0], reading);
  locating_errors(input.origin, [&] { validate(input.matrix); });
  return {ball_family(input.matrix, *arguments.radius), input.labels.rows};
}

LabelledFamily exported_family(const Arguments& arguments) {
  if (arguments.no_loops && !arguments.files.empty())
    throw InputError("--no-loops needs --degrees, not files");
  if (arguments.norm && !arguments.radius) throw InputError("--norm needs --radius");
  const std::optional<DegreeSequence> graphs = given_degrees(arguments);
  if (arguments.radius) return exported_ball(arguments);
  if (graphs) return {degree_family(*graphs)};
  if (arguments.files.empty()) throw InputError("FILE or --degrees is required\nSee 'perron export --help'.");
  const io::FamilyInput input = io::read_family(arguments.files, arguments.reading);
  locating_errors(input.origin, [&] { validate(input.family); });
  return {input.family, input.labels};
}

}  // namespace

Exit run_export(const Arguments& arguments) {
  Output output(arguments, io::Format::json);
  refuse_json_beside(arguments, output.format());
  const auto [family, labels] = exported_family(arguments);
  output.commit(io::write_family(output.stream(), output.format(), family, labels));
  report_written(arguments, family.dimension());
  return Exit::done;
}

}  // namespace perron::cli
