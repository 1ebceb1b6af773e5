#include "commands/commands.hpp"
#include "job.hpp"

namespace perron::cli {
namespace {

std::string row_text(const Row& row, Index dimension) {
  std::vector<double> entries(dimension);
  for (Index entry = 0; entry < row.size; ++entry) entries[row.column(entry)] += row.values[entry];
  return "(" + joined(entries, ", ", short_number) + ")";
}

/// A chosen row goes by its file or its label where it has one, and else by its index.
std::string choice_name(const Answer& answer, Index set) {
  const Problem& problem = answer.problem();
  const Index dimension = problem.dimension();
  const bool is_small = static_cast<std::size_t>(dimension) <= small_dimension;
  const Index choice = answer.choice[set];
  if (choice == no_choice) {
    if (!is_small) return "see --output";
    const Matrix found = problem.by_columns() ? answer.matrix().transposed() : answer.matrix();
    return row_text(found.row(set), dimension);
  }
  if (std::string label = problem.row_label(set, choice); !label.empty()) return label;
  const std::string index = "row " + std::to_string(choice);
  return is_small ? index + ": " + row_text(problem.family().row(set, choice), dimension) : index;
}

}  // namespace

Exit run_solve(const Arguments& arguments) {
  Job job(arguments);
  const Problem problem = job.read([&] { return io::read_family(arguments.files, job.reading()); });
  const Sense sense = *arguments.question.sense;
  const Answer answer = solve(problem, sense, job.options());
  const std::string sought = answer.question.continuous ? "leading eigenvalue" : "radius";
  return job.finish({.title = (sense == Sense::max ? "largest " : "smallest ") + sought,
                     .set_word = problem.by_columns() ? "column" : "set",
                     .chosen = [&](Index set) { return choice_name(answer, set); }},
                    answer);
}

}  // namespace perron::cli
