// Between the checker's rationals and short or floating-point numbers. What is made here is only proposed.
#pragma once

#include <vector>

#include "perron/checker/certificate.hpp"
#include "perron/fast/scaled_vector.hpp"

namespace perron::oracle {

using checker::Rational;
using checker::Scalar;

/// A dyadic number of at most `bits` + 2 bits, less than 2^(1 − bits) of the number away on the side named.
Rational round_down(const Rational& number, int bits);
inline Rational round_up(const Rational& number, int bits) { return -round_down(-number, bits); }

/// At least the square root, and within 2^(2 − bits) of it. The square is not negative.
Rational root_above(const Rational& square, int bits);

/// Throws InputError unless the double is finite.
inline Rational exactly(double value) { return Rational::of(ExactValue::of(value)); }
/// 0 or infinite beyond a double's range.
double roughly(const Rational& number);

/// Throws InputError for a malformed vector, and Unsupported for an exponent past the limit.
std::vector<Scalar> exactly(const fast::ScaledVector& vector);

}  // namespace perron::oracle
