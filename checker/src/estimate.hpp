// What the quick path's sums are made of. estimate.cpp accounts for their errors.
#pragma once

#include <bit>
#include <limits>

#include "perron/checker/products.hpp"

namespace perron::checker {

__extension__ using Wide = unsigned __int128;

inline Estimate normalised(std::uint64_t mantissa, std::int64_t exponent) {
  if (mantissa == 0) return {};
  const int spare = std::countl_zero(mantissa);
  return {mantissa << spare, exponent - spare};
}

/// The leading 64 bits of a number that is 0 or at least 2^64.
inline Estimate leading_bits(Wide number, std::int64_t exponent) {
  const auto excess = std::bit_width(static_cast<std::uint64_t>(number >> 64));
  return {static_cast<std::uint64_t>(number >> excess), exponent + static_cast<std::int64_t>(excess)};
}

/// The size of a finite double, from its bits.
inline Estimate from_bits(std::uint64_t bits) {
  const auto biased = static_cast<std::int64_t>((bits >> 52) & 0x7ff);
  if (biased == 0) return normalised(bits << 1, -1075);
  return {(bits << 11) | (std::uint64_t{1} << 63), biased - 1086};
}

/// From its bits. A number is 0 exactly if its double is.
inline bool is_zero(double value) { return std::bit_cast<std::uint64_t>(value) << 1 == 0; }

/// The size of a number.
Estimate estimate_of(const ExactValue& value);

class EstimatedSum {
 public:
  /// Adds the product of two estimates that are not 0.
  void add(const Estimate& left, const Estimate& right) {
    // The largest term is between 2^94 and 2^96 units. So 2^32 terms fit, and each loses less than a unit.
    constexpr int headroom = 32;
    const std::int64_t exponent = left.exponent + right.exponent;
    if (exponent + headroom > unit_) {
      sum_ = shifted_down(sum_, exponent + headroom - unit_);
      unit_ = exponent + headroom;
    }
    sum_ += shifted_down(Wide{left.mantissa} * right.mantissa, unit_ - exponent);
  }
  Estimate total() const { return sum_ == 0 ? Estimate{} : leading_bits(sum_, unit_); }

 private:
  static Wide shifted_down(Wide number, std::int64_t shift) { return shift < 128 ? number >> shift : 0; }

  Wide sum_ = 0;
  std::int64_t unit_ = std::numeric_limits<std::int64_t>::min() / 2;
};

}  // namespace perron::checker
