#pragma once

#include <string>

#include "proofs/dice.hpp"

namespace perron::testing {

/// JSON texts, of one line each.
struct CheckerInput {
  std::string family;
  std::string certificate;
  std::string births;  ///< Empty if there are none.
};

/// A small random problem of any kind, and the certificate that one of the solvers gives for it.
CheckerInput true_certificate(Dice& dice);
/// The same for continuous time, or an analysis.
CheckerInput true_certificate_of_version_2(Dice& dice);

}  // namespace perron::testing
