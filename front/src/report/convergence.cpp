// The bounds by iteration, and the gap between them.
#include <cmath>

#include "html.hpp"
#include "perron/model/ieee.hpp"

namespace perron::front::html {
namespace {

constexpr std::size_t most_steps_drawn = 200;
constexpr std::size_t most_steps_listed = 10;

struct Series {
  const char* name;
  const char* colour;
  std::vector<std::pair<Count, Wide>> points;  ///< By iteration.
};

/// By increasing value. The first and the last are the ends of the axis.
using Ticks = std::vector<std::pair<Wide, std::string>>;

/// Evenly spaced, with the first and the last. A solver that takes over counts from 1 again, and here counts
/// on.
std::vector<Step> sample(const std::vector<Step>& steps, std::size_t most) {
  const std::size_t count = std::min(steps.size(), most);
  std::vector<Step> taken;
  Count earlier = 0;
  for (std::size_t at = 0; at < steps.size(); ++at) {
    if (at > 0 && steps[at].iteration <= steps[at - 1].iteration) earlier += steps[at - 1].iteration;
    if (at > 0 && at != taken.size() * (steps.size() - 1) / (count - 1)) continue;
    taken.emplace_back(steps[at]).iteration += earlier;
  }
  return taken;
}

std::string plot(const std::vector<Series>& all, const Ticks& ticks, Count last) {
  constexpr int right = 460;
  constexpr int top = 28;
  constexpr int bottom = 180;
  int left = 0;
  for (const auto& [value, text] : ticks) left = std::max(left, 7 * static_cast<int>(text.size()) + 14);
  const auto x = [&](Count iteration) {
    return left + 8 + Wide{1} * (right - left - 16) * (iteration - 1) / std::max<Count>(last - 1, 1);
  };
  const auto y = [&](Wide value) {
    return bottom -
           (bottom - top) * (value - ticks.front().first) / (ticks.back().first - ticks.front().first);
  };
  std::string markup =
      cat("<div><svg class='plot' viewBox='0 0 472 216' role='img' aria-label='", all[0].name, "'>");
  for (const auto& [value, text] : ticks) {
    markup += cat("\n<path stroke='#e3e7eb' d='M", left, " ", y(value), "H", right,
                  "'/><text text-anchor='end' x='", left - 6, "' y='", y(value) + 4, "'>", text, "</text>");
  }
  markup += "<g text-anchor='middle'>";
  const Count step = std::max<Count>(1, std::llround(round_above(last / 7.0L)));
  for (Count iteration = step; iteration <= last; iteration += step)
    markup += cat("<text x='", x(iteration), "' y='", bottom + 17, "'>", iteration, "</text>");
  markup += cat("<text x='", (left + right) / 2, "' y='", bottom + 33, "'>iteration</text></g>");
  int key = left;
  for (const Series& series : all) {
    markup += cat("\n<g fill='", series.colour, "'><text x='", key, "' y='13'>● ", series.name, "</text>");
    key += 120;
    std::string line;
    for (const auto& [iteration, value] : series.points) {
      line += cat(x(iteration), ",", y(value), " ");
      if (series.points.size() <= 40)
        markup += cat("<circle r='3' cx='", x(iteration), "' cy='", y(value), "'/>");
    }
    markup += cat("<polyline fill='none' stroke-width='1.6' stroke='", series.colour, "' points='", line,
                  "'/></g>");
  }
  return markup + "</svg></div>";
}

std::string bounds_plot(const std::vector<Step>& steps) {
  std::vector<Series> both{{"upper bound", "#c25a0a"}, {"lower bound", "#1f62a8"}};
  Wide low = HUGE_VALL;
  Wide high = -HUGE_VALL;
  for (const Step& step : steps) {
    for (const int side : {0, 1}) {
      const double value = side == 0 ? step.bounds.upper_double() : step.bounds.lower_double();
      if (ieee::is_infinite(value)) continue;
      both[side].points.emplace_back(step.iteration, value);
      low = std::min<Wide>(low, value);
      high = std::max<Wide>(high, value);
    }
  }
  if (low > high) return "";
  const Wide size = std::max(std::abs(low), std::abs(high));
  const Wide spacing = size == 0 ? 1 : round_above(std::max((high - low) / 5, size * 1e-9L));
  const Wide first = std::floor(low / spacing);
  Ticks ticks;
  while (ticks.size() < 2 || ticks.back().first < high) {
    const Wide value = (first + std::ssize(ticks)) * spacing;
    ticks.emplace_back(value, number(value, 11));
  }
  return plot(both, ticks, steps.back().iteration);
}

std::string gap_plot(const std::vector<Step>& steps) {
  Series gaps{"upper − lower, on a logarithmic scale", "#3d4654"};
  Wide low = HUGE_VALL;
  Wide high = -HUGE_VALL;
  for (const Step& step : steps) {
    if (!step.bounds.upper) continue;
    const Wide gap = Bounds{*step.bounds.upper - step.bounds.lower}.lower_double();
    const Wide power = gap > 0 ? std::log10(gap) : -HUGE_VALL;
    gaps.points.emplace_back(step.iteration, power);
    if (gap > 0) low = std::min(low, power);
    high = std::max(high, power);
  }
  if (low > high) return "";
  const auto spacing = static_cast<int>(std::lround(round_above(std::max<Wide>((high - low) / 5, 1))));
  const int first = spacing * static_cast<int>(std::floor(low / spacing));
  Ticks ticks;
  for (int power = first; ticks.size() < 2 || ticks.back().first < high; power += spacing)
    ticks.emplace_back(power, number(std::pow(10.0L, power), 1));
  // Bounds that are equal get a line of their own, below the scale.
  for (auto& [iteration, power] : gaps.points) {
    if (power >= low) continue;
    power = first - spacing;
    if (ticks.front().first > power) ticks.emplace(ticks.begin(), power, "0");
  }
  return plot({gaps}, ticks, steps.back().iteration);
}

Names bounds_row(std::string when, const Bounds& given, std::string changed) {
  const Bounds bounds = given.opened();
  return {std::move(when), bounds.lower_text(12), bounds.upper ? bounds.upper_text(12) : "infinity",
          std::move(changed)};
}

}  // namespace

std::string convergence(const Answer& answer) {
  std::vector<Names> rows{{"iteration", "lower", "upper", "rows changed"}};
  for (const Step& step : sample(answer.trace, most_steps_listed))
    rows.push_back(bounds_row(cat(step.iteration), step.bounds, cat(step.changed_rows)));
  rows.push_back(bounds_row("at the end", answer.bounds, ""));
  std::string plots;
  if (answer.trace.size() > 1) {
    const std::vector<Step> steps = sample(answer.trace, most_steps_drawn);
    plots = cat("<div class='beside'>", bounds_plot(steps), gap_plot(steps), "</div>");
  }
  std::string caption = cat("Each pair of bounds encloses the ",
                            answer.distance            ? "least change"
                            : is_of_one_matrix(answer) ? quantity(answer)
                                                       : "optimum",
                            ".");
  if (answer.trace.size() > most_steps_listed)
    caption += cat(" The table has ", most_steps_listed, " of ",
                   counted(std::ssize(answer.trace), "iteration"), ".");
  return figure("bounds", "Bounds by iteration", plots + table(rows), caption);
}

}  // namespace perron::front::html
