#include "analysis_report.hpp"
#include "commands/commands.hpp"
#include "job.hpp"

namespace perron::cli {

Exit run_analyze(const Arguments& arguments) {
  Job job(arguments);
  // Unlike Job::reading(), this keeps the written values: they decide sums and ties, and serve the long
  // numbers.
  io::ReadOptions reading = arguments.reading;
  reading.columns = false;
  std::optional<Problem> births;
  const Problem problem = job.read([&] {
    births = given_births(arguments);
    return io::read_matrix(arguments.files[0], reading);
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
