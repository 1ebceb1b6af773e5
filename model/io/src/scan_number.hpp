// The quick way through the numbers that make up nearly all of a large file. Number::parse takes the rest.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>

#include "perron/model/number.hpp"
#include "words.hpp"

namespace perron::io {

/// The nearest double to a decimal that scan_number has checked.
double nearest_double(const char* first, const char* last, char point);

/// Appends a run of digits to `value`, which wraps if there are too many.
inline const char* scan_digits(const char* at, const char* end, std::uint64_t& value) {
  std::uint64_t sum = value;
  for (; at != end && is_digit(*at); ++at) sum = sum * 10 + static_cast<unsigned>(*at - '0');
  value = sum;
  return at;
}

/// The length of the run of digits that begins eight bytes, and its value if that is below 8. It has no
/// branch, which would be missed at the end of each number.
inline std::pair<int, std::uint64_t> scan_short_digits(const char* at) {
  constexpr std::uint64_t ones = 0x0101010101010101;
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, at, 8);
  if constexpr (std::endian::native == std::endian::big) bytes = __builtin_bswap64(bytes);
  bytes ^= ones * '0';
  const int length = std::countr_zero((bytes | (bytes + ones * (0x80 - 10))) & ones * 0x80) / 8;
  // Neighbouring digits are joined, then pairs, then fours.
  bytes = bytes << 8 << (56 - 8 * (length & 7));
  bytes = (bytes * 10 + (bytes >> 8)) & 0x00ff00ff00ff00ff;
  bytes = (bytes * 100 + (bytes >> 16)) & 0x0000ffff0000ffff;
  return {length, (bytes * 10000 + (bytes >> 32)) & 0xffffffff};
}

/// Reads an unsigned decimal of moderate size and at most 19 digits, and returns its end. Returns null if
/// anything else begins here. What follows the number is for the caller to judge.
[[gnu::always_inline]] inline const char* scan_number(const char* first, const char* end, char point,
                                                      Number& number) {
  static constexpr std::array<double, 23> powers = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  constexpr std::ptrdiff_t most_digits = 19;
  constexpr std::ptrdiff_t most_exponent = 280;
  std::uint64_t mantissa = 0;
  const char* at = scan_digits(first, end, mantissa);
  std::ptrdiff_t digits = at - first;
  std::ptrdiff_t exponent = 0;
  if (at != end && *at == point) {
    const char* fraction = at + 1;
    at = scan_digits(fraction, end, mantissa);
    exponent = fraction - at;
    digits -= exponent;
  }
  if (digits == 0 || digits > most_exponent) return nullptr;
  if (digits > most_digits) {
    for (const char* zero = first; zero != at && (*zero == '0' || *zero == point); ++zero) {
      if (*zero == '0') --digits;
    }
    if (digits > most_digits) return nullptr;
  }
  if (at != end && (*at == 'e' || *at == 'E')) {
    const bool negative = ++at != end && *at == '-';
    if (at != end && (negative || *at == '+')) ++at;
    std::uint64_t power = 0;
    const char* last = scan_digits(at, end, power);
    if (last == at || last - at > 3) return nullptr;
    at = last;
    exponent += negative ? -static_cast<int>(power) : static_cast<int>(power);
    if (exponent < -most_exponent || exponent > most_exponent) return nullptr;
  }
  // One operation on two exact doubles rounds correctly.
  const bool simple = mantissa >> 53 == 0 && exponent <= 0 && exponent > -std::ssize(powers);
  const double value = simple ? static_cast<double>(static_cast<std::int64_t>(mantissa)) / powers[-exponent]
                              : nearest_double(first, at, point);
  number = Number::decimal(value, mantissa, static_cast<int>(exponent));
  return at;
}

/// A whole text that scan_number() reads, with or without a minus before it.
std::optional<Number> plain_number(std::string_view text, char point);
/// Number::parse, with a clear cause for the words that stand for a missing or infinite value.
Number parse_number(std::string_view text);
/// "NA", "NaN", "Inf", "#DIV/0!" and their like.
bool is_non_number(std::string_view text);
/// The cause to give for a negative entry.
std::string negative_entry(std::string_view text);

}  // namespace perron::io
