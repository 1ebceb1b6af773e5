// The relative errors: a vector entry 2^-62, a row entry 2^-61, the sum 2^-62, and its last rounding 2^-63.
// A third factor adds 2^-62, and 2^-63 for its product. Together they stay below 2^-59.
#include "estimate.hpp"

#include <algorithm>
#include <array>

#include "perron/model/huge_pages.hpp"

namespace perron::checker {
namespace {

Estimate power_of_ten(std::int32_t exponent) {
  const auto computed = [](std::int32_t power) {
    return Estimate::of(
        Rational::of(ExactValue{.form = ExactValue::Form::decimal, .exponent = power, .mantissa = 1}));
  };
  constexpr std::int32_t reach = 350;  // The table covers the digits of every double.
  static const auto table = [&] {
    std::array<Estimate, 2 * reach + 1> powers;
    for (std::int32_t power = -reach; power <= reach; ++power) powers[power + reach] = computed(power);
    return powers;
  }();
  return std::abs(exponent) <= reach ? table[exponent + reach] : computed(exponent);
}

}  // namespace

Estimate estimate_of(const ExactValue& value) {
  if (value.form == ExactValue::Form::digits) {
    ExactValue size = value;
    size.negative = false;
    return Estimate::of(Rational::of(size));
  }
  if (value.form == ExactValue::Form::binary) return normalised(value.mantissa, value.exponent);
  return normalised(value.mantissa, 0) * power_of_ten(value.exponent);
}

Estimate Estimate::of(const Rational& number) {
  if (number.sign() == 0 || number.small_odd_part() != 0) {
    return normalised(static_cast<std::uint64_t>(number.small_odd_part()), number.exponent());
  }
  mpq_class odd = number.odd_part();
  const std::int64_t scale = 66 - (number.magnitude() - number.exponent());
  (scale < 0 ? odd.get_den() : odd.get_num()) <<= std::abs(scale);
  const mpz_class quotient = odd.get_num() / odd.get_den();  // Of 66 or 67 bits.
  const auto excess = static_cast<std::int64_t>(mpz_sizeinbase(quotient.get_mpz_t(), 2)) - 64;
  return {mpz_class(quotient >> excess).get_ui(), number.exponent() - scale + excess};
}

Estimate operator*(const Estimate& left, const Estimate& right) {
  return leading_bits(Wide{left.mantissa} * right.mantissa, left.exponent + right.exponent);
}

bool surely_less(const Estimate& left, const Estimate& right) {
  if (left.mantissa == 0 || right.mantissa == 0) return right.mantissa != 0;
  const std::int64_t gap = right.exponent - left.exponent;
  if (gap < 0 || gap > 1) return gap > 1;
  constexpr int error = 1 << (64 - 59);
  return Wide{left.mantissa} + error < Wide{right.mantissa} << gap;
}

EstimatedVector::EstimatedVector(Index dimension) {
  reserve_large(entries_, dimension);
  entries_.resize(dimension);
}

void EstimatedVector::set(Index column, const Rational& value, Index level) {
  const Estimate estimate = Estimate::of(value);
  entries_[column] = {estimate.mantissa, static_cast<std::int32_t>(estimate.exponent), level};
}

template <class ColumnOf, class ValueOf>
EstimatedVector::Product EstimatedVector::accumulate(Index size, const ColumnOf& column_of,
                                                     const ValueOf& value_of, Index level) const {
  EstimatedSum sum;
  std::optional<Index> above;
  for (Index entry = 0; entry < size; ++entry) {
    const Estimate value = value_of(entry);
    const Index column = column_of(entry);
    const Entry& weight = entries_[column];
    if (value.mantissa == 0) continue;
    if (weight.level > level) above = column;
    if (weight.level != level || weight.mantissa == 0) continue;
    sum.add(value, {weight.mantissa, weight.exponent});
  }
  return {sum.total(), above};
}

EstimatedVector::Product EstimatedVector::product(const AnyRow& row, Index level) const {
  if (const SparseList<Rational>* list = row.listed) {
    return accumulate(
        static_cast<Index>(list->index.size()), [list](Index entry) { return list->index[entry]; },
        [list](Index entry) { return Estimate::of(list->value[entry]); }, level);
  }
  const Row stored = row.stack->row(row.position);
  // Columns may scatter over a vector that no cache holds, so the entries of those a little further on in the
  // stack are fetched early.
  constexpr Index ahead = 32;
  const Count first = row.stack->start(row.position);
  const bool fetch =
      stored.columns != nullptr && first + stored.size + ahead <= row.stack->start(row.stack->rows());
  const auto column_of = [&](Index entry) {
    if (fetch) __builtin_prefetch(&entries_[(stored.columns + entry)[ahead]]);
    return stored.column(entry);
  };
  const Numbers& numbers = row.stack->entries();
  if (numbers.is_rounded()) {
    return accumulate(
        stored.size, column_of, [&](Index entry) { return estimate_of(numbers.exact(first + entry)); },
        level);
  }
  return accumulate(
      stored.size, column_of,
      [&stored](Index entry) { return from_bits(std::bit_cast<std::uint64_t>(stored.values[entry])); },
      level);
}

}  // namespace perron::checker
