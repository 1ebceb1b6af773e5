#include "allocation_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace perron::cli {
namespace {

/// One more than the tolerance settles. The later ones differ with the course of the search.
int allocation_digits(double tolerance) {
  return tolerance > 0 ? static_cast<int>(std::clamp(std::ceil(1 - std::log10(tolerance) - 1e-9), 7.0, 17.0))
                       : 17;
}

/// Populations read better without an exponent.
std::string amount_text(double amount) {
  return amount >= 1e6 && amount < 1e15 ? fmt::format("{:.0f}", amount) : short_number(amount);
}

Table allocation_facts(const Answer& answer) {
  const Allocation& allocation = *answer.allocation;
  const EqualCoverage& equal = allocation.equal_coverage;
  Table facts{allocation.bounds_cost ? Table::value_type{"new radius", short_number(answer.rho)}
                                     : Table::value_type{"cost", amount_text(allocation.cost)},
              {"with no coverage", "radius " + short_number(allocation.uncovered_rho)}};
  if (answer.reason == StopReason::out_of_reach) return facts;
  facts.push_back({"equal coverage", fmt::format("share {}, cost {}, radius {}", short_number(equal.share),
                                                 amount_text(equal.cost), short_number(equal.rho))});
  const double own = allocation.bounds_cost ? allocation.cost : answer.rho;
  const double other = allocation.bounds_cost ? equal.cost : equal.rho;
  const double percent = other > own ? 100 * (1 - own / other) : 0;
  facts.push_back({"gain", percent < 0.05
                               ? "none to speak of, over equal coverage"
                               : fmt::format("the {} is {:.1f}% below that of equal coverage",
                                             allocation.bounds_cost ? "cost" : "radius", percent)});
  return facts;
}

std::string allocation_tables(const Answer& answer) {
  const Allocation& allocation = *answer.allocation;
  Table groups{{"group", "coverage", "cost"}};
  for (Index group = 0; group < std::ssize(allocation.coverage); ++group) {
    groups.push_back({label_or_index(answer.problem().set_labels(), group),
                      allocation.coverage[group].to_string(), amount_text(allocation.group_cost[group])});
  }
  if (allocation.frontier.empty()) return aligned(groups);
  Table frontier{{"budget", "radius", "status"}};
  for (const FrontierPoint& point : allocation.frontier) {
    const std::string bounds = Bounds::of(point.lower, point.upper).text(6);
    frontier.push_back({point.budget.to_string(), short_number(point.rho),
                        point.status == Status::optimal ? "optimal" : "stopped, with the bounds " + bounds});
  }
  return aligned(groups) + "\n" + aligned(frontier);
}

/// With all its digits. A fraction, which only the input can bring in, needs a string.
void write_exact(JsonWriter& json, const Number& number) {
  const std::string text = number.to_string();
  if (text.find('/') != std::string::npos) return json.string(text);
  json.literal() += text;
}

void write_shares(JsonWriter& json, const std::vector<Number>& coverage) {
  json.key("coverage").list(coverage, [&](const Number& share) { write_exact(json, share); });
}

void write_point(JsonWriter& json, const FrontierPoint& point, double tolerance) {
  write_exact(json.key("budget"), point.budget);
  json.key("status").string(name(point.status));
  if (point.status != Status::optimal) json.key("reason").string(name(point.reason));
  json.key("rho").number(point.rho);
  const Bounds bounds = Bounds::of(point.lower, point.upper);
  json.key("lower").literal() += bounds.lower_text(bounds.faithful_digits(tolerance));
  json.key("upper").literal() += bounds.upper_text(bounds.faithful_digits(tolerance));
  write_shares(json, point.coverage);
}

void write_allocation(JsonWriter& json, const Allocation& allocation) {
  write_shares(json, allocation.coverage);
  json.key("cost").number(allocation.cost);
  json.key("uncovered_rho").number(allocation.uncovered_rho);
  json.key("equal_coverage").object([&] {
    json.key("share").number(allocation.equal_coverage.share);
    json.key("cost").number(allocation.equal_coverage.cost);
    json.key("rho").number(allocation.equal_coverage.rho);
  });
  if (allocation.frontier.empty()) return;
  json.key("frontier").list(allocation.frontier, [&](const FrontierPoint& point) {
    json.object([&] { write_point(json, point, allocation.tolerance); });
  });
}

}  // namespace

Subject allocation_subject(const Answer& answer) {
  const Allocation& allocation = *answer.allocation;
  return {.title = allocation.bounds_cost ? "least cost" : "least radius",
          .details = [&] { return allocation_tables(answer); },
          .facts = allocation_facts(answer),
          .members = [&](JsonWriter& json) { write_allocation(json, allocation); },
          .value = allocation.bounds_cost ? allocation.cost : answer.rho,
          .digits = allocation_digits(allocation.tolerance)};
}

}  // namespace perron::cli
