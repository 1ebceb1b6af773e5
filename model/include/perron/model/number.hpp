// A number means what was written: text 0.1 is exactly 1/10, and a double is the dyadic rational that it
// holds. Each number carries a double for the fast solver and its exact value for the reference and the
// checker.
#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "perron/model/array.hpp"
#include "perron/model/array_builder.hpp"

namespace perron::inline model {

/// A rounded number's double has its sign, is zero only if the number is, and differs from it by at most this
/// much of itself, plus 2^-1074 if the double is subnormal.
inline constexpr double max_relative_rounding = 0x1p-51;

/// Limits on a number's text. Its size must also be at most that of the largest double.
inline constexpr std::size_t max_number_length = 100'000;
inline constexpr int max_decimal_exponent = 10'000;

/// The exact value of a finite number, for those who bring their own big integers.
struct ExactValue {
  enum class Form : std::uint8_t {
    binary,   ///< ±mantissa · 2^exponent
    decimal,  ///< ±mantissa · 10^exponent
    digits,   ///< ±numerator / denominator · 10^exponent
  };
  Form form = Form::binary;
  bool negative = false;
  std::int32_t exponent = 0;
  std::uint64_t mantissa = 0;
  /// Decimal digits with no leading zero, valid while their number lives.
  std::string_view numerator;
  std::string_view denominator;

  /// Takes the double apart with integer operations alone. Throws InputError unless it is finite.
  static ExactValue of(double value);
};

class Number {
 public:
  Number(double value = 0) : value_(value) {}  // NOLINT(google-explicit-constructor)

  /// Reads "12", "-0.5", ".5", "1e-30" or "1/3". Throws InputError for anything else, or past the limits.
  static Number parse(std::string_view text);
  /// ±mantissa · 10^exponent, for a reader that has already found `nearest`, the nearest double, which gives
  /// the sign. It must be finite, and zero only if the mantissa is.
  static Number decimal(double nearest, std::uint64_t mantissa, int exponent) {
    Number number = nearest;
    if (mantissa == 0 || (exponent == 0 && mantissa >> 53 == 0)) return number;
    for (; mantissa % 10 == 0; mantissa /= 10) ++exponent;
    if ((exponent >= 0 || mantissa % 5 == 0) && is_double(mantissa, exponent)) return number;
    number.form_ = ExactValue::Form::decimal;
    number.mantissa_ = mantissa;
    number.exponent_ = exponent;
    return number;
  }

  double value() const { return value_; }
  /// False only if value() is the number itself.
  bool is_rounded() const { return form_ != ExactValue::Form::binary; }
  ExactValue exact() const;
  /// Text that parse() reads as this very number. For most doubles that is long: 0.1 has 55 digits.
  std::string to_string() const;

 private:
  friend class Numbers;
  friend class NumbersBuilder;
  struct Digits {
    std::string numerator;
    std::string denominator;
  };
  static bool is_double(std::uint64_t mantissa, int exponent);

  double value_;
  std::uint64_t mantissa_ = 0;
  std::int32_t exponent_ = 0;
  ExactValue::Form form_ = ExactValue::Form::binary;
  std::shared_ptr<const Digits> digits_;
};

/// An immutable array of numbers. Their doubles are contiguous; the written values of rounded ones lie apart.
class Numbers {
 public:
  Numbers() = default;
  Numbers(std::initializer_list<Number> numbers);
  Numbers(Array<double> values) : values_(std::move(values)) {}        // NOLINT(google-explicit-constructor)
  Numbers(std::vector<double> values) : values_(std::move(values)) {}  // NOLINT(google-explicit-constructor)

  std::size_t size() const { return values_.size(); }
  std::span<const double> values() const { return {values_.data(), values_.size()}; }
  /// False only if every double is its number.
  bool is_rounded() const { return rounded_; }
  /// False if written values were dropped to save memory; exact() and [] then throw Unsupported.
  bool has_exact() const { return !rounded_ || written_ != nullptr; }

  ExactValue exact(std::size_t position) const;
  Number operator[](std::size_t position) const;
  Numbers slice(std::size_t first, std::size_t count) const;

 private:
  friend class NumbersBuilder;
  struct Written;

  Array<double> values_;
  std::shared_ptr<const Written> written_;
  std::size_t written_offset_ = 0;
  bool rounded_ = false;
};

class NumbersBuilder {
 public:
  /// Without `keep_exact` a rounded number takes 8 bytes in place of 18, and serves the fast solver alone.
  explicit NumbersBuilder(bool keep_exact = true) : keep_exact_(keep_exact) {}

  void reserve(std::size_t count) { values_.reserve(count); }
  std::size_t size() const { return values_.size(); }
  void push(const Number& number) {
    values_.push(number.value());
    if (!number.is_rounded()) return;
    rounded_ = true;
    if (keep_exact_) write(size() - 1, number);
  }
  void append(const Numbers& source, std::size_t first, std::size_t count);

  /// Adds `count` binary doubles, which the caller must then write.
  std::span<double> extend(std::size_t count) { return {values_.extend(count), count}; }
  /// Drops numbers from the end, or adds zeros.
  void resize(std::size_t count);
  /// Replaces the number at a position below size().
  void set(std::size_t position, const Number& number) {
    values_[position] = number.value();
    rounded_ = rounded_ || number.is_rounded();
    if (keep_exact_ && rounded_) write(position, number);
  }
  /// The number at a position, or its double if written values are dropped.
  Number operator[](std::size_t position) const { return written_ ? read(position) : values_[position]; }

  Numbers finish() &&;

 private:
  Number read(std::size_t position) const;
  void write(std::size_t position, const Number& number);

  ArrayBuilder<double> values_;
  std::shared_ptr<Numbers::Written> written_;
  bool keep_exact_;
  bool rounded_ = false;
};

}  // namespace perron::inline model
