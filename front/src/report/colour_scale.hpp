#pragma once

#include "html.hpp"

namespace perron::front::html {

/// Blue for positive numbers and orange for negative ones, darker with their size.
class ColourScale {
 public:
  static constexpr int shades = 20;

  /// It is logarithmic if a tenth of the values that are not 0 are two decades below the largest.
  explicit ColourScale(const std::vector<Wide>& values);

  bool is_logarithmic() const { return decades_ > 0; }
  /// From -shades to shades. Only 0 has the shade 0.
  int shade(Wide value) const;
  static std::string colour(int shade);
  static bool is_dark(int shade) { return std::abs(shade) > shades / 2 + 1; }
  std::string legend() const;

 private:
  std::string ramp(int sign) const;

  Wide top_ = 1;
  int decades_ = 0;
  bool is_cut_ = false;  ///< Some values lie below the lowest decade.
  bool has_positive_ = false;
  bool has_negative_ = false;
};

}  // namespace perron::front::html
