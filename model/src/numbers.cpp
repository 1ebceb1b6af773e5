#include <cmath>
#include <limits>

#include "perron/model/error.hpp"
#include "perron/model/number.hpp"

namespace perron::inline model {

/// Ten bytes a number. Two exponents that no decimal has stand for the other forms.
struct Numbers::Written {
  static constexpr std::int16_t is_binary = std::numeric_limits<std::int16_t>::min();
  static constexpr std::int16_t is_long = is_binary + 1;  // The mantissa is a position in `long_numbers`.

  std::vector<std::uint64_t> mantissas;
  std::vector<std::int16_t> exponents;
  std::vector<Number> long_numbers;

  void pad(std::size_t size) {
    mantissas.resize(size);
    exponents.resize(size, is_binary);
  }
};

namespace {

[[noreturn]] void refuse_dropped() {
  throw Unsupported(
      "the written values were dropped when these numbers were read; read them with keep_exact");
}

}  // namespace

Numbers::Numbers(std::initializer_list<Number> numbers) {
  NumbersBuilder builder;
  for (const Number& number : numbers) builder.push(number);
  *this = std::move(builder).finish();
}

ExactValue Numbers::exact(std::size_t position) const {
  if (!rounded_) return ExactValue::of(values_[position]);
  if (!written_) refuse_dropped();
  const std::int16_t exponent = written_->exponents[written_offset_ + position];
  const std::uint64_t mantissa = written_->mantissas[written_offset_ + position];
  if (exponent == Written::is_binary) return ExactValue::of(values_[position]);
  if (exponent == Written::is_long) return written_->long_numbers[mantissa].exact();
  return {.form = ExactValue::Form::decimal,
          .negative = std::signbit(values_[position]),
          .exponent = exponent,
          .mantissa = mantissa};
}

Number Numbers::operator[](std::size_t position) const {
  Number number = values_[position];
  if (!rounded_) return number;
  if (!written_) refuse_dropped();
  const std::int16_t exponent = written_->exponents[written_offset_ + position];
  const std::uint64_t mantissa = written_->mantissas[written_offset_ + position];
  if (exponent == Written::is_binary) return number;
  if (exponent == Written::is_long) return written_->long_numbers[mantissa];
  number.form_ = ExactValue::Form::decimal;
  number.exponent_ = exponent;
  number.mantissa_ = mantissa;
  return number;
}

Numbers Numbers::slice(std::size_t first, std::size_t count) const {
  Numbers part = *this;
  part.values_ = values_.slice(first, count);
  part.written_offset_ += first;
  return part;
}

void NumbersBuilder::push(const Number& number) {
  if (number.is_rounded()) {
    rounded_ = true;
    if (keep_exact_) {
      if (!written_) written_ = std::make_shared<Numbers::Written>();
      written_->pad(values_.size());
      const bool is_long = number.form_ == ExactValue::Form::digits;
      written_->mantissas.push_back(is_long ? written_->long_numbers.size() : number.mantissa_);
      written_->exponents.push_back(is_long ? Numbers::Written::is_long
                                            : static_cast<std::int16_t>(number.exponent_));
      if (is_long) written_->long_numbers.push_back(number);
    }
  }
  values_.push_back(number.value());
}

void NumbersBuilder::append(const Numbers& source, std::size_t first, std::size_t count) {
  if (!source.has_exact()) {
    keep_exact_ = false;
    written_.reset();
  }
  if (source.is_rounded() && keep_exact_) {
    for (std::size_t position = first; position < first + count; ++position) push(source[position]);
    return;
  }
  rounded_ = rounded_ || source.is_rounded();
  const std::span<const double> values = source.values().subspan(first, count);
  values_.insert(values_.end(), values.begin(), values.end());
}

Numbers NumbersBuilder::finish() && {
  if (written_) written_->pad(values_.size());
  Numbers numbers(std::move(values_));
  numbers.written_ = std::move(written_);
  numbers.rounded_ = rounded_;
  return numbers;
}

}  // namespace perron::inline model
