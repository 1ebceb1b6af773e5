#pragma once

#include <string>

#include "proofs/dice.hpp"

namespace perron::testing {

/// Two JSON texts, of one line each.
struct CheckerInput {
  std::string family;
  std::string certificate;
};

/// A small random problem of any kind, and the certificate that one of the solvers gives for it.
CheckerInput true_certificate(Dice& dice);

}  // namespace perron::testing
