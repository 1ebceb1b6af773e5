// Seeded inputs for the oracle's tests, and the truth of a claim by brute force.
#pragma once

#include <gtest/gtest.h>

#include <array>
#include <random>
#include <string>

#include "perron/oracle/certify.hpp"
#include "perron/oracle/json.hpp"
#include "support/shared_files.hpp"

namespace perron::testing {

using checker::Certificate;
using checker::Rational;
using checker::Strength;

inline constexpr std::array<Sense, 2> both_senses{Sense::min, Sense::max};

Family family_from(const std::string& json);
/// A family from the JSON of its sets.
Family family_of(const std::vector<std::string>& sets);
Family case_family(const std::string& name);

class Seeded {
 public:
  explicit Seeded(int seed) : engine_(seed) {}

  /// From 0 to count − 1.
  int below(int count) { return static_cast<int>(engine_() % count); }
  /// Sparse and tie-heavy, with a decimal or a fraction now and then.
  std::string entry();
  std::string row(Index dimension);
  std::string finite_set(Index dimension);
  /// Of a kind from 0 to 3: a box, a ball, a polytope or an ellipsoid. It is bounded and not empty.
  std::string convex_set(Index dimension, int kind);

  Family finite_family(Index dimension);
  /// Finite sets, and convex ones of the first `kinds` kinds.
  Family mixed_family(Index dimension, int kinds);
  Matrix matrix(Index dimension);

 private:
  std::mt19937 engine_;
};

Certificate certified(const Family& family, Sense sense, Strength at_most = Strength::exact_value);

/// Whether upper − lower ≤ tolerance · upper.
bool is_narrow(const Certificate& certificate, const char* tolerance = "1e-10");

/// The checker accepts the certificate after a trip through its JSON.
::testing::AssertionResult survives_json(const Family& family, const Certificate& certificate);

/// Judges what the certificate claims, not its witnesses. An ellipsoid is allowed only in one dimension.
::testing::AssertionResult is_true(const Family& family, const Certificate& certificate);

}  // namespace perron::testing
