#include "perron/checker/running_sum.hpp"

#include <algorithm>
#include <bit>

#include "perron/checker/shift.hpp"

namespace perron::checker {
namespace {

/// Multiplies by 2^twos · 5^fives. False, with no change, if the product might leave no room for a sum.
bool scale_up(RunningSum::Whole& whole, int twos, int fives) {
  const RunningSum::Whole size = whole < 0 ? -whole : whole;
  const auto high = static_cast<std::uint64_t>(size >> 64);
  const auto bits = static_cast<int>(high != 0 ? 64 + std::bit_width(high)
                                               : std::bit_width(static_cast<std::uint64_t>(size)));
  if (bits + twos + (7 * fives + 2) / 3 > 125) return false;
  for (whole *= RunningSum::Whole{1} << twos; fives > 0; --fives) whole *= 5;
  return true;
}

}  // namespace

RunningSum::RunningSum(const Rational& start) {
  if (start.small_odd_part() != 0 && std::abs(start.exponent()) < 2000) {
    short_ = {start.small_odd_part(), static_cast<int>(start.exponent())};
  } else {
    rest_ = start;
  }
}

void RunningSum::add(const ExactValue& term) {
  if (term.form != ExactValue::Form::digits) {
    if (term.mantissa == 0) return;
    Short next{term.negative ? -Whole{term.mantissa} : Whole{term.mantissa}, term.exponent,
               term.form == ExactValue::Form::decimal ? term.exponent : 0};
    if (short_.whole == 0) {
      short_ = next;
      return;
    }
    const int twos = std::min(short_.twos, next.twos);
    const int fives = std::min(short_.fives, next.fives);
    if (scale_up(next.whole, next.twos - twos, next.fives - fives) &&
        scale_up(short_.whole, short_.twos - twos, short_.fives - fives)) {
      short_ = {short_.whole + next.whole, twos, fives};
      return;
    }
  }
  rest_ += Rational::of(term);
}

void RunningSum::add_row(const Matrix& matrix, Count row, std::optional<Index> column) {
  if (column && !matrix.is_sparse()) return add(matrix.entries().exact(matrix.start(row) + *column));
  const Row stored = matrix.row(row);
  for (Index at = 0; at < stored.size; ++at) {
    if (!column || stored.columns[at] == *column) add(matrix.entries().exact(matrix.start(row) + at));
  }
}

RunningSum RunningSum::operator-() const {
  RunningSum opposite = *this;
  opposite.short_.whole = -short_.whole;
  opposite.rest_ = -rest_;
  return opposite;
}

int RunningSum::sign() const {
  return rest_.sign() == 0 ? (short_.whole > 0) - (short_.whole < 0) : value().sign();
}

Rational RunningSum::value() const {
  const auto& [whole, twos, fives] = short_;
  if (whole == 0) return rest_;
  if (const auto low = static_cast<std::int64_t>(whole); low == whole && fives == 0)
    return Rational(low, twos) + rest_;
  mpq_class part((mpz_class(static_cast<long>(whole >> 64)) << 64) + static_cast<unsigned long>(whole));
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 5, std::abs(fives));
  fives < 0 ? part /= power : part *= power;
  return Rational::of(std::move(part), twos) + rest_;
}

Number RunningSum::number() const {
  const int exponent = std::min(short_.twos, short_.fives);
  Whole size = short_.whole < 0 ? -short_.whole : short_.whole;
  if (rest_.sign() != 0 || short_.fives == 0 || std::abs(exponent) > max_decimal_exponent ||
      !scale_up(size, short_.twos - exponent, short_.fives - exponent))
    return to_number(value());
  // The sum is ±size · 10^exponent.
  constexpr int word_digits = 19;
  constexpr std::uint64_t word = 10'000'000'000'000'000'000U;
  const std::string low = std::to_string(static_cast<std::uint64_t>(size % word));
  std::string text = short_.whole < 0 ? "-" : "";
  if (size >= word)
    text.append(std::to_string(static_cast<std::uint64_t>(size / word)))
        .append(word_digits - low.size(), '0');
  return Number::parse(text.append(low).append("e").append(std::to_string(exponent)));
}

}  // namespace perron::checker
