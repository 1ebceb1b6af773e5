#include "colour_scale.hpp"

#include <array>
#include <cmath>

namespace perron::front::html {

ColourScale::ColourScale(const std::vector<Wide>& values) {
  constexpr int most_decades = 16;
  std::vector<Wide> sizes;
  for (const Wide value : values) {
    if (value == 0) continue;
    (value > 0 ? has_positive_ : has_negative_) = true;
    sizes.push_back(std::abs(value));
  }
  if (sizes.empty()) return;
  std::ranges::sort(sizes);
  if (sizes.back() <= 100 * sizes[sizes.size() / 10]) {
    const Wide step = round_above(sizes.back() / 10);
    top_ = step * std::ceil(sizes.back() / step - 1e-9L);
    return;
  }
  top_ = round_above(sizes.back());
  // The margin keeps a power of ten that was rounded from adding a decade.
  const auto spanned = static_cast<int>(std::ceil(std::log10(top_) - std::log10(sizes.front()) - 1e-9L));
  decades_ = std::min(spanned, most_decades);
  is_cut_ = spanned > most_decades;
}

int ColourScale::shade(Wide value) const {
  if (value == 0) return 0;
  const Wide ratio = std::abs(value) / top_;
  const Wide share = is_logarithmic() ? 1 + std::log10(ratio) / decades_ : ratio;
  const auto depth = static_cast<int>(std::clamp<Wide>(std::ceil(share * shades), 1, shades));
  return value > 0 ? depth : -depth;
}

std::string ColourScale::colour(int shade) {
  using Stops = std::array<std::array<int, 3>, 3>;
  constexpr Stops blue{{{214, 230, 245}, {84, 150, 208}, {10, 45, 104}}};
  constexpr Stops orange{{{253, 226, 196}, {236, 132, 48}, {122, 42, 4}}};
  if (shade == 0) return "#f6f7f9";
  const Stops& stops = shade > 0 ? blue : orange;
  const double place = 2.0 * (std::abs(shade) - 1) / (shades - 1);
  const int stop = place < 1 ? 0 : 1;
  const auto channel = [&](int at) {
    return std::lround(stops[stop][at] + (place - stop) * (stops[stop + 1][at] - stops[stop][at]));
  };
  return cat("rgb(", channel(0), ",", channel(1), ",", channel(2), ")");
}

std::string ColourScale::ramp(int sign) const {
  std::string markup = cat("<div><svg viewBox='0 0 ", shades, " 1' preserveAspectRatio='none' ",
                           "shape-rendering='crispEdges'>");
  for (int at = 0; at < shades; ++at)
    markup +=
        cat("<rect x='", at, "' width='1' height='1' fill='", colour(sign > 0 ? at + 1 : at - shades), "'/>");
  const auto tick = [&](Wide share) {
    return number(sign * top_ * (is_logarithmic() ? std::pow(10.0L, (share - 1) * decades_) : share),
                  is_logarithmic() ? 2 : 3);
  };
  Names ticks{is_logarithmic() ? tick(0) : sign > 0 ? "&gt; 0" : "&lt; 0", tick(0.5), tick(1)};
  if (is_cut_) ticks[0].insert(0, sign > 0 ? "≤ " : "≥ ");
  if (sign < 0) std::swap(ticks[0], ticks[2]);
  markup += "</svg><p>";
  for (const std::string& text : ticks) markup += cat("<span>", text, "</span>");
  return markup + "</p></div>";
}

std::string ColourScale::legend() const {
  return cat("<div class='legend'>", has_negative_ ? ramp(-1) : "",
             "<div class='zero'><svg><rect width='100%' height='100%' stroke='#aab2bd' fill='", colour(0),
             "'/></svg>0</div>", has_positive_ ? ramp(1) : "", "</div>");
}

}  // namespace perron::front::html
