// The closest stable or unstable Metzler matrix. No diagonal entry moves further than the distance, so a
// shift with that much room leaves out no matrix that could be the closest.
#include <algorithm>
#include <cmath>

#include "continuous.hpp"
#include "continuous/generators.hpp"
#include "continuous/shifted_family.hpp"
#include "perron/fast/eigenvector.hpp"

namespace perron::front {
namespace {

using checker::Rational;

/// Moving the whole diagonal moves the eigenvalue as far, so the distance is at most the eigenvalue's from
/// the target. The room also keeps the shifted target from being negative.
Rational room_for(const DistanceProblem& problem, const Settings& settings, fast::Work& work) {
  const ShiftedFamily family(Family::single(problem.matrix));
  fast::Options rough = settings.options();
  rough.tolerance = 1e-3;
  rough.accuracy = fast::Accuracy::norm;
  const fast::Eigenpair pair = fast::selected_eigenvector(family.in_doubles().stack(), rough);
  work = pair.work;
  const Bounds radius = Bounds::of(pair.lower, pair.upper);
  const Rational target = Rational::of(problem.target) + Rational::of(Number(family.shift()));
  if (!problem.stabilize) return std::max({target - radius.lower, -Rational::of(problem.target), Rational()});
  if (!radius.upper) throw Unsupported("the distance is beyond the range of a double");
  return std::max(*radius.upper - target, Rational());
}

}  // namespace

Found continuous_answer(const DistanceProblem& problem, const Settings& settings,
                        const DistanceSolver& solver) {
  fast::Work work;
  const auto family = std::make_shared<const ShiftedFamily>(Family::single(problem.matrix),
                                                            room_for(problem, settings, work));
  Settings shifted = settings;
  shifted.shift = family->shift();
  Found found = solver(
      {family->exactly().stack(), family->shifted(problem.target), problem.norm, problem.stabilize}, shifted);
  found.matrix = [family, matrix = std::move(found.matrix)] { return family->given_matrix(matrix()); };
  found.certify = [family, certify = std::move(found.certify)](const oracle::CertifyOptions& options) {
    return family->given_certificate(certify(options), options.threads);
  };
  Answer& answer = found.answer;
  answer.work = combined(work, answer.work);
  const double target = problem.target.value();
  const double size = std::max({std::abs(target), std::abs(answer.rho), *answer.distance});
  if (!answer.exact && !is_interruption(answer.reason) && size < family->shift() / 1000) {
    // The shift has swamped the new eigenvalue's digits.
    const Answer own = continuous_answer(found.matrix(), {.limits = settings.options()}, false).answer;
    if (own.status == Status::optimal) answer.rho = own.rho;
    answer.work = combined(answer.work, own.work);
  }
  // The matrix meets the target, whatever rounding says.
  answer.rho = problem.stabilize ? std::min(answer.rho, target) : std::max(answer.rho, target);
  if (answer.reason == StopReason::precision && answer.bounds.upper &&
      family->is_narrow_beside_diagonal(*answer.bounds.upper - answer.bounds.lower,
                                        settings.limits.tolerance)) {
    answer.status = Status::optimal;
    answer.reason = StopReason::none;
  }
  return found;
}

std::optional<Found> generator_distance(const DistanceProblem& problem, const Settings& settings) {
  const auto along = problem.norm == Norm::one ? columns_sum_to_zero : rows_sum_to_zero;
  const auto across = problem.norm == Norm::one ? rows_sum_to_zero : columns_sum_to_zero;
  if (problem.target.value() != 0 || !across(problem.matrix) || along(problem.matrix)) return std::nullopt;
  Found found = continuous_answer(problem.matrix, settings, false);
  Answer& answer = found.answer;
  answer.status = Status::optimal;
  answer.reason = StopReason::none;
  answer.distance = answer.rho = 0;
  answer.bounds = Bounds::of(0, 0);
  answer.choice.assign(problem.matrix.columns(), no_choice);
  // A witness for this very matrix would be its exact stationary law, so a certificate takes one nearby.
  found.certify = [problem](const oracle::CertifyOptions& options) {
    const Settings search{
        .limits = {.threads = options.threads, .cancel = options.cancel, .poll = options.poll}};
    const auto solver = [](const DistanceProblem& shifted, const Settings& now) {
      return fast_answer(shifted, now);
    };
    return continuous_answer(problem, search, solver).certify(options);
  };
  return found;
}

}  // namespace perron::front
