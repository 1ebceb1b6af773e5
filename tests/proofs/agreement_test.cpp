// The C++ checker against the one that is proved sound, from the text of the files to the exit status.
#include <gtest/gtest.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <vector>

#include "perron/checker/check.hpp"
#include "perron/io/read.hpp"
#include "perron/perron.hpp"
#include "proofs/corruption.hpp"
#include "support/shared_files.hpp"

namespace perron::testing {
namespace {

// The tests start no thread that reads or changes the environment.
// NOLINTBEGIN(concurrency-mt-unsafe)
std::string verified_program() {
  const char* path = std::getenv("PERRON_VERIFIED_CHECK");
  return path == nullptr ? "build/perron-verified-check" : path;
}
bool may_skip() { return std::getenv("PERRON_REQUIRE_VERIFIED") == nullptr; }

/// For each input, a line that starts with its exit status.
std::vector<std::string> verified_verdicts(const std::vector<CheckerInput>& inputs) {
  const std::string batch = ::testing::TempDir() + "perron-batch-" + std::to_string(getpid());
  const std::string answers = batch + "-answers";
  {
    std::ofstream file(batch);
    for (const auto& [family, certificate] : inputs) file << family << '\n' << certificate << '\n';
  }
  const std::string command = "'" + verified_program() + "' --batch '" + batch + "' > '" + answers + "'";
  EXPECT_EQ(std::system(command.c_str()), 0) << command;
  std::vector<std::string> lines;
  std::ifstream file(answers);
  for (std::string line; std::getline(file, line);) lines.push_back(line);
  std::filesystem::remove(batch);
  std::filesystem::remove(answers);
  return lines;
}
// NOLINTEND(concurrency-mt-unsafe)

std::string own_verdict(const CheckerInput& input) {
  try {
    const Family family = io::parse_family(io::Bytes{"family.json", input.family}).family;
    const Verdict verdict = perron::check(family, checker::parse_certificate(input.certificate));
    return verdict.accepted ? "0 " + verdict.statement : "1 " + verdict.reason;
  } catch (const InputError& error) {
    return std::string("2 ") + error.what();
  }
}

constexpr int problems = 1000;
constexpr int variants = 40;  // The first is the true certificate.

std::vector<CheckerInput> seeded_inputs() {
  std::vector<CheckerInput> inputs;
  for (int seed = 0; seed < std::max(problems, with_effort(problems)); ++seed) {
    Dice dice(seed);
    const CheckerInput original = true_certificate(dice);
    inputs.push_back(original);
    for (int variant = 1; variant < variants; ++variant) {
      const CheckerInput changed = corrupted(original, dice);
      inputs.push_back(dice.one_in(4) ? corrupted(changed, dice) : changed);
    }
  }
  return inputs;
}

/// Agreement means little unless every answer of the verified checker occurs.
void expect_every_answer(const std::vector<std::string>& verdicts) {
  for (const char* answer : {"0 accepted: bounds: the largest",
                             "0 accepted: bounds: the smallest",
                             "optimal-choice: the largest",
                             "optimal-choice: the smallest",
                             "exact-value: the largest",
                             "exact-value: the smallest",
                             "inf-norm to a spectral radius of at most",
                             "1-norm to a spectral radius of at most",
                             "inf-norm to a spectral radius of at least",
                             "1-norm to a spectral radius of at least",
                             "test 1:",
                             "test 2:",
                             "test 3:",
                             "test 4:",
                             "test 5:",
                             "test 6:",
                             "test 7:",
                             "test 8:",
                             "test 9:",
                             "not shown to hold a root",
                             "other than 0 and 1",
                             "and loops allowed is at least",
                             "and no loops is at least",
                             "differ on loops",
                             "a distance needs",
                             "far side",
                             "2 certificate:"}) {
    const auto count = std::ranges::count_if(
        verdicts, [answer](const std::string& line) { return line.find(answer) != std::string::npos; });
    ::testing::Test::RecordProperty(answer, static_cast<int>(count));
    EXPECT_GT(count, 0) << answer;
  }
}

TEST(Agreement, BothCheckersGiveOneVerdictOnTrueAndCorruptedCertificates) {
  if (!std::filesystem::exists(verified_program()) && may_skip())
    GTEST_SKIP() << "run reference/proofs/build";
  const std::vector<CheckerInput> inputs = seeded_inputs();
  const std::vector<std::string> verdicts = verified_verdicts(inputs);
  ASSERT_EQ(verdicts.size(), inputs.size());

  int differences = 0;
  for (std::size_t at = 0; at < inputs.size() && differences < 10; ++at) {
    const std::string own = own_verdict(inputs[at]);
    if (own[0] == verdicts[at][0] && (own[0] == '0' || at % variants != 0)) continue;
    ++differences;
    ADD_FAILURE() << "seed " << at / variants << ", variant " << at % variants << "\nC++: " << own
                  << "\nCoq: " << verdicts[at] << '\n'
                  << inputs[at].family << '\n'
                  << inputs[at].certificate;
  }
  expect_every_answer(verdicts);
}

}  // namespace
}  // namespace perron::testing
