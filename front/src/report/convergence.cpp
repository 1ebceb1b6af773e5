// The bounds by iteration, and the gap between them.
#include <cmath>

#include "perron/model/ieee.hpp"
#include "plot.hpp"

namespace perron::front::html {
namespace {

constexpr std::size_t most_steps_drawn = 200;
constexpr std::size_t most_steps_listed = 10;

/// Evenly spaced, with the first and the last. A solver that takes over counts from 1 again, and here counts
/// on. An allocation has one solver, which may take several steps in one box.
std::vector<Step> sample(const Answer& answer, std::size_t most) {
  const std::vector<Step>& steps = answer.trace;
  const std::size_t count = std::min(steps.size(), most);
  std::vector<Step> taken;
  Count earlier = 0;
  for (std::size_t at = 0; at < steps.size(); ++at) {
    if (at > 0 && !answer.allocation && steps[at].iteration <= steps[at - 1].iteration)
      earlier += steps[at - 1].iteration;
    if (at > 0 && at != taken.size() * (steps.size() - 1) / (count - 1)) continue;
    taken.emplace_back(steps[at]).iteration += earlier;
  }
  return taken;
}

Axis iterations_of(const std::vector<Step>& steps) {
  const Count first = std::min<Count>(steps.front().iteration, 1);
  const Count last = std::max(steps.back().iteration, first + 1);
  Axis axis{"iteration", Wide{1} * first, Wide{1} * last};
  const Count step = std::max<Count>(1, std::llround(round_above(last / 7.0L)));
  for (Count iteration = step; iteration <= last; iteration += step)
    axis.ticks.emplace_back(iteration, cat(iteration));
  return axis;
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
  return low > high ? "" : plot(both, ticks_around(low, high), iterations_of(steps));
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
  return plot({gaps}, ticks, iterations_of(steps));
}

Names bounds_row(std::string when, const Bounds& given, std::string changed) {
  const Bounds bounds = given.opened();
  return {std::move(when), bounds.lower_text(12), bounds.upper ? bounds.upper_text(12) : "infinity",
          std::move(changed)};
}

}  // namespace

std::string convergence(const Answer& answer) {
  std::vector<Names> rows{{"iteration", "lower", "upper", "rows changed"}};
  for (const Step& step : sample(answer, most_steps_listed))
    rows.push_back(bounds_row(cat(step.iteration), step.bounds, cat(step.changed_rows)));
  rows.push_back(bounds_row("at the end", answer.bounds, ""));
  if (answer.allocation) {
    for (Names& row : rows) row.pop_back();
  }
  std::string plots;
  if (answer.trace.size() > 1) {
    const std::vector<Step> steps = sample(answer, most_steps_drawn);
    plots = cat("<div class='beside'>", bounds_plot(steps), gap_plot(steps), "</div>");
  }
  std::string caption = cat("Each pair of bounds encloses the ",
                            answer.distance            ? "least change"
                            : is_of_one_matrix(answer) ? quantity(answer)
                                                       : "optimum",
                            ".");
  if (answer.allocation) {
    caption = cat("An iteration is a box of the search",
                  answer.allocation->frontier.empty() ? "" : ", and those of the frontier are left out",
                  ". Only the bounds at the end have been checked.");
  }
  if (answer.trace.size() > most_steps_listed)
    caption += cat(" The table has ", most_steps_listed, " of ",
                   counted(std::ssize(answer.trace), answer.allocation ? "step" : "iteration"), ".");
  return figure("bounds", "Bounds by iteration", plots + table(rows), caption);
}

}  // namespace perron::front::html
