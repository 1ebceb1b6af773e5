// Reading speed and peak memory for each format, beside a plain copy of the same file into new memory.
// usage: perron_io_bench [DIMENSION]
#include <malloc.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <functional>
#include <numeric>
#include <random>

#include "perron/io/read.hpp"
#include "perron/io/write.hpp"

namespace {

using namespace perron;

constexpr Index set_size = 4;

struct Workload {
  const char* title;
  const char* file;
  bool sparse;
  int digits;  ///< 0 for all that a double has.
  bool columns = false;
};

/// A dense stack, or one of ten times the dimension with a hundredth of its entries.
Matrix random_stack(const Workload& workload, Index size) {
  std::mt19937_64 random(1);
  const Index gap = workload.sparse ? 100 : 1;
  const Index columns = workload.sparse ? 10 * size : size;
  std::vector<Count> starts{0};
  std::vector<Index> indices;
  std::vector<double> values;
  for (Count row = 0; row < Count{columns} * set_size; ++row) {
    for (Index first = 0; first + gap <= columns; first += gap) {
      indices.push_back(first + static_cast<Index>(random() % gap));
      values.push_back(workload.digits == 0 ? std::generate_canonical<double, 53>(random)
                                            : static_cast<double>(1 + random() % 9999) / 1e4);
    }
    starts.push_back(std::ssize(values));
  }
  if (workload.sparse)
    return Matrix::sparse(columns, std::move(starts), std::move(indices), std::move(values));
  return Matrix::dense(Count{columns} * set_size, columns, std::move(values));
}

void write_workload(const Workload& workload, Index size, const std::string& path) {
  const Matrix stack = random_stack(workload, size);
  std::ofstream out(path, std::ios::binary);
  const io::Format format = io::output_format(path);
  if (format == io::Format::json) {
    io::write_family(out, format, Family::stacked(stack, set_size), {}, {.shortest = true});
  } else {
    io::write_matrix(out, format, workload.columns ? stack.transposed() : stack, {}, {.shortest = true});
  }
}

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
  io::ReadOptions options{.columns = workload.columns, .keep_exact = false};
  if (!path.ends_with(".json")) options.set_size = set_size;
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
  std::printf("| %s | %.0f | %.0f | %.0f | %.0f | %.2f | %.2f |\n", workload.title,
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
  std::puts(
      "| file | MB | MB/s | MB/s, one thread | MB/s, exact values kept | speed / copy's | peak memory / "
      "family |");
  std::puts("|---|---|---|---|---|---|---|");
  bool passed = true;
  for (const Workload& workload : std::initializer_list<Workload>{
           {"CSV, 17 digits", "csv", false, 0},
           {"CSV, 4 digits", "csv", false, 4},
           {"Matrix Market, by rows", "mtx", true, 0},
           {"Matrix Market, by columns", "mtx", true, 0, true},
           {"Matrix Market, 4 digits", "mtx", true, 4},
           {"JSON, dense", "json", false, 0},
           {"JSON, sparse, 4 digits", "json", true, 4},
           {".npy, mapped", "npy", false, 0},
           {".npy, by columns", "npy", false, 0, true},
           {".npz, by rows", "npz", true, 0},
           {".npz, by columns", "npz", true, 0, true},
       }) {
    const std::string path = std::filesystem::temp_directory_path() /
                             ("perron-io-bench-" + std::to_string(getpid()) + "." + workload.file);
    passed = apart([&] { write_workload(workload, size, path); }) &&
             apart([&] { measure(workload, path); }) && passed;
    std::filesystem::remove(path);
  }
  return passed ? 0 : 1;
}
