#include "commands/commands.hpp"
#include "files.hpp"

namespace perron::cli {
namespace {

using Kind = RandomInput::Kind;

/// A random double's 55 exact digits would be no more random than its 17 shortest.
constexpr io::WriteOptions shortest_digits{.shortest = true};

Family random_family(const RandomInput& random) {
  switch (random.kind) {
    case Kind::sparse:
      return random_sparse_family(random.dimension, random.set_size, random.density, random.seed);
    case Kind::thin:
      return random_thin_family(random.dimension, random.set_size, random.entries, random.seed);
    case Kind::polytope:
      return random_polytope_family(random.dimension, random.set_size, random.seed);
    default:
      return random_positive_family(random.dimension, random.set_size, random.seed);
  }
}

Matrix random_matrix(const RandomInput& random) {
  return random.kind == Kind::sparse_matrix
             ? random_sparse_matrix(random.dimension, random.density, random.seed)
             : random_positive_matrix(random.dimension, random.seed);
}

void write_degrees(Output& output, const RandomInput& random) {
  const DegreeSequence graphs = random_degrees(random.dimension, random.min_degree,
                                               random.max_degree.value_or(random.dimension), random.seed);
  const io::Format format = output.format();
  if (format == io::Format::txt || format == io::Format::csv || format == io::Format::tsv) {
    for (const Index degree : graphs.degrees) output.stream() << degree << '\n';
  } else {
    io::write_family(output.stream(), format, degree_family(graphs));
  }
}

}  // namespace

Exit run_generate(const Arguments& arguments) {
  const RandomInput& random = arguments.random;
  const bool is_matrix = random.kind == Kind::positive_matrix || random.kind == Kind::sparse_matrix;
  const bool is_degrees = random.kind == Kind::degrees;
  Output output(arguments, (is_matrix || is_degrees) && !arguments.json ? io::Format::csv : io::Format::json);
  refuse_json_beside(arguments, output.format());
  if (is_matrix) {
    io::write_matrix(output.stream(), output.format(), random_matrix(random), {}, shortest_digits);
  } else if (is_degrees) {
    write_degrees(output, random);
  } else {
    io::write_family(output.stream(), output.format(), random_family(random), {}, shortest_digits);
  }
  output.commit();
  report_written(arguments, random.dimension);
  return Exit::done;
}

}  // namespace perron::cli
