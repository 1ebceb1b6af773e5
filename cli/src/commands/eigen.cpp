#include "commands/commands.hpp"
#include "job.hpp"

namespace perron::cli {

Exit run_eigen(const Arguments& arguments) {
  Job job(arguments);
  const io::MatrixInput input = job.read([&] { return io::read_matrix(arguments.files[0], job.reading()); });
  Answer answer =
      locating_errors(input.origin, [&] { return answer_to(input.matrix, job.settings(), arguments.exact); });
  job.observe({.number = 1, .rho = answer.rho, .bounds = answer.bounds});
  Subject subject{.title = "spectral radius", .labels = input.labels, .notes = input.notes};
  if (arguments.reading.columns) {
    turn_back(answer, job.settings());
    std::swap(subject.labels.rows, subject.labels.columns);
  }
  return job.finish(subject, answer);
}

}  // namespace perron::cli
