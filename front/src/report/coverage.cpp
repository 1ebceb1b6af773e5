// An allocation: each group's coverage, and the frontier.
#include <cmath>

#include "perron/model/ieee.hpp"
#include "plot.hpp"

namespace perron::front::html {
namespace {

constexpr std::size_t most_groups_drawn = 90;
constexpr std::size_t most_budgets_drawn = 200;
constexpr std::size_t most_budgets_listed = 6;

/// A share that is not whole never reads as 100%.
std::string percentage(double share) {
  return number(share < 1 ? std::min(100 * share, 99.99) : 100, 4) + "%";
}

std::string group_bars(const Answer& answer, std::span<const Index> groups) {
  const Allocation& allocation = *answer.allocation;
  std::string equal;
  if (has_equal_coverage(answer)) {
    const std::string at = percentage(allocation.equal_coverage.share);
    equal = cat("<line x1='", at, "' x2='", at, "' y1='-2' y2='18'/>");
  }
  std::string markup =
      "<table "
      "class='bars'><thead><tr><th>group</th><td></td><td>covered</td><td>cost</td></tr></thead><tbody>";
  for (const Index group : groups) {
    const std::string share = percentage(allocation.coverage[group].value());
    markup += cat("\n<tr><th>", label(answer.problem().set_labels(), group),
                  "</th><td><svg><rect height='16' width='", share, "'/>", equal, "</svg></td><td>", share,
                  "</td><td>", amount(allocation.group_cost[group]), "</td></tr>");
  }
  return markup + "</tbody></table>";
}

/// Evenly spaced, with the first and the last.
std::vector<const FrontierPoint*> some_points(const std::vector<FrontierPoint>& all, std::size_t most) {
  const std::size_t count = std::min(all.size(), most);
  std::vector<const FrontierPoint*> taken;
  taken.reserve(count);
  for (std::size_t at = 0; at < count; ++at)
    taken.push_back(&all[at == 0 ? 0 : at * (all.size() - 1) / (count - 1)]);
  return taken;
}

std::string frontier_plot(const Answer& answer, bool has_met) {
  const Allocation& allocation = *answer.allocation;
  Series found{has_met ? "least radius" : "best so far", "#1f62a8"};
  Series floor{"lower bound", "#8a93a1"};
  for (const FrontierPoint* point : some_points(allocation.frontier, most_budgets_drawn)) {
    found.points.emplace_back(point->budget.value(), point->rho);
    floor.points.emplace_back(point->budget.value(), point->lower);
  }
  std::vector<Series> all{found};
  if (!has_met) all.push_back(floor);
  if (has_equal_coverage(answer))
    all.push_back(
        {"equal coverage", "#3d4654", {{allocation.equal_coverage.cost, allocation.equal_coverage.rho}}});
  all.push_back({"this answer", "#c25a0a", {{allocation.cost, answer.rho}}, true});
  Wide dearest = 0;
  Wide highest = 0;
  for (const Series& series : all) {
    for (const auto& [cost, radius] : series.points) {
      if (!ieee::is_finite(static_cast<double>(cost)) || !ieee::is_finite(static_cast<double>(radius)))
        return "";
      dearest = std::max(dearest, cost);
      highest = std::max(highest, radius);
    }
  }
  Axis axis{"budget", 0, dearest > 0 ? dearest : 1, ticks_around(0, dearest)};
  if (axis.ticks.back().first > axis.last * (1 + 1e-9L)) axis.ticks.pop_back();
  for (auto& [value, text] : axis.ticks) text = value < 1e9 ? amount(value) : number(value, 3);
  return plot(all, ticks_around(0, highest), axis);
}

}  // namespace

bool has_equal_coverage(const Answer& answer) {
  return answer.reason != StopReason::out_of_reach && answer.bounds.upper.has_value();
}

std::string coverage(const Answer& answer) {
  const Allocation& allocation = *answer.allocation;
  const Count size = std::ssize(allocation.coverage);
  Largest<Index> dearest(most_groups_drawn);
  for (Index group = 0; group < size; ++group) dearest.offer(allocation.group_cost[group], group);
  std::vector<Index> groups;
  for (const auto& [cost, group] : dearest.kept()) groups.push_back(group);
  std::ranges::sort(groups);

  const std::size_t columns = (groups.size() - 1) / most_groups_in_a_column + 1;
  const std::size_t height = (groups.size() - 1) / columns + 1;
  std::string tables;
  for (std::size_t first = 0; first < groups.size(); first += height)
    tables += group_bars(answer, std::span(groups).subspan(first, std::min(height, groups.size() - first)));
  std::string caption = "The share of each group that is covered, rounded.";
  if (has_equal_coverage(answer))
    caption += cat(" The line marks equal coverage, at ", percentage(allocation.equal_coverage.share), ".");
  if (std::ssize(groups) < size)
    caption += cat(" Of ", counted(size, "group"), ", these are the ", groups.size(), " that get the most.");
  return figure("coverage",
                answer.status == Status::optimal || !has_equal_coverage(answer) ? "Coverage"
                                                                                : "The best coverage so far",
                cat("<div class='scroll'>", tables, "</div>"), caption);
}

std::string frontier(const Answer& answer) {
  const std::vector<FrontierPoint>& points = answer.allocation->frontier;
  if (points.empty()) return "";
  std::vector<Names> rows{{"budget", "least radius"}};
  for (const FrontierPoint* point : some_points(points, most_budgets_listed)) {
    rows.push_back(
        {amount(point->budget.value()), point->status == Status::optimal
                                            ? Enclosure{point->rho, point->lower, point->upper}.sure_text()
                                            : Bounds::of(point->lower, point->upper).text(6)});
  }
  const bool has_met =
      std::ranges::all_of(points, [](const FrontierPoint& point) { return point.status == Status::optimal; });
  return figure(
      "frontier", "The frontier", frontier_plot(answer, has_met) + table(rows),
      cat("The least radius at ", counted(std::ssize(points), "budget"),
          ". The lines between them only guide the eye.",
          points.size() > most_budgets_listed ? cat(" The table has ", most_budgets_listed, " of them.")
                                              : ""));
}

}  // namespace perron::front::html
