#include <fmt/format.h>

#include "analysis_report.hpp"
#include "commands/commands.hpp"
#include "files.hpp"
#include "report.hpp"
#include "terminal.hpp"

namespace perron::cli {
namespace {

using checker::Certificate;

Verdict judge(const Arguments& arguments, const Certificate& certificate) {
  CheckOptions options{.question = arguments.question,
                       .threads = arguments.options.threads,
                       .allocation = allocation_question(arguments)};
  if (arguments.matrix)
    options.matrix = io::read_matrix(
        *arguments.matrix, {.threads = options.threads, .continuous = arguments.reading.continuous});
  options.births = given_births(arguments);
  if (const auto graphs = given_degrees(arguments)) return check(*graphs, certificate, options);
  if (arguments.files.empty()) throw InputError("FILE or --degrees is required\nSee 'perron check --help'.");
  return check(arguments.files, arguments.reading, certificate, options);
}

void write_coverage(JsonWriter& json, const checker::Analysis& analysis) {
  json.key("covers").list(parts_covered(analysis), [&](std::string_view part) { json.string(part); });
  if (!analysis.r0) return;
  json.key("r0").object([&] {
    if (analysis.r0->infinite) return json.key("infinite").boolean(true);
    json.key("lower").string(analysis.r0->lower.to_fraction().get_str());
    json.key("upper").string(analysis.r0->upper.to_fraction().get_str());
  });
}

void write_allocation_problem(JsonWriter& json, const checker::Problem& problem) {
  json.key(problem.budget ? "budget" : "target")
      .string(problem.budget.value_or(problem.target).to_fraction().get_str());
  json.key("reciprocal").boolean(problem.reciprocal);
  if (problem.r0) json.key("r0").string(problem.r0->to_fraction().get_str());
}

void write_claim(JsonWriter& json, const Question& question, const Certificate& certificate) {
  const checker::Claim& claim = certificate.claim;
  json.key("problem").string(name(*question.problem));
  if (question.continuous) json.key("continuous").boolean(true);
  if (question.loops) json.key("loops").boolean(*question.loops);
  if (question.norm) {
    json.key("target").string(certificate.problem->target.to_fraction().get_str());
    json.key("norm").string(name(*question.norm));
  }
  if (certificate.allocation) write_allocation_problem(json, *certificate.problem);
  json.key("sense").string(name(claim.sense));
  json.key("lower").string(claim.lower.to_fraction().get_str());
  json.key("upper").string(claim.upper.to_fraction().get_str());
  if (certificate.analysis) write_coverage(json, *certificate.analysis);
}

void write_verdict(JsonWriter& json, const Verdict& verdict, const Certificate& certificate) {
  json.key("accepted").boolean(verdict.accepted);
  if (!verdict.accepted) return json.key("reason").string(verdict.reason);
  json.key("proves").string(name(verdict.proves));
  json.key("statement").string(verdict.statement);
  json.key("claim").object([&] { write_claim(json, verdict.question, certificate); });
}

}  // namespace

Exit run_check(const Arguments& arguments) {
  const Certificate certificate = load_certificate(*arguments.certificate);
  const Verdict verdict = judge(arguments, certificate);
  if (arguments.json) {
    print_json([&](JsonWriter& json) { write_verdict(json, verdict, certificate); });
  } else if (verdict.accepted) {
    print(stdout, fmt::format("accepted: {}\n{}\n", name(verdict.proves), verdict.statement));
  } else {
    print(stdout, fmt::format("rejected: {}\n", verdict.reason));
  }
  return verdict.accepted ? Exit::done : Exit::rejected;
}

}  // namespace perron::cli
