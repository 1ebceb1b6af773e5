#include "analysis/long_float.hpp"

#include <cmath>

namespace perron::oracle {
namespace {

void scale_by_two(LongFloat& number, std::int64_t exponent) {
  if (exponent >= 0) number <<= exponent;
  if (exponent < 0) number >>= -exponent;
}

}  // namespace

LongFloat to_long(const checker::Rational& number, int bits) {
  LongFloat value(number.small_odd_part(), bits);
  if (number.small_odd_part() == 0) value = number.odd_part();
  scale_by_two(value, number.exponent());
  return value;
}

checker::Rational to_rational(const LongFloat& number, int bits) {
  long exponent = 0;
  if (mpf_get_d_2exp(&exponent, number.get_mpf_t()) == 0) return {};
  LongFloat whole(number, bits + 64);
  scale_by_two(whole, bits - exponent);
  return checker::Rational::of(mpq_class(mpz_class(whole)), exponent - bits);
}

std::vector<checker::Rational> to_rationals(const LongVector& vector, int bits) {
  std::vector<checker::Rational> entries;
  entries.reserve(vector.size());
  for (const LongFloat& entry : vector) entries.push_back(to_rational(entry, bits));
  return entries;
}

double Budget::cost(double operations, int bits) {
  return operations * (70 + 4 * std::pow(bits / 64.0, 1.6));
}

void Budget::require(double work) const {
  if (work > left_) throw OutOfBudget();
}

void Budget::require_room(double numbers, int bits) const {
  constexpr double most_bytes = 2e9;
  if (numbers * (64 + bits / 8.0) > most_bytes) throw OutOfBudget();
}

void Budget::spend(double work) {
  constexpr double work_between_looks = 1e6;
  require(work);
  left_ -= work;
  unwatched_ += work;
  if (unwatched_ < work_between_looks) return;
  unwatched_ = 0;
  const fast::Options& limits = options_.limits;
  if (limits.poll) limits.poll();
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - begun_;
  if ((limits.cancel != nullptr && *limits.cancel) || elapsed.count() >= limits.time_limit.value_or(HUGE_VAL))
    throw OutOfBudget();
}

}  // namespace perron::oracle
