#include "perron/checker/rational.hpp"

#include <bit>
#include <cstdlib>

#include "perron/checker/certificate.hpp"
#include "perron/model/error.hpp"

namespace perron::checker {
namespace {

std::int64_t width(const mpz_class& integer) {
  return static_cast<std::int64_t>(mpz_sizeinbase(integer.get_mpz_t(), 2));
}

std::int64_t width(std::int64_t integer) {
  return std::bit_width(static_cast<std::uint64_t>(std::abs(integer)));
}

void require_affordable(std::int64_t bits) {
  if (bits <= limits::number_bits) return;
  throw InputError("the certificate needs a number of more than " + std::to_string(limits::number_bits) +
                   " bits, which is the limit");
}

/// Divides out the factors 2, and counts them.
std::int64_t remove_twos(mpz_class& integer) {
  const mp_bitcnt_t twos = mpz_scan1(integer.get_mpz_t(), 0);
  integer >>= twos;
  return static_cast<std::int64_t>(twos);
}

}  // namespace

Rational::Rational(std::int64_t mantissa, std::int64_t exponent) {
  if (mantissa == 0) return;
  const int twos = std::countr_zero(static_cast<std::uint64_t>(mantissa));
  small_ = mantissa >> twos;
  exponent_ = exponent + twos;
}

Rational Rational::of(mpq_class fraction, std::int64_t exponent) {
  Rational number;
  if (sgn(fraction) == 0) return number;
  number.exponent_ = exponent + remove_twos(fraction.get_num()) - remove_twos(fraction.get_den());
  if (fraction.get_den() == 1 && fraction.get_num().fits_slong_p()) {
    number.small_ = fraction.get_num().get_si();
  } else {
    number.large_ = std::make_shared<const mpq_class>(std::move(fraction));
    require_affordable(number.bits());
  }
  return number;
}

Rational Rational::of(const ExactValue& value) {
  const int sign = value.negative ? -1 : 1;
  if (value.form == ExactValue::Form::binary) {
    return {sign * static_cast<std::int64_t>(value.mantissa), value.exponent};
  }
  mpq_class fraction(value.mantissa);
  if (value.form == ExactValue::Form::digits) {
    fraction.get_num().set_str(std::string(value.numerator), 10);
    fraction.get_den().set_str(std::string(value.denominator), 10);
  }
  mpz_class fives;
  mpz_ui_pow_ui(fives.get_mpz_t(), 5, std::abs(value.exponent));
  (value.exponent < 0 ? fraction.get_den() : fraction.get_num()) *= fives;
  fraction.get_num() *= sign;
  fraction.canonicalize();
  return of(std::move(fraction), value.exponent);
}

mpq_class Rational::odd_part() const { return large_ ? *large_ : mpq_class(small_); }

std::int64_t Rational::bits() const {
  return large_ ? width(large_->get_num()) + width(large_->get_den()) : width(small_) + 1;
}

std::int64_t Rational::magnitude() const {
  return exponent_ + (large_ ? width(large_->get_num()) - width(large_->get_den()) : width(small_) - 1);
}

Rational Rational::operator-() const {
  return large_ ? of(-*large_, exponent_) : Rational(-small_, exponent_);
}

Rational operator+(const Rational& left, const Rational& right) {
  if (left.sign() == 0) return right;
  if (right.sign() == 0) return left;
  if (left.exponent_ < right.exponent_) return right + left;
  const std::int64_t shift = left.exponent_ - right.exponent_;
  std::int64_t sum = 0;
  if (!left.large_ && !right.large_ && shift < 63 &&
      !__builtin_mul_overflow(left.small_, std::int64_t{1} << shift, &sum) &&
      !__builtin_add_overflow(sum, right.small_, &sum)) {
    return {sum, right.exponent_};
  }
  require_affordable(shift);
  mpq_class total = left.odd_part();
  total.get_num() <<= shift;
  if (right.large_) {
    total += *right.large_;
  } else {
    total += right.small_;
  }
  return Rational::of(std::move(total), right.exponent_);
}

Rational operator*(const Rational& left, const Rational& right) {
  if (left.sign() == 0 || right.sign() == 0) return {};
  const std::int64_t exponent = left.exponent_ + right.exponent_;
  std::int64_t small = 0;
  if (!left.large_ && !right.large_ && !__builtin_mul_overflow(left.small_, right.small_, &small)) {
    return {small, exponent};
  }
  mpq_class product = left.odd_part();
  if (right.large_) {
    product *= *right.large_;
  } else {
    product *= right.small_;
  }
  return Rational::of(std::move(product), exponent);
}

Rational operator/(const Rational& left, const Rational& right) {
  if (right.sign() == 0) throw InputError("division by zero");
  return Rational::of(left.odd_part() / right.odd_part(), left.exponent_ - right.exponent_);
}

bool operator==(const Rational& left, const Rational& right) {
  if (left.small_ != right.small_ || left.exponent_ != right.exponent_) return false;
  return left.large_ && right.large_ ? *left.large_ == *right.large_ : left.large_ == right.large_;
}

std::strong_ordering operator<=>(const Rational& left, const Rational& right) {
  if (left.sign() != right.sign() || left.sign() == 0) return left.sign() <=> right.sign();
  const std::int64_t gap = left.magnitude() - right.magnitude();
  if (std::abs(gap) > 1) return gap * left.sign() <=> 0;
  if (left.large_ || right.large_) return (left - right).sign() <=> 0;
  // The sizes are close, so the exponents differ by less than 64.
  __extension__ using SignedWide = __int128;
  const std::int64_t shift = left.exponent_ - right.exponent_;
  return shift > 0 ? (SignedWide{left.small_} << shift) <=> right.small_
                   : left.small_ <=> (SignedWide{right.small_} << -shift);
}

}  // namespace perron::checker
