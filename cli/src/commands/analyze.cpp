#include "analysis_report.hpp"
#include "commands/commands.hpp"
#include "job.hpp"

namespace perron::cli {

Exit run_analyze(const Arguments& arguments) {
  if (arguments.births == "-" && arguments.files[0] == "-")
    throw InputError("only one of the matrix and --births can come from standard input");
  Job job(arguments);
  std::optional<Problem> births;
  // The written values decide sums and ties, and serve the longer numbers.
  const Problem problem = job.read([&] {
    Problem matrix = io::read_matrix(arguments.files[0], arguments.reading);
    if (arguments.births) births = io::read_matrix(*arguments.births, arguments.reading);
    return matrix;
  });
  const Answer answer = births ? analyze(problem, *births, job.options()) : analyze(problem, job.options());
  const Analysis& analysis = *answer.analysis;
  return job.finish({.title = answer.question.continuous ? "leading eigenvalue" : "spectral radius",
                     .details = [&] { return analysis_tables(answer); },
                     .facts = analysis_facts(answer),
                     .members = [&](JsonWriter& json) { write_analysis(json, analysis); }},
                    answer);
}

}  // namespace perron::cli
