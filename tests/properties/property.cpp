#include "properties/property.hpp"

#include <rapidcheck.h>

#include <sstream>

#include "support/shared_files.hpp"

namespace perron::testing {
namespace {

struct Input {
  fuzz::Bytes bytes;
};

void showValue(const Input& input, std::ostream& out) { out << input.bytes.size() << " bytes"; }

rc::Gen<Input> inputs() {
  return [](const rc::Random& random, int) {
    const auto simpler = [](const Input& input) {
      return rc::seq::map(rc::seq::fromContainer(fuzz::simpler_than(input.bytes)),
                          [](fuzz::Bytes&& bytes) { return Input{std::move(bytes)}; });
    };
    return rc::shrinkable::shrinkRecur(Input{fuzz::seeded_bytes(rc::Random(random).next())}, simpler);
  };
}

struct SilentListener final : rc::detail::TestListener {
  void onTestCaseFinished(const rc::detail::CaseDescription&) override {}
  void onShrinkTried(const rc::detail::CaseDescription&, bool) override {}
  void onTestFinished(const rc::detail::TestMetadata&, const rc::detail::TestResult&) override {}
};

std::string as_files(const fuzz::Check& check, const fuzz::Bytes& bytes) {
  std::string text;
  fuzz::Trial trial(bytes);
  trial.surveyed = true;
  trial.on_exhibit = [&](const fuzz::Exhibit& exhibit) {
    text = "\nperron " + exhibit.arguments + "\n";
    for (const auto& [name, contents] : exhibit.files) text += name + ":\n" + contents + "\n";
  };
  fuzz::finding_of(check, trial);
  return text;
}

}  // namespace

PropertyOutcome try_property(const fuzz::Check& check, int cases) {
  PropertyOutcome outcome;
  std::optional<fuzz::Bytes> smallest;
  std::string statement;
  int shrinks_left = 3000;
  const auto property = [&] {
    const Input input = *inputs();
    if (smallest && --shrinks_left < 0) return;
    fuzz::Trial trial(input.bytes);
    trial.surveyed = true;
    const std::optional<fuzz::Finding> finding = fuzz::finding_of(check, trial);
    if (!smallest) outcome.census.add(trial);
    if (!finding) return;
    smallest = input.bytes;
    statement = finding->what();
    RC_FAIL(statement);
  };
  const char* seed = std::getenv("PERRON_TEST_SEED");  // NOLINT(concurrency-mt-unsafe)
  rc::detail::TestParams parameters;
  parameters.seed = seed != nullptr ? std::stoull(seed) : 0;
  parameters.maxSuccess = with_effort(cases);
  SilentListener silent;
  const rc::detail::TestResult result =
      rc::detail::checkTestable(property, rc::detail::TestMetadata(), parameters, silent);
  if (result.is<rc::detail::SuccessResult>()) return outcome;
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  outcome.failure = report.str() + (smallest ? "\n" + statement + as_files(check, *smallest) : "");
  return outcome;
}

bool may_skip_verified() {
  return !std::filesystem::exists(fuzz::verified_solver()) &&
         std::getenv("PERRON_REQUIRE_VERIFIED") == nullptr;  // NOLINT(concurrency-mt-unsafe)
}

}  // namespace perron::testing
