// Small operations on exact numbers that the other files share.
#pragma once

#include <compare>

#include "perron/reference/numbers.hpp"

namespace perron::reference {

/// sum += a·b, with no temporary.
inline void add_product(Integer& sum, const Integer& a, const Integer& b) {
  mpz_addmul(sum.backend().data(), a.backend().data(), b.backend().data());
}

inline bool divides(const Integer& divisor, const Integer& value) {
  return mpz_divisible_p(value.backend().data(), divisor.backend().data()) != 0;
}

/// The divisor must divide the value.
inline void divide_exactly(Integer& value, const Integer& divisor) {
  mpz_divexact(value.backend().data(), value.backend().data(), divisor.backend().data());
}

/// The number of binary digits of |value|; 1 for 0.
inline long bit_length(const Integer& value) {
  return static_cast<long>(mpz_sizeinbase(value.backend().data(), 2));
}

/// floor(value / 2^bits), and the ceiling.
inline Integer shift_down(Integer value, long bits) {
  mpz_fdiv_q_2exp(value.backend().data(), value.backend().data(), bits);
  return value;
}
inline Integer shift_up(Integer value, long bits) {
  mpz_cdiv_q_2exp(value.backend().data(), value.backend().data(), bits);
  return value;
}

Rational fraction(const Integer& numerator, const Integer& denominator);
Rational times_power_of_two(Rational value, long exponent);
/// floor(log2 |value|), for a value that is not 0.
long binary_exponent(const Rational& value);
/// Halves go to the even neighbour.
Integer round_to_integer(const Rational& value, Rounding rounding);

/// To that many significant binary or decimal digits.
Rational round_binary(const Rational& value, long bits, Rounding rounding);
Rational round_decimal(const Rational& value, int digits);
/// To the nearest double, if doubles had no largest exponent.
Rational round_as_double(const Rational& value);

/// An enclosure of this many bits holds at most one boundary between roundings to that many digits.
inline int bits_for_digits(int digits) { return 4 * digits + 8; }

inline std::strong_ordering ordering(int sign) { return sign <=> 0; }

RationalRow sparse_row(std::vector<Rational> dense);
std::vector<Rational> dense_row(const RationalRow& row, Index dimension);
Rational row_sum(const RationalRow& row);

}  // namespace perron::reference
