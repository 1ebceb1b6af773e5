// Reading speed and peak memory for each format, beside a plain copy of the same file into new memory.
// usage: perron_io_bench [DIMENSION [EDGES]]
#include <malloc.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <functional>

#include "perron/io/read.hpp"
#include "workloads.hpp"

namespace {

using namespace perron;
using io::bench::Workload;

double best_seconds(const std::function<void()>& work) {
  double best = 1e300;
  for (int run = 0; run < 3; ++run) {
    const auto start = std::chrono::steady_clock::now();
    work();
    best = std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  return best;
}

double status_bytes(const std::string& field) {
  std::ifstream status("/proc/self/status");
  std::string word;
  while (status >> word && word != field) continue;
  double kilobytes = 0;
  status >> kilobytes;
  return kilobytes * 1024;
}

/// Reads, and touches every page, so that a mapped file pays for its pages too. Returns the family's bytes.
double read_and_touch(const std::string& path, const io::ReadOptions& options) {
  const Matrix stack = io::read_family(path, options).family.stack();
  const std::span<const double> values = stack.entries().values();
  volatile double touched = 0;
  for (std::size_t at = 0; at < values.size(); at += 512) touched = touched + values[at];
  return static_cast<double>(stack.is_sparse() ? 12 * stack.stored_entries() + 8 * stack.rows()
                                               : 8 * stack.stored_entries());
}

void measure(const Workload& workload, const std::string& path) {
  io::ReadOptions options = workload.options;
  options.keep_exact = false;
  const double before = status_bytes("VmRSS:");
  const double family_bytes = read_and_touch(path, options);
  const double peak = status_bytes("VmHWM:") - before;

  const std::size_t bytes = std::filesystem::file_size(path);
  const auto speed = [&](const std::function<void()>& work) {
    return static_cast<double>(bytes) / 1e6 / best_seconds(work);
  };
  const auto reading = [&] { read_and_touch(path, options); };
  const double copy = speed([&] {
    std::ifstream(path, std::ios::binary)
        .read(std::make_unique_for_overwrite<char[]>(bytes).get(), static_cast<std::streamsize>(bytes));
  });
  const double all_cores = speed(reading);
  options.keep_exact = true;
  const double exact = speed(reading);
  options.keep_exact = false;
  options.threads = 1;
  std::printf("| %s | %.0f | %.0f | %.0f | %.0f | %.2f | %.2f |\n", workload.title.c_str(),
              static_cast<double>(bytes) / 1e6, all_cores, speed(reading), exact, all_cores / copy,
              peak / family_bytes);
}

/// In a process of its own, so that its peak memory is its own.
bool apart(const std::function<void()>& work) {
  std::fflush(stdout);
  const pid_t child = fork();
  if (child == 0) {
    work();
    std::fflush(stdout);
    _exit(0);
  }
  int status = 1;
  waitpid(child, &status, 0);
  return status == 0;
}

}  // namespace

int main(int count, char** words) {
  // Every run takes its large blocks from the system, as a program's one reading does, and not from the last
  // run.
  mallopt(M_MMAP_THRESHOLD, 4 << 20);  // NOLINT(concurrency-mt-unsafe)
  mallopt(M_TRIM_THRESHOLD, 8 << 20);  // NOLINT(concurrency-mt-unsafe)
  const Index size = count > 1 ? std::stoi(words[1]) : 800;
  const Count edges = count > 2 ? std::stoll(words[2]) : 20'000'000;
  std::puts(
      "| file | MB | MB/s | MB/s, one thread | MB/s, exact values kept | speed / copy's | peak memory / "
      "family |");
  std::puts("|---|---|---|---|---|---|---|");
  bool passed = true;
  for (const Workload& workload : io::bench::workloads(size, edges)) {
    const std::string path = std::filesystem::temp_directory_path() /
                             ("perron-io-bench-" + std::to_string(getpid()) + "." + workload.extension);
    passed = apart([&] {
               std::ofstream out(path, std::ios::binary);
               workload.write(out);
             }) &&
             apart([&] { measure(workload, path); }) && passed;
    std::filesystem::remove(path);
  }
  return passed ? 0 : 1;
}
