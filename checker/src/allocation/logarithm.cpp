#include "allocation/logarithm.hpp"

#include <array>

#include "estimate.hpp"

namespace perron::checker {
namespace {

constexpr int working_bits = 120;
constexpr int result_bits = 90;
constexpr int last_step = 40;
constexpr Wide working_one = Wide{1} << working_bits;

/// Entry k is −ln(1 − 2^-k) = Σ 2^-kn / n, less at most 2^-113. So entry 1 is ln 2.
constexpr std::array<Wide, last_step + 1> step_logarithms = [] {
  std::array<Wide, last_step + 1> table{};
  for (int k = 1; k <= last_step; ++k) {
    for (int n = 1; k * n <= working_bits; ++n) table[k] += (working_one >> (k * n)) / n;
  }
  return table;
}();

/// The number is mantissa · 2^exponent, with a mantissa from 1 to 2 that is cut to the working bits.
struct Split {
  Wide mantissa;
  std::int64_t exponent;
};

Split split_off_exponent(const Rational& number) {
  if (const auto odd = static_cast<std::uint64_t>(number.small_odd_part()); odd != 0) {
    const int top = static_cast<int>(std::bit_width(odd)) - 1;
    return {Wide{odd} << (working_bits - top), number.exponent() + top};
  }
  // Over 2^(magnitude − 1) the number lies between 1 and 4.
  const std::int64_t exponent = number.magnitude() - 1;
  const std::int64_t shift = working_bits + number.exponent() - exponent;
  mpq_class odd = number.odd_part();
  (shift > 0 ? odd.get_num() : odd.get_den()) <<= std::abs(shift);
  const mpz_class scaled = odd.get_num() / odd.get_den();
  const Wide mantissa = Wide{mpz_class(scaled >> 64).get_ui()} << 64 | scaled.get_ui();
  return mantissa >= 2 * working_one ? Split{mantissa >> 1, exponent + 1} : Split{mantissa, exponent};
}

}  // namespace

// Factors 1 − 2^-k bring the mantissa to 1 + y with y < 2^-39, where ln(1 + y) is within 2^-79 of y. Fewer
// than 128 steps lose 2^-112 each, and an exponent below 2^32 in size loses 2^-81 with ln 2.
SignedFixed fixed_logarithm(const Rational& number) {
  auto [mantissa, exponent] = split_off_exponent(number);
  Wide sum = 0;
  for (int k = 2; k <= last_step; ++k) {
    for (; mantissa - (mantissa >> k) >= working_one; mantissa -= mantissa >> k) sum += step_logarithms[k];
  }
  sum += mantissa - working_one;
  constexpr int spare = working_bits - result_bits;
  constexpr auto ln2_high = static_cast<SignedFixed>(step_logarithms[1] >> spare);
  constexpr auto ln2_low = static_cast<SignedFixed>(step_logarithms[1] % (Wide{1} << spare));
  return exponent * ln2_high + ((exponent * ln2_low + static_cast<SignedFixed>(sum)) >> spare);
}

Rational rounded_down_logarithm(SignedFixed sum) {
  sum -= SignedFixed{1} << (result_bits - 72);
  mpq_class units(static_cast<std::int64_t>(sum >> 64));
  units.get_num() <<= 64;
  units.get_num() += static_cast<std::uint64_t>(sum);
  return Rational::of(std::move(units), -result_bits);
}

}  // namespace perron::checker
