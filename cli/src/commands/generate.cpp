#include "commands/commands.hpp"
#include "files.hpp"

namespace perron::cli {

Exit run_generate(const Arguments& arguments) {
  using Kind = GenerateOptions::Kind;
  // A random double's 55 exact digits would be no more random than its 17 shortest.
  constexpr io::WriteOptions shortest_digits{.shortest = true};
  const Kind kind = arguments.random.kind;
  const bool is_matrix = kind == Kind::positive_matrix || kind == Kind::sparse_matrix;
  const bool is_plain = (is_matrix || kind == Kind::degrees) && !arguments.json;
  Output output = open_output(arguments, is_plain ? io::Format::csv : io::Format::json);
  refuse_json_beside(arguments, output.format());
  const Problem problem = generate(arguments.random);
  if (is_matrix) {
    io::write_matrix(output.stream(), output.format(), problem.matrix(), {}, shortest_digits);
  } else if (problem.degrees() != nullptr && output.is_table()) {
    for (const Index degree : problem.degrees()->degrees) output.stream() << degree << '\n';
  } else {
    io::write_family(output.stream(), output.format(), problem.family(), {}, shortest_digits);
  }
  output.commit();
  report_written(arguments, problem.dimension());
  return Exit::done;
}

}  // namespace perron::cli
