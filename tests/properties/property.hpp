#pragma once

#include "perron/fuzz/checks.hpp"

namespace perron::testing {

struct PropertyOutcome {
  fuzz::Census census;
  /// RapidCheck's report on the shrunk input, with that input as files; empty if the property held.
  std::string failure;
};

/// Runs the check under RapidCheck, on `cases` inputs times PERRON_TEST_EFFORT. The seed is fixed unless
/// PERRON_TEST_SEED gives another.
PropertyOutcome try_property(const fuzz::Check& check, int cases);

/// Whether the verified solver is not built, and PERRON_REQUIRE_VERIFIED does not insist on it.
bool may_skip_verified();

}  // namespace perron::testing
