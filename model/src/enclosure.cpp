#include "perron/model/enclosure.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "perron/model/ieee.hpp"

namespace perron::inline model {
namespace {

constexpr int all_digits = 17;

bool ends_meet(double lower, double upper, double tolerance) {
  return lower == upper || upper - lower <= tolerance * std::min(std::abs(lower), std::abs(upper));
}

/// mantissa · 2^exponent as the nearest double, or the next one towards `side` that is not short of it.
double to_plain(double mantissa, std::int64_t exponent, int side) {
  const int power = static_cast<int>(std::clamp<std::int64_t>(exponent, -4000, 4000));
  const double plain = std::ldexp(mantissa, power);
  const double back = std::ldexp(plain, -power);
  const bool is_short = side > 0 ? back < mantissa : side < 0 && back > mantissa;
  return is_short ? std::nextafter(plain, side * HUGE_VAL) : plain;
}

/// As printf's %g, or with the fewest digits that identify the double.
std::string plain_decimal(double number, int digits) {
  std::array<char, 32> text{};
  const auto end = digits == all_digits
                       ? std::to_chars(text.begin(), text.end(), number)
                       : std::to_chars(text.begin(), text.end(), number, std::chars_format::general, digits);
  return {text.data(), end.ptr};
}

/// Before it is rounded to its digits, the number is moved towards `side` by more than the error of its
/// conversion, and of printing all digits.
std::string to_decimal(double mantissa, std::int64_t exponent, int side, int digits = all_digits) {
  if (mantissa == 0) return "0";
  if (ieee::is_infinite(mantissa)) return mantissa > 0 ? "1e999" : "-1e999";
  if (exponent == 0) {
    const bool prints_exactly = std::abs(mantissa) < 1e6 && std::floor(mantissa * 1024) == mantissa * 1024;
    if (side == 0 || prints_exactly) return plain_decimal(mantissa, digits);
    const double moved = std::nextafter(mantissa, side * HUGE_VAL);
    return ieee::is_infinite(moved) ? to_decimal(moved, 0, 0) : plain_decimal(moved, digits);
  }
  const long double logarithm = std::log10(static_cast<long double>(std::abs(mantissa))) +
                                static_cast<long double>(exponent) * std::log10(2.0L);
  const long double doubt =
      (std::abs(logarithm) + 400) * 16 * std::numeric_limits<long double>::epsilon() + 0x1p-50L;
  auto power = static_cast<std::int64_t>(std::floor(logarithm));
  const long double scaled = std::pow(10.0L, logarithm - static_cast<long double>(power));
  const auto moved = static_cast<double>(scaled * (1 + (mantissa > 0 ? side : -side) * doubt));
  std::string leading = plain_decimal(moved, digits);
  if (leading == "10") {
    leading = "1";
    ++power;
  }
  return (mantissa < 0 ? "-" : "") + leading + (power < 0 ? "e" : "e+") + std::to_string(power);
}

}  // namespace

bool Enclosure::is_within(double tolerance) const {
  const IeeeMode mode;
  return ends_meet(lower, upper, tolerance);
}

Enclosure Enclosure::in_doubles() const {
  if (exponent == 0) return *this;
  const IeeeMode mode;
  return {to_plain(value, exponent, 0), to_plain(lower, exponent, -1), to_plain(upper, exponent, 1)};
}

std::string Enclosure::value_text() const {
  const IeeeMode mode;
  return to_decimal(value, exponent, 0);
}

std::string Enclosure::lower_text() const {
  const IeeeMode mode;
  return to_decimal(lower, exponent, -1);
}

std::string Enclosure::upper_text() const {
  const IeeeMode mode;
  return to_decimal(upper, exponent, 1);
}

std::string Enclosure::sure_text(int most_digits) const {
  const IeeeMode mode;
  const auto text = [this](double end, int side, int digits) {
    if (ieee::is_infinite(end)) return std::string(end > 0 ? "infinity" : "-infinity");
    return to_decimal(end, exponent, exponent == 0 ? 0 : side, digits);
  };
  for (int digits = std::min(most_digits, all_digits - 1); digits >= 2; --digits) {
    if (std::string sure = text(lower, -1, digits); sure == text(upper, 1, digits)) return sure;
  }
  // Rounding to three digits moves an end by at most 1 part in 200.
  const auto outward = [&](double end, int side) {
    const bool is_whole = exponent == 0 && std::abs(end) < 1000 && std::floor(end) == end;
    return text(is_whole ? end : end * (1 + (end > 0 ? side : -side) / 190.0), side, 3);
  };
  return "[" + outward(lower, -1) + ", " + outward(upper, 1) + "]";
}

Enclosure Enclosures::operator[](Count position) const {
  const auto found =
      std::ranges::lower_bound(beyond_doubles, position, {}, &std::pair<Count, Enclosure>::first);
  if (found != beyond_doubles.end() && found->first == position) return found->second;
  return {value[position], lower[position], upper[position]};
}

void Enclosures::push_back(const Enclosure& entry) {
  if (entry.exponent != 0) beyond_doubles.emplace_back(size(), entry);
  const Enclosure plain = entry.in_doubles();
  value.push_back(plain.value);
  lower.push_back(plain.lower);
  upper.push_back(plain.upper);
}

bool Enclosures::is_within(double tolerance) const {
  const IeeeMode mode;
  auto beyond = beyond_doubles.begin();
  for (Count position = 0; position < size(); ++position) {
    const bool is_beyond = beyond != beyond_doubles.end() && beyond->first == position;
    if (!(is_beyond ? ends_meet(beyond->second.lower, beyond->second.upper, tolerance)
                    : ends_meet(lower[position], upper[position], tolerance)))
      return false;
    if (is_beyond) ++beyond;
  }
  return true;
}

}  // namespace perron::inline model
