// The exact reference against the solver that is proved correct in Coq, which runs as a program of its own.
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "checks/checks.hpp"
#include "checks/judge.hpp"
#include "perron/fuzz/checks.hpp"
#include "perron/io/read.hpp"

namespace perron::fuzz {
namespace {

struct VerifiedAnswer {
  Rational lower;
  Rational upper;
  std::vector<Index> choice;

  bool encloses(const Algebraic& value) const { return Truth::exactly(value).may_be_within(lower, upper); }
};

class ScratchFile {
 public:
  ScratchFile() : path_(std::filesystem::temp_directory_path() / "perron-fuzz-XXXXXX") {
    const int file = mkstemp(path_.data());
    if (file < 0) throw Error(path_ + " could not be made");
    close(file);
  }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile() { unlink(path_.c_str()); }

  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

/// Straight from the rationals, so that the two solvers share no reader or writer.
void write_sketch(const Sketch& sketch, const std::string& path) {
  std::ofstream file(path);
  const auto list = [&](const auto& items, const auto& write) {
    file << '[';
    for (const auto& item : items) {
      if (&item != items.data()) file << ',';
      write(item);
    }
    file << ']';
  };
  file << R"({"dimension":)" << sketch.dimension() << R"(,"sets":)";
  list(sketch.sets, [&](const Rows& rows) {
    file << R"({"kind":"finite","rows":)";
    list(rows,
         [&](const Entries& row) { list(row, [&](const Rational& entry) { file << '"' << entry << '"'; }); });
    file << '}';
  });
  file << '}';
}

std::string output_of(std::vector<std::string> command) {
  const ScratchFile output;
  std::vector<char*> words(command.size() + 1);
  std::ranges::transform(command, words.begin(), [](std::string& word) { return word.data(); });
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output.path().c_str(), O_WRONLY, 0);
  pid_t child = 0;
  const int failure = posix_spawn(&child, words[0], &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) throw Error(command[0] + " could not be started; reference/proofs/build makes it");
  int status = -1;
  // libFuzzer's timer interrupts the wait.
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  require(status == 0, "the verified solver answers");
  return io::read_file(output.path());
}

std::string text_between(const std::string& text, const std::string& opening, char closing) {
  const std::size_t found = text.find(opening);
  require(found != std::string::npos, "the verified solver prints its bounds and its choice");
  const std::size_t start = found + opening.size();
  return text.substr(start, text.find(closing, start) - start);
}

VerifiedAnswer verified_answer(const Sketch& sketch, Sense sense) {
  const ScratchFile family;
  write_sketch(sketch, family.path());
  const std::string json = output_of(
      {verified_solver(), "--" + std::string(name(sense)), family.path(), "--tolerance", "1e-40", "--json"});
  VerifiedAnswer answer{Rational(text_between(json, R"("lower":")", '"')),
                        Rational(text_between(json, R"("upper":")", '"')),
                        {}};
  std::istringstream indices(text_between(json, R"("choice":[)", ']'));
  for (std::string index; std::getline(indices, index, ',');) answer.choice.push_back(std::stoi(index));
  return answer;
}

Sketch family_of_one(const Rows& matrix) {
  Sketch sketch;
  for (const Entries& row : matrix) sketch.sets.push_back({row});
  return sketch;
}

}  // namespace

std::filesystem::path verified_solver() {
  const char* path = std::getenv("PERRON_VERIFIED_SOLVE");  // NOLINT(concurrency-mt-unsafe)
  return path == nullptr ? "build/perron-verified-solve" : path;
}

void check_verified(Trial& trial) {
  Source& source = trial.source;
  const Sketch sketch = draw_sketch(source);
  const Family family = draw_storage(source, sketch);
  const Method method = source.pick({Method::greedy, Method::simplex_pivot, Method::simplex});
  const bool from_first = source.one_in(2);
  for (const Sense sense : {Sense::max, Sense::min}) {
    trial.show(family, "solve --exact family.json --" + std::string(name(sense)) + " --method " +
                           std::string(name(method)) + (from_first ? " --start first" : ""));
    reference::Options options{.sense = sense, .method = method};
    if (from_first) options.start = Start::first;
    const reference::Result result = reference::solve(family, options);
    const VerifiedAnswer proved = verified_answer(sketch, sense);
    require(proved.encloses(result.rho), "the reference's optimum is within the verified bounds");
    require(result.choice == proved.choice ||
                verified_answer(family_of_one(sketch.member(result.choice)), sense).encloses(result.rho),
            "the reference's choice has the radius that it reports");
    require(proved.encloses(radius_of(sketch.member(proved.choice))),
            "the reference's radius of the verified choice is within the verified bounds");

    trial.reach("optimum zero", proved.upper == 0);
    trial.reach("optimum beyond 1e±150",
                proved.lower > power(10, 150) || (proved.upper > 0 && proved.upper < power(10, -150)));
    trial.reach("the two choices differ", proved.choice != result.choice);
    trial.reach("three iterations or more", result.iterations >= 3);
  }
}

}  // namespace perron::fuzz
