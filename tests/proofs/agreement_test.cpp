// The C++ checker against the one that is proved sound, from the text of the files to the exit status.
#include <gtest/gtest.h>
#include <unistd.h>

#include <algorithm>
#include <array>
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

/// A batch has no births, so such an input takes a run of its own.
std::string verified_with_births(const CheckerInput& input, const std::string& stem) {
  const std::array<std::string, 4> paths{stem + "-births.json", stem + "-family.json", stem + "-proof.json",
                                         stem + "-answer"};
  std::ofstream(paths[0]) << input.births;
  std::ofstream(paths[1]) << input.family;
  std::ofstream(paths[2]) << input.certificate;
  const std::string command = "'" + verified_program() + "' --births '" + paths[0] + "' '" + paths[1] +
                              "' '" + paths[2] + "' > '" + paths[3] + "' 2>&1";
  const int status = std::system(command.c_str());
  const std::string answer = io::read_file(paths[3]);
  for (const std::string& path : paths) std::filesystem::remove(path);
  return std::to_string(WEXITSTATUS(status)) + " " + answer;
}

/// For each input, a line that starts with its exit status.
std::vector<std::string> verified_verdicts(const std::vector<CheckerInput>& inputs) {
  const std::string batch = ::testing::TempDir() + "perron-batch-" + std::to_string(getpid());
  const std::string answers = batch + "-answers";
  {
    std::ofstream file(batch);
    for (const auto& [family, certificate, births] : inputs) {
      if (births.empty()) file << family << '\n' << certificate << '\n';
    }
  }
  const std::string command = "'" + verified_program() + "' --batch '" + batch + "' > '" + answers + "'";
  EXPECT_EQ(std::system(command.c_str()), 0) << command;
  std::vector<std::string> lines;
  std::ifstream file(answers);
  for (const CheckerInput& input : inputs) {
    if (!input.births.empty()) lines.push_back(verified_with_births(input, batch));
    if (std::string line; input.births.empty() && std::getline(file, line)) lines.push_back(line);
  }
  std::filesystem::remove(batch);
  std::filesystem::remove(answers);
  return lines;
}
// NOLINTEND(concurrency-mt-unsafe)

std::string own_verdict(const CheckerInput& input) {
  try {
    const checker::Certificate certificate = checker::parse_certificate(input.certificate);
    const Problem problem = io::parse_family(io::Bytes{"family.json", input.family},
                                             {.continuous = certificate.shift.has_value()});
    CheckOptions options;
    if (!input.births.empty()) options.births = io::parse_matrix(io::Bytes{"births.json", input.births});
    const Verdict verdict = perron::check(problem, certificate, options);
    return verdict.accepted ? "0 " + verdict.statement : "1 " + verdict.reason;
  } catch (const InputError& error) {
    return std::string("2 ") + error.what();
  }
}

/// Agreement means little unless each of these answers of the verified checker occurs.
void expect_answers(const std::vector<std::string>& verdicts, std::initializer_list<const char*> answers) {
  for (const char* answer : answers) {
    const auto count = std::ranges::count_if(
        verdicts, [answer](const std::string& line) { return line.find(answer) != std::string::npos; });
    ::testing::Test::RecordProperty(answer, static_cast<int>(count));
    EXPECT_GT(count, 0) << answer;
  }
}

/// Each problem has `variants` inputs, of which the first is the true certificate.
void expect_agreement(CheckerInput (*draw)(Dice&), int problems, int variants,
                      std::initializer_list<const char*> answers) {
  if (!std::filesystem::exists(verified_program()) && may_skip())
    GTEST_SKIP() << "run reference/proofs/build";
  std::vector<CheckerInput> inputs;
  for (int seed = 0; seed < std::max(problems, with_effort(problems)); ++seed) {
    Dice dice(seed);
    const CheckerInput original = draw(dice);
    inputs.push_back(original);
    for (int variant = 1; variant < variants; ++variant) {
      const CheckerInput changed = corrupted(original, dice);
      inputs.push_back(dice.one_in(4) ? corrupted(changed, dice) : changed);
    }
  }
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
                  << inputs[at].births << '\n'
                  << inputs[at].certificate;
  }
  expect_answers(verdicts, answers);
}

TEST(Agreement, BothCheckersGiveOneVerdictOnTrueAndCorruptedCertificates) {
  expect_agreement(true_certificate, 1000, 40,
                   {"0 accepted: bounds: the largest",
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
                    "2 certificate:"});
}

TEST(Agreement, BothCheckersGiveOneVerdictInVersion2) {
  expect_agreement(
      true_certificate_of_version_2, 120, 25,
      {"bounds: the largest leading eigenvalue", "optimal-choice: the smallest leading eigenvalue",
       "exact-value: the largest leading eigenvalue", "norm to a leading eigenvalue of at most",
       "norm to a leading eigenvalue of at least", "shift is too small", "analysis: the spectral radius",
       "analysis: the leading eigenvalue", "both vectors are enclosed", "laws are enclosed", "R0 is at least",
       "R0 is infinite", "rejected: vectors.right", "rejected: vectors.left", "rejected: stationary",
       "rejected: r0", "2 certificate:"});
}

}  // namespace
}  // namespace perron::testing
