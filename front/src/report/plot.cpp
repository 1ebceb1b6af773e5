#include "plot.hpp"

#include <cmath>

namespace perron::front::html {

Ticks ticks_around(Wide low, Wide high) {
  const Wide size = std::max(std::abs(low), std::abs(high));
  const Wide spacing = size == 0 ? 1 : round_above(std::max((high - low) / 5, size * 1e-9L));
  const Wide first = std::floor(low / spacing);
  Ticks ticks;
  while (ticks.size() < 2 || ticks.back().first < high) {
    const Wide value = (first + std::ssize(ticks)) * spacing;
    ticks.emplace_back(value, number(value, 11));
  }
  return ticks;
}

std::string plot(const std::vector<Series>& all, const Ticks& heights, const Axis& axis) {
  constexpr int right = 460;
  constexpr int top = 28;
  constexpr int bottom = 180;
  const auto width_of = [](std::string_view text) { return 7 * static_cast<int>(text.size()); };
  int left = 0;
  for (const auto& [value, text] : heights) left = std::max(left, width_of(text) + 14);
  const int margin = std::max(8, axis.ticks.empty() ? 0 : width_of(axis.ticks.back().second) / 2 - 8);
  const auto x = [&](Wide value) {
    return left + 8 + (right - left - 8 - margin) * (value - axis.first) / (axis.last - axis.first);
  };
  const auto y = [&](Wide value) {
    return bottom -
           (bottom - top) * (value - heights.front().first) / (heights.back().first - heights.front().first);
  };
  std::string markup =
      cat("<div><svg class='plot' viewBox='0 0 472 216' role='img' aria-label='", all[0].name, "'>");
  for (const auto& [value, text] : heights) {
    markup += cat("\n<path stroke='#e3e7eb' d='M", left, " ", y(value), "H", right,
                  "'/><text text-anchor='end' x='", left - 6, "' y='", y(value) + 4, "'>", text, "</text>");
  }
  markup += "<g text-anchor='middle'>";
  for (const auto& [value, text] : axis.ticks)
    markup += cat("<text x='", x(value), "' y='", bottom + 17, "'>", text, "</text>");
  markup += cat("<text x='", (left + right) / 2, "' y='", bottom + 33, "'>", axis.name, "</text></g>");
  int key = all.size() > 3 ? 0 : left;
  for (const Series& series : all) {
    markup += cat("\n<g fill='", series.colour, "'><text x='", key, "' y='13'>", series.is_mark ? "○ " : "● ",
                  series.name, "</text>");
    key += width_of(series.name) + 24;
    std::string line;
    for (const auto& [along, value] : series.points) {
      line += cat(x(along), ",", y(value), " ");
      const std::string centre = cat(" cx='", x(along), "' cy='", y(value), "'/>");
      if (series.is_mark) {
        markup +=
            cat("<g class='mark' fill='none' stroke='", series.colour, "'><path stroke-dasharray='3' d='M",
                x(along), " ", y(value), "V", bottom, "'/><circle r='5' stroke-width='2'", centre, "</g>");
      } else if (series.points.size() <= 40) {
        markup += "<circle r='3'" + centre;
      }
    }
    markup += cat("<polyline fill='none' stroke-width='1.6' stroke='", series.colour, "' points='", line,
                  "'/></g>");
  }
  return markup + "</svg></div>";
}

}  // namespace perron::front::html
