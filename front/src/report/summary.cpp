// The answer in a sentence, and the figures behind it.
#include <cmath>

#include "html.hpp"
#include "perron/model/ieee.hpp"

namespace perron::front::html {
namespace {

constexpr int headline_digits = 10;
constexpr std::size_t longest_fraction = 24;
constexpr std::size_t longest_formula = 200;

std::string as_given(const Number& given) {
  const std::string written = given.to_string();
  return written.size() <= longest_fraction ? written : "about " + number(given.value(), 10);
}

std::string sought_allocation(const Answer& answer) {
  if (const std::optional<Number>& budget = answer.allocation->budget) {
    const bool is_whole = as_given(*budget).find_first_not_of("0123456789") == std::string::npos;
    return cat("Within a budget of ",
               is_whole && budget->value() < 1e15 ? amount(budget->value()) : as_given(*budget),
               ", the least spectral radius");
  }
  const std::string target = as_given(*answer.question.target);
  return answer.allocation->bounds_cost
             ? cat("For a spectral radius of at most ", target, ", the least cost")
             : cat("No coverage brings the spectral radius to ", target, ". The least possible");
}

/// A sentence of its own.
std::string gain(const Answer& answer) {
  const Allocation& allocation = *answer.allocation;
  const double own = allocation.bounds_cost ? allocation.cost : answer.rho;
  const double equal =
      allocation.bounds_cost ? allocation.equal_coverage.cost : allocation.equal_coverage.rho;
  const double tenths = equal > own ? std::round(1000 * (1 - own / equal)) : 0;
  if (tenths == 0) return answer.status == Status::optimal ? " Equal coverage does about as well." : "";
  return cat(answer.status == Status::optimal ? " That" : " The best so far", " is <b>",
             number(tenths / 10, 4), "%</b> below the ", allocation.bounds_cost ? "cost" : "radius",
             " of equal coverage.");
}

std::string sought(const Answer& answer) {
  const Question& question = answer.question;
  if (answer.distance) {
    return cat("For a ", quantity(answer),
               question.problem == ProblemKind::stabilize ? " of at most " : " of at least ",
               as_given(question.target.value_or(question.continuous ? 0 : 1)), ", the least change in the ",
               question.norm == Norm::one ? "1" : "∞", "-norm");
  }
  if (answer.allocation) return sought_allocation(answer);
  if (is_of_one_matrix(answer)) return "The " + quantity(answer);
  return cat(
      "The ", question.sense == Sense::max ? "largest " : "smallest ", quantity(answer),
      question.problem == ProblemKind::graph ? " of a digraph with these degrees" : " over the family");
}

std::string stated(const Enclosure& value, int digits) {
  if (ieee::is_infinite(value.lower)) return " is <b>infinite</b>";
  const std::string sure = value.sure_text(digits);
  const char* verb = value.is_within(analysis_tolerance) ? " is" : " is about";
  return cat(sure.starts_with('[') ? " lies in" : verb, " <b>", sure, "</b>");
}

std::string stated(const Answer& answer) {
  if (answer.exact && !answer.exact->fraction.empty() && answer.exact->fraction.size() <= longest_fraction)
    return cat(" is exactly <b>", answer.exact->fraction, "</b>");
  const bool is_cost = answer.allocation && answer.allocation->bounds_cost;
  const Enclosure value{is_cost ? answer.allocation->cost : answer.distance.value_or(answer.rho),
                        answer.lower, answer.upper};
  // Doses read better without an exponent.
  if (is_cost && value.lower >= 1e5 && value.upper < 1e15)
    return cat(" lies between <b>", amount(std::floor(value.lower)), "</b> and <b>",
               amount(std::ceil(value.upper)), "</b>");
  const bool has_met = answer.status == Status::optimal || value.is_within(analysis_tolerance);
  if (has_met && !ieee::is_infinite(value.upper)) return stated(value, headline_digits);
  return cat(" lies in <b>", answer.bounds.text(6), "</b>");
}

std::string_view cause(StopReason reason) {
  switch (reason) {
    case StopReason::iteration_limit:
      return "The run stopped at its iteration limit. ";
    case StopReason::time_limit:
      return "The run stopped at its time limit. ";
    case StopReason::cancelled:
      return "The run was interrupted. ";
    case StopReason::out_of_reach:
      return "The target is out of reach. ";
    default:
      return "The run stopped because precision ran out. ";
  }
}

std::string sentence(const Answer& answer) {
  std::string text =
      cat(answer.status == Status::optimal ? "" : cause(answer.reason), sought(answer), stated(answer));
  if (answer.analysis && answer.analysis->r0) {
    const std::optional<Enclosure>& time = answer.analysis->generation_time;
    text += cat(time ? ", " : ", and ", "R<sub>0</sub>", stated(*answer.analysis->r0, 7));
    if (time) text += ", and the generation time" + stated(*time, 6);
  }
  return cat(text, ".", answer.allocation && has_equal_coverage(answer) ? gain(answer) : "");
}

std::string fact(std::string_view term, std::string_view value) {
  return cat("<div><dt>", term, "</dt><dd>", value, "</dd></div>\n");
}

std::string facts_of(const Analysis& analysis) {
  const Structure& structure = analysis.structure;
  std::string shape =
      structure.irreducible ? "irreducible" : "reducible, " + counted(structure.classes, "class");
  if (structure.period != 1)
    shape += structure.period == 0 ? ", no cycle" : cat(", period ", structure.period);
  const char* simple = !structure.simple ? "not decided" : *structure.simple ? "yes" : "no";
  return fact("structure", shape) + fact("simple root", simple);
}

std::string allocation_facts(const Answer& answer) {
  const Allocation& allocation = *answer.allocation;
  const auto estimates = [](double cost, double radius) {
    return cat("cost ", amount(cost), ", radius ", number(radius, 6));
  };
  const EqualCoverage& equal = allocation.equal_coverage;
  return cat(fact("this coverage", estimates(allocation.cost, answer.rho)),
             has_equal_coverage(answer) ? fact("equal coverage", estimates(equal.cost, equal.rho)) : "",
             fact("no coverage", "radius " + number(allocation.uncovered_rho, 6)));
}

std::string facts(const Answer& answer) {
  std::string list = fact("bounds, rounding errors included", answer.bounds.opened().text(12));
  if (answer.allocation) return list + allocation_facts(answer);
  if (answer.exact) {
    list += fact("in exact arithmetic", answer.exact->decimal);
    if (answer.exact->fraction.empty() && !answer.exact->formula.empty())
      list += fact("a root of", escaped(answer.exact->formula, longest_formula));
  }
  if (answer.has_matrix() && !is_of_one_matrix(answer) &&
      (answer.distance || answer.status != Status::optimal))
    list += fact(quantity(answer) + " of the matrix found", "estimated as " + number(answer.rho, 6));
  return answer.analysis ? list + facts_of(*answer.analysis) : list;
}

}  // namespace

std::string summary(const Answer& answer) {
  const Index dimension = answer.problem().dimension();
  return cat("<header><p><b id='status' class='", name(answer.status), "'>", name(answer.status), "</b> ",
             dimension, " × ", dimension, answer.question.continuous ? " · continuous time" : "", " · ",
             counted(answer.iterations, "iteration"), "</p>\n<h1>", sentence(answer), "</h1>\n<dl>",
             facts(answer), "</dl></header>\n");
}

}  // namespace perron::front::html
