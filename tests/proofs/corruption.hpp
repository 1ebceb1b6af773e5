#pragma once

#include "proofs/true_certificates.hpp"

namespace perron::testing {

/// Changes one value of the certificate, or one number of the family. The claim may stay true, and the
/// certificate may stop being well formed.
CheckerInput corrupted(CheckerInput input, Dice& dice);

}  // namespace perron::testing
