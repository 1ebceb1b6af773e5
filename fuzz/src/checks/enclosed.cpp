#include "checks/enclosed.hpp"

#include <cmath>

#include "perron/fuzz/generators.hpp"
#include "perron/reference/eigenvector.hpp"

namespace perron::fuzz {

bool encloses(const Enclosure& enclosure, const reference::FieldElement& numerator,
              const reference::FieldElement& denominator) {
  require(enclosure.lower <= enclosure.value && enclosure.value <= enclosure.upper,
          "a value lies in its enclosure", {enclosure.lower, enclosure.value, enclosure.upper});
  const auto end = [](double mantissa, std::int64_t exponent) {
    return Rational(mantissa) * power(2, static_cast<int>(exponent));
  };
  const Enclosure plain = enclosure.in_doubles();
  for (const bool is_upper : {false, true}) {
    const double mantissa = is_upper ? enclosure.upper : enclosure.lower;
    if (mantissa == (is_upper ? HUGE_VAL : -HUGE_VAL)) continue;
    const Rational own = end(mantissa, enclosure.exponent);
    const int side = is_upper ? 1 : -1;
    const double rounded = is_upper ? plain.upper : plain.lower;
    const Rational printed =
        exact(checker::Rational::parse(is_upper ? enclosure.upper_text() : enclosure.lower_text()));
    require(
        (rounded == side * HUGE_VAL || side * (Rational(rounded) - own) >= 0) && side * (printed - own) >= 0,
        "doubles and decimals are rounded outward");
    if (side * (denominator * own - numerator).sign() < 0) return false;
  }
  return true;
}

bool encloses(const Enclosures& enclosures, const ExactVector& vector) {
  reference::FieldElement total;
  for (const reference::FieldElement& entry : vector) total = total + entry;
  if (enclosures.size() != std::ssize(vector)) return false;
  for (Count at = 0; at < enclosures.size(); ++at) {
    if (!encloses(enclosures[at], vector[at], total)) return false;
  }
  return true;
}

ExactVector selected_vector(const Rows& rows) {
  return reference::selected_eigenvector(matrix_of(rows, static_cast<Index>(rows.size()))).eigenvector;
}

fast::Options draw_unlimited_options(Source& source, const Matrix& matrix) {
  const fast::Options drawn = draw_options(source, Family::single(matrix), Sense::max);
  return {.threads = drawn.threads, .shortcuts = drawn.shortcuts, .eigen_method = drawn.eigen_method};
}

}  // namespace perron::fuzz
