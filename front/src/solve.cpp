// The solving commands: which solver runs, what it falls back on, and how its answer is turned for the user.
#include "run.hpp"

namespace perron {
namespace front {
namespace {

/// Up to here the exact solver takes over, unasked, from doubles that cannot decide.
constexpr Index largest_exact_fallback = 60;
constexpr double fallback_seconds = 30;

/// Doubles cannot tell on which side of the target a radius lies that equals it, or nearly so.
std::optional<Found> exact_fallback(const DistanceProblem& problem, const Answer& undecided,
                                    Settings settings) {
  if (undecided.reason != StopReason::precision || problem.matrix.columns() > largest_exact_fallback ||
      settings.limits.tolerance == 0) {
    return std::nullopt;
  }
  settings.limits.time_limit = settings.limits.time_limit.value_or(settings.elapsed() + fallback_seconds);
  try {
    Found found = exact_answer(problem, settings);
    Answer& answer = found.answer;
    answer.iterations += undecided.iterations;
    answer.work = combined(undecided.work, answer.work);
    answer.exact.reset();
    return answer.status == Status::optimal ? std::optional(std::move(found)) : std::nullopt;
  } catch (const Unsupported&) {
    return std::nullopt;
  }
}

Answer distance(ProblemKind kind, const Problem& problem, const Target& target, const Options& options) {
  Run run(problem, options);
  const Norm norm = norm_of(target.norm, problem.by_columns()).value_or(Norm::infinity);
  const DistanceProblem input{upright_matrix(problem), target.radius, norm, kind == ProblemKind::stabilize};
  Found found = run.find(input);
  if (auto decided = options.exact ? std::nullopt : exact_fallback(input, found.answer, run.settings())) {
    found = std::move(*decided);
    run.note("doubles could not decide this, so exact arithmetic did");
  }
  return run.finish(std::move(found), {.problem = kind, .target = target.radius, .norm = norm});
}

}  // namespace

Matrix upright_matrix(const Problem& problem) {
  const Matrix matrix = problem.matrix();
  locating_errors(problem, [&] { validate(matrix); });
  return io::in_column_order(problem.by_columns() ? matrix.transposed() : matrix);
}

}  // namespace front

Answer solve(const Problem& problem, Sense sense, const Options& options) {
  front::Run run(problem, options, sense);
  if (const DegreeSequence* graphs = problem.degrees())
    return run.finish(run.find(*graphs),
                      {.problem = ProblemKind::graph, .sense = sense, .loops = graphs->loops});
  front::Found found = run.find(problem.family());
  run.turn_back(found);
  return run.finish(std::move(found), {.problem = ProblemKind::radius, .sense = sense});
}

Answer eigen(const Problem& matrix, const Options& options) {
  front::Run run(matrix, options);
  front::Found found = run.find(matrix.matrix());
  run.observe({.iteration = 1, .rho = found.answer.rho, .bounds = found.answer.bounds});
  run.turn_back(found);
  if (found.perron_vectors > 1) {
    run.note("the Perron vector is not unique: " + std::to_string(found.perron_vectors) +
             " components have the largest radius" +
             (found.answer.sensitive ? " as far as doubles can tell" : "") +
             ", and the selected vector is shown");
  }
  return run.finish(std::move(found), {.problem = ProblemKind::radius, .sense = Sense::max});
}

Answer graph(const DegreeSequence& graphs, Sense sense, const Options& options) {
  return solve(graphs, sense, options);
}

Answer stabilize(const Problem& matrix, const Target& target, const Options& options) {
  return front::distance(ProblemKind::stabilize, matrix, target, options);
}

Answer destabilize(const Problem& matrix, const Target& target, const Options& options) {
  return front::distance(ProblemKind::destabilize, matrix, target, options);
}

}  // namespace perron
