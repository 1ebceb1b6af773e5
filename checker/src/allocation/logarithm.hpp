// Natural logarithms in integers.
#pragma once

#include "perron/checker/rational.hpp"

namespace perron::checker {

__extension__ using SignedFixed = __int128;

/// In units of 2^-90, and within 2^-76 of the logarithm of a positive number. The limits on a certificate's
/// exponents leave room for sums of several.
SignedFixed fixed_logarithm(const Rational& number);

/// For a sum of up to three of those, of either sign: a rational not above the true sum, and within 2^-71.
Rational rounded_down_logarithm(SignedFixed sum);

}  // namespace perron::checker
