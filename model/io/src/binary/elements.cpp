#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <limits>

#include "binary/npy_header.hpp"
#include "exact_sum.hpp"

namespace perron::io {
namespace {

enum class Half : std::uint16_t {};
enum class Truth : std::uint8_t {};

template <class T>
T load(const char* bytes, bool swapped) {
  T value;
  if constexpr (sizeof(T) == 4 || sizeof(T) == 8) {
    std::conditional_t<sizeof(T) == 4, std::uint32_t, std::uint64_t> bits = 0;
    std::memcpy(&bits, bytes, sizeof(T));
    if (swapped) bits = sizeof(T) == 4 ? __builtin_bswap32(bits) : __builtin_bswap64(bits);
    std::memcpy(&value, &bits, sizeof(T));
  } else {
    std::array<char, sizeof(T)> copy{};
    std::memcpy(copy.data(), bytes, sizeof(T));
    if (swapped) std::ranges::reverse(copy);
    std::memcpy(&value, copy.data(), sizeof(T));
  }
  return value;
}

/// Calls `use` with a value of the C++ type that matches an element, or a complex element's half.
template <class Use>
void with_integer_type(const ElementType& type, const Use& use) {
  const bool is_signed = type.kind == 'i';
  if (type.size == 1) return is_signed ? use(std::int8_t{}) : use(std::uint8_t{});
  if (type.size == 2) return is_signed ? use(std::int16_t{}) : use(std::uint16_t{});
  if (type.size == 4) return is_signed ? use(std::int32_t{}) : use(std::uint32_t{});
  return is_signed ? use(std::int64_t{}) : use(std::uint64_t{});
}

template <class Use>
void with_number_type(const ElementType& type, const Use& use) {
  if (type.kind == 'b') return use(Truth{});
  if (type.kind == 'i' || type.kind == 'u') return with_integer_type(type, use);
  const std::size_t size = type.kind == 'c' ? type.size / 2 : type.size;
  if (size == 2) return use(Half{});
  if (size == 4) return use(0.0F);
  return size == 8 ? use(0.0) : use(0.0L);
}

/// The element as a double, which is exact unless it is a long double or a 64-bit integer.
template <class T>
double double_of(T value) {
  if constexpr (std::is_same_v<T, Truth>) {
    return value == Truth{} ? 0 : 1;
  } else if constexpr (std::is_same_v<T, Half>) {
    const auto bits = static_cast<int>(value);
    const int exponent = bits >> 10 & 31;
    const int fraction = bits & 1023;
    double size = std::ldexp(exponent == 0 ? 2 * fraction : fraction + 1024, exponent - 25);
    if (exponent == 31) size = fraction == 0 ? std::numeric_limits<double>::infinity() : std::nan("");
    return bits >> 15 == 0 ? size : -size;
  } else {
    return static_cast<double>(value);
  }
}

template <class T>
Number element_number(T value) {
  if constexpr (std::is_same_v<T, long double>) return exact_number(value);
  if constexpr (std::is_integral_v<T> && sizeof(T) == 8) {
    if (std::abs(double_of(value)) >= 0x1p53) return Number::parse(std::to_string(value));
  }
  return double_of(value);
}

}  // namespace

void append_elements(const ElementType& type, const char* bytes, std::size_t count, NumbersBuilder& numbers) {
  with_number_type(type, [&]<class T>(T /*tag*/) {
    constexpr bool may_round = std::is_same_v<T, long double> || (std::is_integral_v<T> && sizeof(T) == 8);
    const bool swapped = type.swapped;
    if (type.kind == 'c') {
      for (std::size_t at = 0; at < count; ++at) {
        if (element_number(load<T>(bytes + (2 * at + 1) * sizeof(T), swapped)).value() != 0) {
          throw InputError("the array has complex entries; save their real parts or their moduli");
        }
        numbers.push(element_number(load<T>(bytes + 2 * at * sizeof(T), swapped)));
      }
      return;
    }
    const std::size_t first = numbers.size();
    const std::span<double> values = numbers.extend(count);
    for (std::size_t at = 0; at < count; ++at)
      values[at] = double_of(load<T>(bytes + at * sizeof(T), swapped));
    for (std::size_t at = 0; may_round && at < count; ++at) {
      if (std::is_integral_v<T> && std::abs(values[at]) < 0x1p53) continue;
      numbers.set(first + at, element_number(load<T>(bytes + at * sizeof(T), swapped)));
    }
  });
}

void convert_integers(const ElementType& type, const char* bytes, std::span<Count> integers) {
  with_integer_type(type, [&]<class T>(T /*tag*/) {
    const bool swapped = type.swapped;
    for (std::size_t at = 0; at < integers.size(); ++at)
      integers[at] = static_cast<Count>(load<T>(bytes + at * sizeof(T), swapped));
  });
}

}  // namespace perron::io
