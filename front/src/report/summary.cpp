// The answer in a sentence, and the figures behind it.
#include "html.hpp"
#include "perron/model/ieee.hpp"

namespace perron::front::html {
namespace {

constexpr int headline_digits = 10;
constexpr std::size_t longest_fraction = 24;
constexpr std::size_t longest_formula = 200;

std::string sought(const Answer& answer) {
  const Question& question = answer.question;
  if (answer.distance) {
    const Number target = question.target.value_or(question.continuous ? 0 : 1);
    const std::string written = target.to_string();
    return cat("For a ", quantity(answer),
               question.problem == ProblemKind::stabilize ? " of at most " : " of at least ",
               written.size() <= longest_fraction ? written : "about " + number(target.value(), 10),
               ", the least change in the ", question.norm == Norm::one ? "1" : "∞", "-norm");
  }
  if (answer.allocation) {
    if (answer.allocation->bounds_cost) return "The least cost of reaching the target";
    return answer.allocation->budget ? "The least spectral radius within the budget"
                                     : "The least spectral radius possible";
  }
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
  return text + ".";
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

std::string facts(const Answer& answer) {
  std::string list = fact("bounds, rounding errors included", answer.bounds.opened().text(12));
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
