#include "allocation_report.hpp"
#include "commands/commands.hpp"
#include "job.hpp"

namespace perron::cli {

Exit run_allocate(const Arguments& arguments) {
  Job job(arguments);
  AllocationQuestion question;
  const Problem problem = job.read([&] {
    question = allocation_question(arguments);
    return io::read_matrix(arguments.files[0], arguments.reading);
  });
  question.tolerance = arguments.options.tolerance;
  const Answer answer = allocate(problem, question, job.options());
  return job.finish(allocation_subject(answer), answer);
}

}  // namespace perron::cli
