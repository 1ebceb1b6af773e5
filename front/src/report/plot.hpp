// Curves on a pair of axes.
#pragma once

#include "html.hpp"

namespace perron::front::html {

struct Series {
  const char* name;
  const char* colour;
  std::vector<std::pair<Wide, Wide>> points;  ///< From left to right.
  bool is_mark = false;                       ///< A ring, from which a dashed line drops to the axis.
};

/// By increasing value.
using Ticks = std::vector<std::pair<Wide, std::string>>;

/// The horizontal one.
struct Axis {
  const char* name;
  Wide first;
  Wide last;  ///< Above `first`.
  Ticks ticks;
};

/// At round numbers, from at most `low` to at least `high`. There are two or more.
Ticks ticks_around(Wide low, Wide high);
/// The first and the last of `heights` are the ends of the vertical axis.
std::string plot(const std::vector<Series>& all, const Ticks& heights, const Axis& axis);

}  // namespace perron::front::html
