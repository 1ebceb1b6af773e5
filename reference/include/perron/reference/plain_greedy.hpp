// The greedy method as section 2.2 first states it, with any leading eigenvector. It can cycle (section 3).
#pragma once

#include "perron/model/family.hpp"
#include "perron/reference/eigenvector.hpp"

namespace perron::reference {

/// Returns a non-negative leading eigenvector of the matrix: a combination of `leading.basis`, or rationals.
using EigenvectorChooser = std::function<std::vector<FieldElement>(const RationalMatrix& matrix,
                                                                   const LeadingEigenvectors& leading)>;

struct PlainResult {
  enum class Outcome {
    optimal,  ///< No row can improve, and the bounds meet.
    stuck,    ///< No row can improve, but the eigenvector of a maximisation has a zero (Remark 2).
    cycled,   ///< The next matrix is that of trace[cycle_start].
    stopped,  ///< By a limit or a cancellation; see `reason`.
  };
  Outcome outcome = Outcome::stopped;
  StopReason reason = StopReason::none;
  std::size_t cycle_start = 0;
  /// The family is not split, so each iteration has one part.
  std::vector<Iteration> trace;
};

/// It follows options.method, so the simplex rules can be tried too. Throws as solve() does, and InputError
/// if the chooser returns anything but a non-negative leading eigenvector.
PlainResult plain_greedy(const Family& family, const EigenvectorChooser& choose, const Options& options = {});

}  // namespace perron::reference
