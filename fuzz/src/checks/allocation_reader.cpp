// The keys of an allocation in a damaged certificate.
#include <algorithm>

#include "checks/checks.hpp"
#include "perron/checker/allocation.hpp"
#include "perron/checker/json.hpp"

namespace perron::fuzz {
namespace {

/// For the matrix of ones and the costs 1 and 2. It is true, and has every key and every kind of node.
constexpr std::string_view every_allocation_key = R"({"version": 2, "proves": "bounds",
 "claim": {"sense": "min", "lower": "1/2", "upper": "2"},
 "problem": {"kind": "allocate", "budget": "1", "reciprocal": false, "r0": "4"},
 "choice": [0, 0], "floor": {"vector": ["0", "1"]}, "ceiling": {"vector": ["1", "1"], "level": [0, 1]},
 "allocation": {"coverage": ["1", "0"], "radius": {"lower": "1", "upper": "1"},
  "scale": {"lower": "2", "upper": "2", "floor": ["1", "1"], "ceiling": ["1", "1"], "level": [0, 0]},
  "beyond": "1/4",
  "symmetric": {"matrix": [["1"], ["1", "1"]], "factor": [["1"], ["1", "0"]], "diagonal": ["0", "0"]},
  "cuts": [{"floor": ["0", "1"]}, {"vectors": [["1", "0"]]},
   {"flow": [{"index": [], "value": []}, {"index": [1], "value": ["1"]}]}],
  "tree": [{"split": 1, "at": "3/5"}, {"split": 0, "at": "0.5"}, {"cut": 0, "multiplier": "0"},
   {"split": 1, "at": "1p-2"}, {"cut": 1, "multiplier": "1"}, {"cut": 2, "multiplier": "9"}, {}]}})";

}  // namespace

void read_damaged_allocation(Trial& trial) {
  using checker::Rational;
  const Matrix ones{{1, 1}, {1, 1}};
  const checker::Groups groups{{1, 2}, {1, 1}, {1, 1}};
  const std::string text(every_allocation_key);
  require(checker::check(ones, groups, checker::parse_certificate(text)).accepted,
          "the undamaged allocation is accepted");
  checker::Certificate certificate;
  try {
    certificate = checker::parse_certificate(damaged(trial.source, text));
  } catch (const InputError&) {
    return;
  }
  require(checker::parse_certificate(checker::to_json(certificate)) == certificate,
          "a damaged allocation that was read survives a round trip");
  try {
    if (!checker::check(ones, groups, certificate).accepted) return;
    const checker::Problem& problem = *certificate.problem;
    if (!problem.budget || problem.reciprocal) return;
    // The radius is 2 − x₀ − x₁, so the cheaper group is covered first.
    const Rational least = std::max({2 - *problem.budget, (3 - *problem.budget) / 2, Rational()});
    const Rational optimum = least * problem.r0.value_or(2) / 2;
    require(certificate.claim.lower <= optimum && optimum <= certificate.claim.upper,
            "a damaged allocation that is accepted is true");
  } catch (const InputError&) {
    // A number is beyond the limits.
  }
}

}  // namespace perron::fuzz
