// perron-fuzz: the checks without libFuzzer, for any compiler.
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <optional>

#include "perron/fuzz/checks.hpp"
#include "perron/io/read.hpp"

namespace {

using namespace perron;
using namespace perron::fuzz;
using Arguments = std::span<const std::string>;

constexpr std::string_view usage = R"(usage: perron-fuzz COMMAND
  list                          the targets, with their weights in a campaign
  seeds TARGET COUNT [FIRST]    run seeded inputs; print the findings and the census
  first TARGET COUNT            run seeded inputs until one fails, crashes or hangs
  replay TARGET INPUT...        run inputs, each a file of bytes or seed:N
  shrink TARGET INPUT FOLDER    shrink a failing input, and save it there as ordinary files
  family FILE...                hold the fast solver to the reference on family files, with every option
)";

Bytes input_named(const std::string& name) {
  if (name.starts_with("seed:")) return seeded_bytes(std::stoull(name.substr(5)));
  const std::string contents = io::read_file(name);
  return {contents.begin(), contents.end()};
}

int run_seeds(const Target& target, std::uint64_t count, std::uint64_t first) {
  Census census;
  std::map<std::string, Count> findings;
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    const Bytes bytes = seeded_bytes(seed);
    Trial trial(bytes);
    trial.surveyed = true;
    if (const auto finding = finding_of(target.check, trial);
        finding && ++findings[finding->statement()] <= 2) {
      std::cout << "finding at seed:" << seed << ": " << finding->what() << std::endl;
    }
    census.add(trial);
  }
  std::cout << census.to_string();
  for (const auto& [statement, times] : findings)
    std::cout << times << "\tfindings against: " << statement << "\n";
  return findings.empty() ? 0 : 1;
}

bool passes(const Check& check, const Bytes& bytes, const std::string& name) {
  Trial trial(bytes);
  const auto finding = finding_of(check, trial);
  if (finding) std::cout << "finding at " << name << ": " << finding->what() << std::endl;
  return !finding;
}

/// Ends this process after 20 more seconds of its own work, however busy the machine is.
void limit_processor_time() {
  const itimerval limit{.it_value = {.tv_sec = 20}};
  setitimer(ITIMER_PROF, &limit, nullptr);
}

/// Runs an input in a process of its own, so that crashes and hangs shrink too. Returns 0 if it passes, and
/// otherwise a number that is the same for failures of one kind.
int outcome_apart(const Target& target, const Bytes& bytes, const std::filesystem::path& folder = {}) {
  const pid_t child = fork();
  if (child < 0) throw Error("no process could be started");
  if (child == 0) {
    limit_processor_time();
    Trial trial(bytes);
    trial.surveyed = true;
    if (folder.empty()) {
      close(STDERR_FILENO);
    } else {
      trial.on_exhibit = [&](const Exhibit& exhibit) {
        for (const auto& [name, contents] : exhibit.files)
          std::ofstream(folder / name, std::ios::binary) << contents;
        std::ofstream(folder / "command") << "perron " << exhibit.arguments << "\n";
      };
    }
    const auto finding = finding_of(target.check, trial);
    if (!finding) _exit(0);
    if (!folder.empty()) std::cerr << "finding: " << finding->what() << std::endl;
    _exit(static_cast<int>(2 + std::hash<std::string_view>()(finding->statement()) % 250));
  }
  int status = 0;
  waitpid(child, &status, 0);
  return status;
}

/// A child runs the inputs, and counts them in memory that its parent shares.
int run_until_failure(const Target& target, std::uint64_t count) {
  void* shared = mmap(nullptr, sizeof count, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  const pid_t child = shared == MAP_FAILED ? -1 : fork();
  if (child < 0) throw Error("no process could be started");
  auto& seed = *static_cast<std::uint64_t*>(shared);
  if (child == 0) {
    for (; seed < count; ++seed) {
      limit_processor_time();
      if (!passes(target.check, seeded_bytes(seed), "seed:" + std::to_string(seed))) _exit(1);
    }
    _exit(0);
  }
  int status = 0;
  waitpid(child, &status, 0);
  if (WIFSIGNALED(status)) {
    std::cout << "finding at seed:" << seed << ": "
              << (WTERMSIG(status) == SIGPROF ? "a run ends" : "no input crashes") << "\n";
  }
  return status == 0 ? 0 : 1;
}

int shrink_to(const Target& target, Bytes bytes, const std::filesystem::path& folder) {
  const int outcome = outcome_apart(target, bytes);
  if (outcome == 0) {
    std::cout << "this input passes\n";
    return 0;
  }
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(20);
  bytes = shrink(std::move(bytes), [&](const Bytes& simpler) {
    return std::chrono::steady_clock::now() < deadline && outcome_apart(target, simpler) == outcome;
  });
  std::filesystem::create_directories(folder);
  std::ofstream(folder / "input", std::ios::binary) << std::string(bytes.begin(), bytes.end());
  outcome_apart(target, bytes, folder);
  return 1;
}

int dispatch(const std::string& command, Arguments arguments) {
  bool clean = true;
  if (command == "list") {
    for (const Target& target : targets()) std::cout << target.name << "\t" << target.weight << "\n";
  } else if (command == "seeds" && (arguments.size() == 2 || arguments.size() == 3)) {
    return run_seeds(target_named(arguments[0]), std::stoull(arguments[1]),
                     arguments.size() == 3 ? std::stoull(arguments[2]) : 0);
  } else if (command == "first" && arguments.size() == 2) {
    return run_until_failure(target_named(arguments[0]), std::stoull(arguments[1]));
  } else if (command == "shrink" && arguments.size() == 3) {
    return shrink_to(target_named(arguments[0]), input_named(arguments[1]), arguments[2]);
  } else if (command == "replay" && !arguments.empty()) {
    const Target& target = target_named(arguments[0]);
    for (const auto& name : arguments.subspan(1))
      clean = passes(target.check, input_named(name), name) && clean;
  } else if (command == "family" && !arguments.empty()) {
    for (const std::string& path : arguments) {
      const Family family = io::read_family(path).family;
      clean = passes([&](Trial& trial) { check_every_option(trial, family); }, {}, path) && clean;
    }
  } else {
    std::cerr << usage;
    return 2;
  }
  return clean ? 0 : 1;
}

}  // namespace

int main(int count, char** words) {
  const std::vector<std::string> arguments(words + std::min(count, 2), words + count);
  try {
    return dispatch(count > 1 ? words[1] : "", arguments);
  } catch (const std::exception& error) {
    std::cerr << "perron-fuzz: " << error.what() << "\n";
    return 2;
  }
}
