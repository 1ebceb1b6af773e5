#include "commands/commands.hpp"
#include "job.hpp"

namespace perron::cli {
namespace {

/// The matrix of a larger graph is not built just for the report.
constexpr Index most_vertices_listed = 30;

std::string heads_text(const Row& row) {
  std::vector<Index> heads;
  for (Index entry = 0; entry < row.size; ++entry) {
    if (row.values[entry] != 0) heads.push_back(row.column(entry));
  }
  if (heads.empty()) return "no edges";
  return "edges to " + joined(heads, " ", [](Index head) { return std::to_string(head); });
}

}  // namespace

Exit run_graph(const Arguments& arguments) {
  Job job(arguments);
  const Problem graphs = job.read([&] {
    if (const std::optional<Problem> given = given_degrees(arguments)) return *given;
    throw InputError("--degrees or --degrees-file is required\nSee 'perron graph --help'.");
  });
  const Sense sense = *arguments.question.sense;
  const Answer answer = solve(graphs, sense, job.options());
  Subject subject{.title = sense == Sense::max ? "largest radius" : "smallest radius", .set_word = "vertex"};
  if (graphs.dimension() <= most_vertices_listed) {
    subject.chosen = [found = answer.matrix()](Index vertex) { return heads_text(found.row(vertex)); };
  }
  return job.finish(subject, answer);
}

}  // namespace perron::cli
