// The checks. Each draws an input from its trial, and throws a Finding if a statement about it fails.
#pragma once

#include <filesystem>

#include "perron/fuzz/trial.hpp"
#include "perron/oracle/compare.hpp"

namespace perron::fuzz {

struct Target {
  std::string_view name;
  void (*check)(Trial&);
  int weight;                ///< Its share of a campaign's time.
  bool reads_bytes = false;  ///< Whether its input may be the text of a file, and not only decisions.
};

std::span<const Target> targets();
/// Throws InputError, listing the names, if there is none of this name.
const Target& target_named(std::string_view name);

/// The program that the target "verified" runs: PERRON_VERIFIED_SOLVE, or build/perron-verified-solve.
std::filesystem::path verified_solver();

/// Holds the fast solver to the reference on one family: in both senses, with every method, start and use of
/// shortcuts, at several tolerances, and with its certificates.
void check_every_option(Trial& trial, const Family& family);

/// Any solver for finite families. It fills in what it computes, and only that is judged.
using Solver = std::function<oracle::ClaimedResult(const Family&, Sense)>;

/// Draws a finite family and holds the solver to its exact optimum, in both senses. Without `extremes` there
/// are no near ties, and no graded or extreme scales.
void check_solver(Trial& trial, const Solver& solver, bool extremes = true);

}  // namespace perron::fuzz
