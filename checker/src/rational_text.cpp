#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>
#include <limits>

#include "perron/checker/certificate.hpp"
#include "perron/model/error.hpp"

namespace perron::checker {
namespace {

class RationalText {
 public:
  explicit RationalText(std::string_view text) : text_(text), rest_(text) {}

  [[noreturn]] void refuse(const std::string& cause) const {
    constexpr std::size_t shown = 40;
    throw InputError("\"" + std::string(text_.substr(0, shown)) + (text_.size() > shown ? "...\" " : "\" ") +
                     cause);
  }
  bool take(char character) {
    if (!rest_.starts_with(character)) return false;
    rest_.remove_prefix(1);
    return true;
  }
  std::string_view take_digits() {
    const auto* end = std::ranges::find_if(rest_, [](char next) { return next < '0' || next > '9'; });
    const std::string_view digits(rest_.begin(), end);
    if (digits.empty()) refuse("is not a rational");
    rest_.remove_prefix(digits.size());
    return digits;
  }
  std::int64_t take_exponent(std::int64_t limit) {
    const bool negative = !take('+') && take('-');
    const std::string_view digits = take_digits();
    std::int64_t size = 0;
    if (std::from_chars(digits.begin(), digits.end(), size).ec != std::errc() || size > limit) {
      refuse("has an exponent beyond the limit of " + std::to_string(limit));
    }
    return negative ? -size : size;
  }
  void finish() const {
    if (!rest_.empty()) refuse("is not a rational");
  }

 private:
  std::string_view text_;
  std::string_view rest_;
};

Rational whole_number(std::string_view digits, std::int64_t exponent) {
  std::int64_t small = 0;
  if (digits.size() <= std::numeric_limits<std::int64_t>::digits10) {
    for (const char digit : digits) small = small * 10 + (digit - '0');
    return {small, exponent};
  }
  return Rational::of(mpq_class(mpz_class(std::string(digits), 10)), exponent);
}

Rational unsigned_rational(RationalText& text) {
  const std::string_view whole = text.take_digits();
  if (text.take('p')) return whole_number(whole, text.take_exponent(limits::binary_exponent));
  if (text.take('/')) {
    const Rational denominator = whole_number(text.take_digits(), 0);
    if (denominator.sign() == 0) text.refuse("divides by zero");
    return whole_number(whole, 0) / denominator;
  }
  const std::string_view places = text.take('.') ? text.take_digits() : "";
  const std::int64_t exponent = text.take('e') ? text.take_exponent(limits::decimal_exponent) : 0;
  if (places.empty() && exponent == 0) return whole_number(whole, 0);
  const std::string digits = std::string(whole).append(places);
  return Rational::of(ExactValue{.form = ExactValue::Form::digits,
                                 .exponent = static_cast<std::int32_t>(exponent - std::ssize(places)),
                                 .numerator = digits,
                                 .denominator = "1"});
}

void append_integer(std::string& text, std::int64_t integer) {
  std::array<char, 20> digits{};
  text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), integer).ptr - digits.data());
}

/// digits · 10^exponent, plain where that is short.
std::string place_point(std::string digits, std::int64_t exponent) {
  const std::int64_t whole = std::ssize(digits) + exponent;
  digits.erase(digits.find_last_not_of('0') + 1);
  const std::int64_t size = std::ssize(digits);
  if (whole > 21 || whole < -5) {
    return digits.substr(0, 1) + (size > 1 ? "." : "") + digits.substr(1) + "e" + std::to_string(whole - 1);
  }
  if (whole <= 0) return "0." + std::string(-whole, '0') + digits;
  return whole >= size ? digits + std::string(whole - size, '0') : digits.insert(whole, ".");
}

}  // namespace

Rational Rational::parse(std::string_view text) {
  RationalText reader(text);
  if (text.size() > limits::rational_length) {
    reader.refuse("is longer than the limit of " + std::to_string(limits::rational_length) + " characters");
  }
  const bool negative = reader.take('-');
  const Rational size = unsigned_rational(reader);
  reader.finish();
  return negative ? -size : size;
}

mpq_class Rational::to_fraction() const {
  mpq_class fraction = odd_part();
  (exponent_ < 0 ? fraction.get_den() : fraction.get_num()) <<= std::abs(exponent_);
  return fraction;
}

std::string Rational::to_string() const {
  std::string text;
  append_to(text);
  return text;
}

void Rational::append_to(std::string& text) const {
  const bool short_fraction = exponent_ >= -10 && exponent_ <= 64;
  if (large_ && !short_fraction && large_->get_den() == 1) {
    append_integer(text.append(large_->get_str()).append("p"), exponent_);
  } else if (large_ || (short_fraction && magnitude() >= 62)) {
    text += to_fraction().get_str();
  } else if (short_fraction && exponent_ >= 0) {
    append_integer(text, small_ << exponent_);
  } else {
    append_integer(text, small_);
    text += short_fraction ? '/' : 'p';
    append_integer(text, short_fraction ? std::int64_t{1} << -exponent_ : exponent_);
  }
}

std::string Rational::to_decimal(int digits, bool away) const {
  if (sign() == 0) return "0";
  if (sign() < 0) return "-" + (-*this).to_decimal(digits, away);
  if (std::abs(magnitude()) > limits::decimal_exponent) {
    return "1p" + std::to_string(magnitude() + (away ? 1 : -1));
  }
  // 0.30103 is the logarithm of 2, so the quotient has a few digits to spare.
  const auto exponent = static_cast<std::int32_t>(magnitude() * 30103 / 100'000 - digits - 2);
  const ExactValue scale{.form = ExactValue::Form::decimal, .exponent = -exponent, .mantissa = 1};
  const mpq_class scaled = to_fraction() * of(scale).to_fraction();
  const std::string all = mpz_class(scaled).get_str();
  mpz_class kept(all.substr(0, digits), 10);
  const bool cut = scaled.get_den() != 1 || all.find_first_not_of('0', digits) != std::string::npos;
  if (away && cut) ++kept;
  return place_point(kept.get_str(), exponent + std::ssize(all) - digits);
}

}  // namespace perron::checker
