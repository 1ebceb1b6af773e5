// Between exact numbers and enclosures, always outward.
#pragma once

#include "perron/perron.hpp"

namespace perron::front {

using checker::Rational;

Enclosure enclosure_of(const Bounds& bounds);
/// The enclosure must be finite.
Bounds bounds_of(const Enclosure& enclosure);
/// For a vector with the sum 1, whose zeros are exact.
Enclosures shares_of(std::span<const Rational> lower, std::span<const Rational> upper);

inline Rational absolute(const Rational& number) { return number.sign() < 0 ? -number : number; }
inline Bounds moved_by(const Bounds& bounds, const Rational& amount) {
  return {bounds.lower + amount, bounds.upper ? std::optional(*bounds.upper + amount) : std::nullopt};
}
inline bool contains(const Bounds& bounds, const Rational& number) {
  return bounds.lower <= number && (!bounds.upper || number <= *bounds.upper);
}

}  // namespace perron::front
