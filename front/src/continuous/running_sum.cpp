#include "continuous/running_sum.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "perron/checker/shift.hpp"

namespace perron::front {
namespace {

/// Multiplies by 2^twos · 5^fives. False if the product might leave no room for a sum.
template <class Wide>
bool scale_up(Wide& whole, int twos, int fives) {
  const Wide size = whole < 0 ? -whole : whole;
  const auto high = static_cast<std::uint64_t>(size >> 64);
  const auto bits = static_cast<int>(high != 0 ? 64 + std::bit_width(high)
                                               : std::bit_width(static_cast<std::uint64_t>(size)));
  if (bits + twos + (7 * fives + 2) / 3 > 125) return false;
  for (whole *= Wide{1} << twos; fives > 0; --fives) whole *= 5;
  return true;
}

}  // namespace

void RunningSum::add(const ExactValue& term) {
  if (term.form != ExactValue::Form::digits) {
    if (term.mantissa == 0) return;
    const int fives = term.form == ExactValue::Form::decimal ? term.exponent : 0;
    const int common_twos = whole_ == 0 ? term.exponent : std::min(twos_, term.exponent);
    const int common_fives = whole_ == 0 ? fives : std::min(fives_, fives);
    Wide next = term.negative ? -Wide{term.mantissa} : Wide{term.mantissa};
    if (scale_up(next, term.exponent - common_twos, fives - common_fives) &&
        (whole_ == 0 || scale_up(whole_, twos_ - common_twos, fives_ - common_fives))) {
      whole_ += next;
      twos_ = common_twos;
      fives_ = common_fives;
      return;
    }
  }
  rest_ += checker::Rational::of(term);
}

void RunningSum::add_row(const Matrix& matrix, Count row, std::optional<Index> column) {
  if (column && !matrix.is_sparse()) return add(matrix.entries().exact(matrix.start(row) + *column));
  const Row stored = matrix.row(row);
  for (Index at = 0; at < stored.size; ++at) {
    if (!column || stored.columns[at] == *column) add(matrix.entries().exact(matrix.start(row) + at));
  }
}

checker::Rational RunningSum::value() const {
  if (whole_ == 0) return rest_;
  mpq_class part((mpz_class(static_cast<long>(whole_ >> 64)) << 64) + static_cast<unsigned long>(whole_));
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 5, std::abs(fives_));
  fives_ < 0 ? part /= power : part *= power;
  return checker::Rational::of(std::move(part), twos_) + rest_;
}

int RunningSum::sign() const { return rest_.sign() == 0 ? (whole_ > 0) - (whole_ < 0) : value().sign(); }

RunningSum::Rounded RunningSum::rounded() const {
  // Up to 5^22 the power is exact, so there are two roundings, and each factor past that adds one.
  if (rest_.sign() == 0 && std::abs(fives_) <= 23 && std::abs(twos_) < 700) {
    double power = 1;
    for (int count = std::abs(fives_); count > 0; --count) power *= 5;
    const auto whole = static_cast<double>(whole_);
    return {std::ldexp(fives_ < 0 ? whole / power : whole * power, twos_),
            fives_ == 0 && static_cast<Wide>(whole) == whole_};
  }
  const Number number = checker::to_number(value());
  return {number.value(), !number.is_rounded()};
}

}  // namespace perron::front
