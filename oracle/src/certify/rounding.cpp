#include "certify/rounding.hpp"

#include <algorithm>
#include <cmath>

#include "perron/checker/products.hpp"
#include "perron/model/error.hpp"
#include "perron/model/huge_pages.hpp"

namespace perron::oracle {
namespace {

/// The largest integer that is at most number · 2^-unit.
mpz_class units_in(const Rational& number, std::int64_t unit) {
  mpq_class odd = number.odd_part();
  const std::int64_t shift = number.exponent() - unit;
  (shift < 0 ? odd.get_den() : odd.get_num()) <<= std::abs(shift);
  mpz_class units;
  mpz_fdiv_q(units.get_mpz_t(), odd.get_num_mpz_t(), odd.get_den_mpz_t());
  return units;
}

}  // namespace

Rational round_down(const Rational& number, int bits) {
  if (number.sign() == 0) return number;
  const std::int64_t unit = number.magnitude() - bits;
  return Rational::of(mpq_class(units_in(number, unit)), unit);
}

Rational root_above(const Rational& square, int bits) {
  if (square.sign() == 0) return square;
  const std::int64_t unit = square.magnitude() / 2 - bits;
  const mpz_class units = -units_in(-square, 2 * unit);
  mpz_class root = sqrt(units);
  if (root * root < units) ++root;
  return Rational::of(mpq_class(root), unit);
}

double roughly(const Rational& number) {
  if (number.sign() < 0) return -roughly(-number);
  const checker::Estimate estimate = checker::Estimate::of(number);
  const std::int64_t exponent = std::clamp<std::int64_t>(estimate.exponent, -4096, 4096);
  return std::ldexp(static_cast<double>(estimate.mantissa), static_cast<int>(exponent));
}

std::vector<Scalar> exactly(const fast::ScaledVector& vector) {
  const bool scaled = !vector.exponent.empty();
  if (scaled && vector.exponent.size() != vector.mantissa.size()) {
    throw InputError("the witness has a different number of exponents and mantissas");
  }
  std::vector<Scalar> entries;
  reserve_large(entries, vector.mantissa.size());
  for (std::size_t at = 0; at < vector.mantissa.size(); ++at) {
    Rational& entry = entries.emplace_back().constant;
    if (vector.mantissa[at] == 0) continue;
    const std::int64_t exponent = scaled ? vector.exponent[at] : 0;
    constexpr std::int64_t largest = checker::limits::binary_exponent - 4096;
    if (exponent > largest || exponent < -largest) {
      throw Unsupported("the eigenvector's range is beyond a certificate's limit on exponents");
    }
    const Rational mantissa = exactly(vector.mantissa[at]);
    entry = {mantissa.small_odd_part(), mantissa.exponent() + exponent};
  }
  return entries;
}

}  // namespace perron::oracle
