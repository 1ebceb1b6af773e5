// The libFuzzer entry points of every target. PERRON_FUZZ_TARGET names the one to run, and the census is
// added to the file that PERRON_FUZZ_CENSUS names.
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <unordered_map>
#include <unordered_set>

#include "perron/fuzz/checks.hpp"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

namespace {

using namespace perron::fuzz;

std::size_t hash_of(std::span<const std::uint8_t> bytes) {
  return std::hash<std::string_view>()({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
}

class Worker {
 public:
  Worker() {
    const char* name =
        std::getenv("PERRON_FUZZ_TARGET");  // NOLINT(concurrency-mt-unsafe): no thread runs yet
    const char* path = std::getenv("PERRON_FUZZ_CENSUS");  // NOLINT(concurrency-mt-unsafe)
    target_ = &target_named(name != nullptr ? name : "finite");
    census_path_ = path != nullptr ? path : "";
  }
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker() { save_census(); }

  std::size_t mutate(std::uint8_t* data, std::size_t size, std::size_t max_size, unsigned seed) {
    mutating_ = true;
    // A change to bytes that no decision reads would be wasted.
    if (const auto used = bytes_used_.find(hash_of({data, size})); used != bytes_used_.end()) {
      size = std::min(size, used->second);
    }
    // Coverage does not see numbers, so a corpus soon holds few of them. Fresh inputs keep them varied.
    if (seed % (target_->reads_bytes ? 16 : 3) != 0) return LLVMFuzzerMutate(data, size, max_size);
    const Bytes fresh = seeded_bytes(seed);
    size = std::min(fresh.size(), max_size);
    std::copy_n(fresh.begin(), size, data);
    return size;
  }

  void test(std::span<const std::uint8_t> bytes) {
    Trial trial(bytes);
    trial.surveyed = census_.inputs % 16 == 0;
    if (const auto finding = finding_of(target_->check, trial)) {
      std::fprintf(stderr, "finding: %s\n", finding->what());
      save_census();
      std::abort();
    }
    if (trial.source.bytes_used() < bytes.size()) bytes_used_[hash_of(bytes)] = trial.source.bytes_used();
    // Neither a replay of the corpus nor a mutation that changed no decision is counted.
    if (seen_.insert(trial.source.fingerprint()).second && mutating_) census_.add(trial);
  }

 private:
  void save_census() const {
    if (!census_path_.empty()) std::ofstream(census_path_, std::ios::app) << census_.to_string();
  }

  const Target* target_;
  std::string census_path_;
  Census census_;
  std::unordered_set<std::uint64_t> seen_;
  std::unordered_map<std::size_t, std::size_t> bytes_used_;
  bool mutating_ = false;
};

Worker& worker() {
  static Worker instance;
  return instance;
}

}  // namespace

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t max_size,
                                               unsigned seed) {
  return worker().mutate(data, size, max_size, seed);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  worker().test({data, size});
  return 0;
}
