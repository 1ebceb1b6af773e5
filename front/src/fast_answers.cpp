#include <algorithm>

#include "perron/fast/eigenvector.hpp"
#include "perron/oracle/refine.hpp"
#include "solvers.hpp"

namespace perron::front {
namespace {

Bounds less_shift(double lower, double upper, double shift) {
  Bounds bounds = Bounds::of(lower, upper);
  const checker::Rational exact = checker::Rational::of(Number(shift));
  bounds.lower -= exact;
  if (bounds.upper) *bounds.upper -= exact;
  return bounds;
}

/// Here and below, `bounds_shift` is 0 for a distance, and else the settings' shift.
fast::Options with_callback(const Settings& settings, double bounds_shift) {
  fast::Options options = settings.options();
  if (!settings.on_step) return options;
  options.on_iteration = [&settings, bounds_shift](const fast::Iteration& iteration) {
    Step step{.iteration = iteration.number,
              .rho = iteration.rho - settings.shift,
              .bounds = less_shift(iteration.lower, iteration.upper, bounds_shift),
              .changed_rows = iteration.changed_rows};
    if (iteration.choice.size() <= small_dimension && iteration.eigenvector.size() <= small_dimension) {
      step.choice.assign(iteration.choice.begin(), iteration.choice.end());
      step.eigenvector.assign(iteration.eigenvector.begin(), iteration.eigenvector.end());
    }
    return settings.on_step(step);
  };
  return options;
}

/// Takes the eigenvector and the work, which no certificate needs.
template <class Result>
Found common_fields(Result& result, const Settings& settings, double bounds_shift) {
  return {.answer = {.status = result.status,
                     .reason = result.reason,
                     .rho = result.rho - settings.shift,
                     .bounds = less_shift(result.lower, result.upper, bounds_shift),
                     .eigenvector = std::move(result.eigenvector),
                     .work = std::move(result.work)}};
}

template <class Sets>
Found from_fast_result(const Sets& sets, const Settings& settings, fast::Result result,
                       std::function<Sets()> written = nullptr) {
  Found found = common_fields(result, settings, settings.shift);
  found.answer.iterations = result.iterations;
  found.answer.choice = result.choice;
  const auto kept = std::make_shared<std::pair<Sets, fast::Result>>(sets, std::move(result));
  found.matrix = [kept] { return fast::chosen_matrix(kept->first, kept->second); };
  found.witness = {kept, &kept->second.witness};
  found.certify = [kept, written, sense = settings.limits.sense](const oracle::CertifyOptions& options) {
    return oracle::certify(written ? written() : kept->first, sense, kept->second, options);
  };
  return found;
}

}  // namespace

fast::Work combined(fast::Work first, const fast::Work& later) {
  for (const std::string& method : later.methods) {
    if (std::ranges::count(first.methods, method) == 0) first.methods.push_back(method);
  }
  first.products += later.products;
  first.scored_rows += later.scored_rows;
  first.factorisations += later.factorisations;
  if (first.instruction_set.empty()) first.instruction_set = later.instruction_set;
  return first;
}

Found fast_answer(const Family& family, const Settings& settings, const WrittenValues& written) {
  return from_fast_result(family, settings, fast::solve(family, with_callback(settings, settings.shift)),
                          written);
}

Found fast_answer(const DegreeSequence& graphs, const Settings& settings) {
  return from_fast_result(graphs, settings,
                          fast::extremal_graph(graphs, with_callback(settings, settings.shift)));
}

Found fast_answer(const Matrix& matrix, const Settings& settings, const WrittenValues& written) {
  const auto result =
      std::make_shared<fast::Eigenpair>(fast::selected_eigenvector(matrix, settings.options()));
  result->scaled_eigenvector = {};
  Found found = common_fields(*result, settings, settings.shift);
  const auto in_full = [matrix, written] { return written ? written().stack() : matrix; };
  Answer& answer = found.answer;
  answer.sensitive = result->sensitive && settings.limits.accuracy == fast::Accuracy::entries;
  found.perron_vectors = result->perron_vectors;
  if (answer.sensitive && !is_interruption(result->reason) &&
      (!written || may_be_cheap(Family::single(matrix)))) {
    if (auto exact = cheap_exact_eigenvector(in_full(), settings)) {
      answer.eigenvector = std::move(exact->entries);
      found.perron_vectors = exact->perron_vectors;
      answer.sensitive = false;
      answer.work = combined(answer.work, exact_work());
    }
  }
  answer.iterations = 1;
  answer.choice.assign(matrix.columns(), 0);
  found.matrix = [matrix] { return matrix; };
  found.witness = {result, &result->witness};
  found.certify = [in_full, result](const oracle::CertifyOptions& options) {
    return oracle::certify(in_full(), *result, options);
  };
  return found;
}

Found fast_answer(const DistanceProblem& problem, const Settings& settings) {
  fast::DistanceOptions options{problem.target, problem.norm, with_callback(settings, 0)};
  const auto result =
      std::make_shared<fast::DistanceResult>(problem.stabilize ? fast::stabilize(problem.matrix, options)
                                                               : fast::destabilize(problem.matrix, options));
  options.solver = settings.options();
  const auto refine = problem.stabilize ? oracle::refine_stabilize : oracle::refine_destabilize;
  const std::optional<oracle::RefinedDistance> refined =
      result->reason == StopReason::precision ? refine(problem.matrix, options, *result) : std::nullopt;

  Found found = common_fields(*result, settings, 0);
  Answer& answer = found.answer;
  answer.distance = result->distance;
  answer.iterations = result->iterations;
  answer.choice.assign(problem.matrix.columns(), no_choice);
  found.matrix = [matrix = refined ? refined->matrix : result->matrix] { return matrix; };
  found.certify = [problem, result](const oracle::CertifyOptions& /*options*/) {
    return problem.stabilize
               ? oracle::certify_stabilize(problem.matrix, problem.target, problem.norm, *result)
               : oracle::certify_destabilize(problem.matrix, problem.target, problem.norm, *result);
  };
  if (!refined) return found;
  const checker::Claim& claim = refined->certificate.claim;
  answer.status = Status::optimal;
  answer.reason = StopReason::none;
  answer.bounds = {claim.lower, claim.upper};
  answer.distance = claim.upper.to_fraction().get_d();
  answer.work = combined(answer.work, exact_work());
  found.certify = [certificate = refined->certificate](const oracle::CertifyOptions& /*options*/) {
    return certificate;
  };
  return found;
}

}  // namespace perron::front
