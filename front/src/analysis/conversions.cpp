#include "analysis/conversions.hpp"

#include <algorithm>
#include <cmath>

namespace perron::front {

Enclosure enclosure_of(const Bounds& bounds) {
  if (!bounds.upper) return {bounds.lower_double(), bounds.lower_double(), HUGE_VAL};
  const Rational size = std::max(absolute(bounds.lower), absolute(*bounds.upper));
  const std::int64_t exponent = size.sign() == 0 || std::abs(size.magnitude()) < 1000 ? 0 : size.magnitude();
  const Bounds scaled{bounds.lower * Rational(1, -exponent), *bounds.upper * Rational(1, -exponent)};
  const Rational middle = (scaled.lower + *scaled.upper) * Rational(1, -1);
  const double below = Bounds{middle}.lower_double();
  const double above = std::nextafter(below, HUGE_VAL);
  const bool is_below_nearer = middle * 2 <= Rational::of(Number(below)) + Rational::of(Number(above));
  return {is_below_nearer ? below : above, scaled.lower_double(), scaled.upper_double(), exponent};
}

Bounds bounds_of(const Enclosure& enclosure) {
  const Rational scale(1, enclosure.exponent);
  return {Rational::of(Number(enclosure.lower)) * scale, Rational::of(Number(enclosure.upper)) * scale};
}

Enclosures shares_of(std::span<const Rational> lower, std::span<const Rational> upper) {
  const bool is_single =
      std::ranges::count_if(upper, [](const Rational& end) { return end.sign() != 0; }) == 1;
  Enclosures shares;
  for (std::size_t at = 0; at < lower.size(); ++at) {
    shares.push_back(is_single && upper[at].sign() != 0
                         ? Enclosure{1, 1, 1}
                         : enclosure_of({lower[at], std::min(upper[at], Rational(1))}));
  }
  return shares;
}

}  // namespace perron::front
