// Inputs that once showed a fault, or that reach code which few others do.
#include <gtest/gtest.h>

#include <filesystem>

#include "perron/fuzz/checks.hpp"
#include "perron/io/read.hpp"
#include "properties/property.hpp"

namespace perron::testing {
namespace {

void expect_passes(const fuzz::Check& check, const fuzz::Bytes& bytes, const std::filesystem::path& path) {
  fuzz::Trial trial(bytes);
  const std::optional<fuzz::Finding> finding = fuzz::finding_of(check, trial);
  EXPECT_FALSE(finding.has_value()) << path << ": " << finding->what();
}

TEST(Replay, TheCommittedCorpusPasses) {
  for (const fuzz::Target& target : fuzz::targets()) {
    if (target.name == "verified" && may_skip_verified()) continue;
    int files = 0;
    for (const auto& file : std::filesystem::directory_iterator("fuzz/corpus/" + std::string(target.name))) {
      const std::string contents = io::read_file(file.path().string());
      expect_passes(target.check, {contents.begin(), contents.end()}, file.path());
      ++files;
    }
    EXPECT_GT(files, 0) << target.name;
  }
}

TEST(Replay, FamiliesThatOnceShowedAFaultPassWithEveryOption) {
  int files = 0;
  for (const auto& file : std::filesystem::directory_iterator("tests/properties/findings")) {
    const Family family = io::read_family(file.path().string()).family;
    expect_passes([&](fuzz::Trial& trial) { fuzz::check_every_option(trial, family); }, {}, file.path());
    ++files;
  }
  EXPECT_GT(files, 0);
}

}  // namespace
}  // namespace perron::testing
