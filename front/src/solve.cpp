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
  const Number aim = run.is_continuous() && target.radius.is_default() ? Number() : Number(target.radius);
  const DistanceProblem input{upright_matrix(problem, options.continuous), aim, norm,
                              kind == ProblemKind::stabilize};
  if (!run.is_continuous() && aim.value() < 0)
    throw InputError("--target: " + aim.to_string() + " is negative, which needs --continuous");
  const auto closest = [&](const DistanceProblem& non_negative, const Settings& settings) {
    Found found = locating_errors(problem, [&] { return answer_to(non_negative, settings, options.exact); });
    auto decided = options.exact ? std::nullopt : exact_fallback(non_negative, found.answer, settings);
    if (!decided) return found;
    run.note("doubles could not decide this, so exact arithmetic did");
    return std::move(*decided);
  };
  std::optional<Found> found;
  if (run.is_continuous() && !options.exact && problem.dimension() > largest_exact_fallback)
    found = generator_distance(input, run.settings());
  if (!found)
    found = run.is_continuous() ? continuous_answer(input, run.settings(), closest)
                                : closest(input, run.settings());
  return run.finish(std::move(*found), {.problem = kind, .target = aim, .norm = norm});
}

template <class Validate>
bool passes(const Validate& validation) try {
  validation();
  return true;
} catch (const InputError&) {
  return false;
}

}  // namespace

bool needs_continuous_time(const Problem& problem) {
  if (problem.is_continuous()) return false;
  const Family family = problem.family();
  return !passes([&] { validate(family); }) && passes([&] { validate_metzler(family); });
}

Matrix upright_matrix(const Problem& problem, bool continuous) {
  const Matrix matrix = problem.matrix();
  locating_errors(
      problem, [&] { continuous || problem.is_continuous() ? validate_metzler(matrix) : validate(matrix); });
  return io::in_column_order(problem.by_columns() ? matrix.transposed() : matrix);
}

}  // namespace front

Answer solve(const Problem& problem, Sense sense, const Options& options) {
  front::Run run(problem, options, sense);
  if (const DegreeSequence* graphs = problem.degrees())
    return run.finish(run.find(*graphs),
                      {.problem = ProblemKind::graph, .sense = sense, .loops = graphs->loops});
  front::Found found = run.find_leading(problem.family());
  run.turn_back(found);
  return run.finish(std::move(found), {.problem = ProblemKind::radius, .sense = sense});
}

Answer eigen(const Problem& matrix, const Options& options) {
  front::Run run(matrix, options);
  front::Found found = run.find_leading(matrix.matrix());
  run.observe({.iteration = 1, .rho = found.answer.rho, .bounds = found.answer.bounds});
  run.turn_back(found);
  if (found.perron_vectors > 1) {
    run.note("the Perron vector is not unique: " + std::to_string(found.perron_vectors) +
             " components have the largest " + (run.is_continuous() ? "leading eigenvalue" : "radius") +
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
