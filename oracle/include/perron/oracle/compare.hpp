// Holds the result of any solver against the exact reference.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "perron/fast/solve.hpp"
#include "perron/model/family.hpp"

namespace perron::oracle {

/// What a solver says of a family. Only what is given is judged.
struct ClaimedResult {
  Sense sense = Sense::max;
  /// Whether the solver says that it reached the optimum, to within `tolerance`.
  bool optimal = true;
  double tolerance = 1e-10;   ///< Relative. It applies to `rho` and `choice`, and to the width of the bounds.
  std::optional<double> rho;  ///< The spectral radius of the matrix found.
  std::optional<double> lower;  ///< Bounds on the optimum. They are judged exactly.
  std::optional<double> upper;
  std::vector<Index> choice;  ///< The chosen row of each set. It is judged if all sets are finite.
};

struct Difference {
  enum class Kind : std::uint8_t {
    lower_bound,     ///< `lower` is above the optimum.
    upper_bound,     ///< `upper` is below the optimum.
    wide_bounds,     ///< Said to be optimal, but the bounds have not met.
    radius,          ///< `rho` is not the radius of the choice, or not the optimum that it is said to be.
    invalid_choice,  ///< The choice is not a member of the family.
    poor_choice,     ///< The chosen matrix falls short of the optimum, or of the bound that it should reach.
  };
  Kind kind = Kind::radius;
  std::string message;
};

/// "lower-bound", "poor-choice" and so on.
std::string_view name(Difference::Kind kind);

struct Comparison {
  std::vector<Difference> differences;
  std::string optimum;                ///< The exact optimum, to 40 digits.
  std::vector<Index> optimal_choice;  ///< One choice that attains it.

  bool agrees() const { return differences.empty(); }
  /// "agrees", or one line for each difference.
  std::string summary() const;
};

struct CompareOptions {
  const std::atomic<bool>* cancel = nullptr;  ///< Once it is true, the call throws Unsupported.
  std::function<void()> poll;                 ///< As in fast::Options.
};

/// Solves the family exactly, so it throws what reference::solve() throws.
Comparison compare(const Family& family, const ClaimedResult& claimed);
Comparison compare(const Family& family, const fast::Options& options, const fast::Result& result);
Comparison compare(const Family& family, const ClaimedResult& claimed, const CompareOptions& options);

}  // namespace perron::oracle
