// Where the tests find their files. CTest runs them from the project's root.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <string>

namespace perron::testing {

/// A hard family with a known optimum, or "expected", the table of those optima.
inline std::string case_file(const std::string& name) { return "tests/cases/" + name + ".json"; }

/// Public matrices that are not part of the project. Tests that read them skip where they are absent.
inline std::string public_file(const std::string& name) { return "../shared/data/" + name; }
inline bool has_public_files() { return std::filesystem::is_directory(public_file("")); }

/// A number of seeded cases, scaled by the variable PERRON_TEST_EFFORT.
inline int with_effort(int cases) {
  const char* effort = std::getenv("PERRON_TEST_EFFORT");  // NOLINT(concurrency-mt-unsafe)
  return effort == nullptr ? cases : std::max(1, static_cast<int>(cases * std::strtod(effort, nullptr)));
}

}  // namespace perron::testing
