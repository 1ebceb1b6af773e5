#include <filesystem>

#include "commands/commands.hpp"
#include "job.hpp"

namespace perron::cli {
namespace {

bool is_large(const std::string& path) {
  std::error_code unknown;
  const std::uintmax_t bytes = std::filesystem::file_size(path, unknown);
  return !unknown && bytes > 20'000'000;
}

}  // namespace

Exit run_eigen(const Arguments& arguments) {
  Job job(arguments);
  io::ReadOptions reading = job.reading();
  // The written values settle a sensitive eigenvector, but double the memory that text takes.
  reading.keep_exact = reading.keep_exact || !is_large(arguments.files[0]);
  const Problem problem = job.read([&] { return io::read_matrix(arguments.files[0], reading); });
  return job.finish({.title = arguments.options.continuous ? "leading eigenvalue" : "spectral radius"},
                    eigen(problem, job.options()));
}

}  // namespace perron::cli
