#include "question.hpp"

namespace perron::front {

using checker::Certificate;

ProblemKind stated_problem(const Certificate& certificate) {
  using Stated = checker::Problem::Kind;
  if (!certificate.problem) return ProblemKind::radius;
  if (certificate.problem->kind == Stated::graph) return ProblemKind::graph;
  if (certificate.problem->kind == Stated::analyze) return ProblemKind::analyze;
  if (certificate.problem->kind == Stated::allocate) return ProblemKind::allocate;
  return certificate.problem->kind == Stated::stabilize ? ProblemKind::stabilize : ProblemKind::destabilize;
}

std::optional<Number> stated_target(const checker::Certificate& certificate) try {
  return Number::parse(certificate.problem->target.to_fraction().get_str());
} catch (const InputError&) {
  return std::nullopt;
}

Question question_of(ProblemKind problem, const Certificate& certificate) {
  Question question{.problem = problem, .continuous = certificate.shift.has_value()};
  if (!is_upright(problem)) question.sense = certificate.claim.sense;
  if (problem == ProblemKind::graph) question.loops = certificate.problem->loops;
  if (!is_distance(problem)) return question;
  question.norm = certificate.problem->norm;
  question.target = stated_target(certificate);
  return question;
}

std::string disagreement(const Question& asked, ProblemKind problem, const Certificate& certificate) {
  const auto text = [](auto word) { return std::string(name(word)); };
  if (asked.problem && asked.problem != problem) {
    return "--problem " + text(*asked.problem) +
           " was given, but the problem of this certificate and input is " + text(problem);
  }
  if (asked.sense && (is_upright(problem) || asked.sense != certificate.claim.sense)) {
    return "--" + text(*asked.sense) + " was given, but the certificate is about " +
           (is_distance(problem)              ? "a distance"
            : problem == ProblemKind::analyze ? "an analysis"
                                              : "the " + text(certificate.claim.sense) + "imum");
  }
  if (asked.loops && (problem != ProblemKind::graph || asked.loops != certificate.problem->loops)) {
    return *asked.loops ? "loops were allowed, but the certificate is not about graphs with loops"
                        : "--no-loops was given, but the certificate is not about graphs without loops";
  }
  if (!is_distance(problem)) {
    if (!asked.target && !asked.norm) return "";
    return std::string(asked.target ? "--target" : "--norm") +
           " was given, but the certificate is not about a distance";
  }
  if (asked.target && checker::Rational::of(*asked.target) != certificate.problem->target) {
    return "--target " + asked.target->to_string() + " was given, but the certificate's target is " +
           certificate.problem->target.to_string();
  }
  if (asked.norm && asked.norm != certificate.problem->norm) {
    return "the " + text(*asked.norm) + "-norm was given, but the certificate uses the " +
           text(certificate.problem->norm) + "-norm";
  }
  return "";
}

std::string other_model(const Certificate& certificate, bool continuous, bool births) {
  if (continuous != certificate.shift.has_value()) {
    return continuous ? "--continuous was given, but the certificate is about discrete time"
                      : "the certificate is about continuous time, but --continuous was not given";
  }
  if (births == (certificate.analysis && certificate.analysis->r0)) return "";
  return births ? "--births was given, but the certificate is not about R0"
                : "the certificate is about R0, but --births was not given";
}

}  // namespace perron::front
