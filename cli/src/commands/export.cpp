#include "commands/commands.hpp"
#include "files.hpp"
#include "terminal.hpp"

namespace perron::cli {
namespace {

struct LabelledFamily {
  Family family;
  std::vector<std::string> labels;
  std::vector<std::string> row_labels;
  std::vector<std::string> notes;
};

LabelledFamily exported_ball(const Arguments& arguments) {
  if (arguments.files.size() != 1) throw InputError("--radius needs one matrix file");
  io::ReadOptions reading = arguments.reading;
  reading.columns = given_norm(arguments) == Norm::one;
  const io::MatrixInput input = io::read_matrix(arguments.files[0], reading);
  locating_errors(input.origin, [&] { validate(input.matrix); });
  return {ball_family(input.matrix, *arguments.radius), input.labels.rows, {}, input.notes};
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
  LabelledFamily read{input.family, input.labels, input.row_labels, input.notes};
  for (Index set = 0; set < input.family.dimension() && input.files.size() > 1; ++set)
    read.row_labels.insert(read.row_labels.end(), input.files.begin(), input.files.end());
  return read;
}

/// Each row goes by its set, and by its own name if it has one, so that the table reads back with no option.
io::Labels table_labels(const LabelledFamily& read) {
  const Family& family = read.family;
  io::Labels labels{{}, read.labels};
  for (Index set = 0; set < family.dimension(); ++set) {
    for (Index choice = 0; choice < family.set_size(set); ++choice) {
      labels.rows.push_back(read.labels[set]);
      if (!read.row_labels.empty() && family.stack().rows() > family.dimension())
        labels.rows.back() += " / " + read.row_labels[family.first_row(set) + choice];
    }
  }
  return labels;
}

bool is_table(io::Format format) {
  return format == io::Format::csv || format == io::Format::tsv || format == io::Format::txt;
}

io::WriteReport write(std::ostream& out, io::Format format, const LabelledFamily& read) {
  if (!is_table(format) || read.labels.empty() || !read.family.is_finite())
    return io::write_family(out, format, read.family, read.labels);
  return io::write_matrix(out, format, read.family.stack(), table_labels(read));
}

}  // namespace

Exit run_export(const Arguments& arguments) {
  Output output(arguments, io::Format::json);
  refuse_json_beside(arguments, output.format());
  const LabelledFamily read = exported_family(arguments);
  output.commit(write(output.stream(), output.format(), read));
  // A table is for people to look at.
  if (is_table(output.format())) {
    for (const std::string& note : read.notes) print(stderr, "note: " + note + "\n");
  }
  report_written(arguments, read.family.dimension());
  return Exit::done;
}

}  // namespace perron::cli
