// Vectors and logarithms of Wide numbers.
#pragma once

#include <span>
#include <vector>

#include "wide.hpp"

namespace perron::fast::eigen {

using WideVector = std::vector<Wide>;

/// A vector is kept in plain doubles while its entries are at least this, the largest being in [1, 2].
inline constexpr double smallest_plain_entry = 0x1p-900;

/// Scales by a power of two, so that the largest entry is in [1, 2), with exponents only if they are needed.
void store_normalised(std::span<const Wide> values, ScaledVector& vector);
void load(const ScaledVector& vector, WideVector& values);

/// log(a / b) for positive numbers.
double log_ratio(Wide a, Wide b);
/// value · exp(logarithm).
Wide times_exp(Wide value, double logarithm);

/// value / 2^exponent as a double, which may be 0 or infinite.
inline double scaled_down(Wide value, std::int64_t exponent) {
  return Wide(value.mantissa(), value.exponent() - exponent).nearest();
}

}  // namespace perron::fast::eigen
