#include <cmath>

#include "coverage.hpp"
#include "perron/model/ieee.hpp"
#include "radius.hpp"
#include "search.hpp"

namespace perron::allocation {
namespace {

/// The ends of σ, the factor that brings the radius to r0.
struct Scaling {
  Rational low = 1;
  Rational high = 1;
  std::optional<checker::RadiusProof> proof;
};

void validate_options(const Options& options) {
  if (!(options.tolerance >= 0 && options.tolerance < 1))
    throw InputError("the tolerance must be at least 0 and below 1");
  if (options.max_iterations && *options.max_iterations < 1)
    throw InputError("the iteration limit must be at least 1");
  if (options.time_limit && !(*options.time_limit >= 0))
    throw InputError("the time limit must not be negative");
  if (options.threads < 0) throw InputError("the number of threads must not be negative");
}

/// A number near this one with 53 bits, on the given side of it.
Rational shortened(const Rational& number, bool upward) {
  if (number.sign() == 0) return number;
  const std::int64_t shift = number.magnitude();
  double value = to_double(number, -shift);
  while (upward ? exactly(value, shift) < number : exactly(value, shift) > number)
    value = std::nextafter(value, upward ? infinity : 0);
  return exactly(value, shift);
}

double outward(const Rational& number, bool upward) {
  double value = std::min(to_double(shortened(number, upward)), std::numeric_limits<double>::max());
  if (upward ? exactly(value) < number : exactly(value) > number)
    value = std::nextafter(value, upward ? infinity : 0);
  return value;
}

Scaling scaling_of(const Instance& instance, Watch& watch) {
  const std::optional<Rational>& r0 = instance.question.r0;
  if (!r0) return {};
  const std::vector<Rational> nothing(instance.size);
  checker::RadiusProof proof = prove_radius(instance, nothing, watch);
  // A radius that is a short decimal can be had exactly, and a tie with the target is then decided.
  const Rational guess = Rational::parse(proof.upper.to_decimal(10));
  if (!instance.has_budget() && guess >= proof.lower) proof = prove_radius(instance, nothing, watch, guess);
  if (proof.lower.sign() == 0) throw InputError("the matrix has the radius 0, so it cannot be scaled to r0");
  return {*r0 / proof.upper, *r0 / proof.lower, std::move(proof)};
}

/// For a target of 0. Within so small a radius, each cycle has a group that is all but gone.
double vanishing_radius(const Instance& instance, double tolerance) {
  double left = tolerance / 4;
  for (const double least : instance.least)
    if (least > 0) left = std::min(left, least);
  return std::max(std::ranges::min(instance.links.value) * left / 8, 1e-280);
}

class Solver {
 public:
  Solver(const Problem& problem, const Options& options)
      : watch_(options), instance_(problem), scaling_(scaling_of(instance_, watch_)) {}

  Result solve() && {
    const double uncovered = radius_at(instance_, Vector::Zero(instance_.size), watch_, false);
    result_.uncovered_rho =
        instance_.question.r0 ? to_double(*instance_.question.r0) : shown_radius(uncovered);
    result_.reciprocity = reciprocity_of(instance_, uncovered, watch_);
    if (!instance_.has_budget()) meet_target();
    if (instance_.has_budget()) spend_budget();
    return std::move(result_);
  }

 private:
  double shown_radius(double radius) const {
    return to_double(exactly(radius, instance_.radius_exponent) * scaling_.low);
  }

  /// Reports equal coverage, and starts from it, so that no answer is worse.
  Incumbent start_equal(double limit, bool may_vanish) {
    const EqualCoverage equal = equal_coverage(instance_, limit, watch_);
    result_.equal = {equal.share, to_double(exactly(equal.cost, instance_.cost_exponent)),
                     shown_radius(equal.rho)};
    return {instance_, instance_.useful.cwiseMin(equal.share), limit, may_vanish, watch_};
  }

  void spend_budget() {
    const double budget = std::min(to_double(*instance_.question.budget, -instance_.cost_exponent), 1e100);
    Incumbent incumbent = start_equal(budget, radius_at(instance_, instance_.most, watch_, false) == 0);
    Search search(instance_, incumbent, result_.reciprocity, 0, shown_radius(1), watch_);
    if (scaling_.low.sign() > 0) search.run();
    const double searched = watch_.seconds();
    finish(within_budget(instance_, incumbent, watch_), &search, 0, searched);
  }

  /// Where the target is not reached, it turns the question into that of the budget that covers everyone.
  void meet_target() {
    checker::Problem& question = instance_.question;
    const Vector nothing = Vector::Zero(instance_.size);
    const bool is_met = question.r0 && *question.r0 <= question.target;
    const Rational target = is_met ? 0 : question.target / scaling_.high;
    Coverage none = proved_corner(instance_, nothing, is_met ? std::nullopt : std::optional(target), watch_);
    if (is_met || none.radius.upper <= target) {
      result_.equal.rho = result_.uncovered_rho;
      return finish(std::move(none), nullptr, 0, watch_.seconds());
    }
    Coverage all = proved_corner(instance_, instance_.useful, target, watch_);
    if (all.radius.upper > target) {
      result_.reach =
          scaling_.low * all.radius.lower > question.target ? Reach::out_of_reach : Reach::undecided;
      question.target = 0;
      question.budget = cost_of_everyone();
      return;
    }

    const double limit = target.sign() > 0 ? to_double(target, -instance_.radius_exponent) : 0;
    const double beyond =
        std::max(outward(question.target / scaling_.low * Rational(1, -instance_.radius_exponent), true),
                 all.radius.upper.sign() == 0 ? vanishing_radius(instance_, watch_.tolerance()) : 0);
    Incumbent incumbent = start_equal(limit, all.radius.upper.sign() == 0);
    Search search(instance_, incumbent, result_.reciprocity, beyond,
                  to_double(Rational(1, instance_.cost_exponent)), watch_);
    search.run();
    const double searched = watch_.seconds();
    finish(reaching(instance_, incumbent, target, watch_).value_or(std::move(all)), &search, beyond,
           searched);
  }

  Rational cost_of_everyone() const {
    Rational total;
    for (Index i = 0; i < instance_.size; ++i)
      total += Rational::of(instance_.groups.cost[i]) * Rational::of(instance_.groups.max_coverage[i]);
    return total;
  }

  /// It claims no lower bound yet.
  checker::Certificate certificate_of(const Coverage& coverage) const {
    checker::Certificate certificate;
    certificate.problem = instance_.question;
    certificate.claim = {
        Sense::min, 0,
        instance_.has_budget() ? shortened(scaling_.high * coverage.radius.upper, true) : coverage.cost};
    certificate.choice.resize(instance_.size);
    for (const Rational& entry : coverage.radius.floor) certificate.floor.vector.push_back({entry});
    for (const Rational& entry : coverage.radius.ceiling) certificate.ceiling.vector.push_back({entry});
    certificate.ceiling.level = coverage.radius.level;
    certificate.allocation = {coverage.exact, {coverage.radius.lower, coverage.radius.upper}, scaling_.proof};
    return certificate;
  }

  checker::Verdict judge(const checker::Certificate& certificate) const {
    return checker::check(instance_.given, instance_.groups, certificate, watch_.options().threads);
  }

  /// The tree was judged in doubles. If the checker disagrees, less is claimed.
  bool claim_lower(const Search& search, double beyond, checker::Certificate& certificate) const {
    const double bound = search.tree().bound();
    if (!(bound > 0 && bound < infinity)) return false;
    checker::Allocation& allocation = *certificate.allocation;
    search.tree().write(search.symmetric(), allocation);
    for (const double part : {1.0, 1 - watch_.tolerance() / 20, 0.999, 0.5}) {
      allocation.beyond = exactly(instance_.has_budget() ? bound * part : beyond, instance_.radius_exponent);
      const Rational lower = instance_.has_budget() ? shortened(scaling_.low * allocation.beyond, false)
                                                    : exactly(bound * part, instance_.cost_exponent);
      certificate.claim.lower = std::min(lower, certificate.claim.upper);
      if (judge(certificate).accepted) return true;
    }
    return false;
  }

  void finish(Coverage coverage, const Search* search, double beyond, double searched) {
    checker::Certificate& certificate = result_.certificate;
    certificate = certificate_of(coverage);
    if (search == nullptr || !claim_lower(*search, beyond, certificate)) {
      certificate = certificate_of(coverage);
      const checker::Verdict verdict = judge(certificate);
      if (!verdict.accepted)
        throw Error("the checker rejected the coverage that was found: " + verdict.reason);
    }
    result_.lower = outward(certificate.claim.lower, false);
    result_.upper = outward(certificate.claim.upper, true);
    result_.cost = to_double(coverage.cost);
    result_.rho = to_double(scaling_.low * (coverage.radius.lower + coverage.radius.upper) / 2);
    if (instance_.has_budget()) result_.rho = std::clamp(result_.rho, result_.lower, result_.upper);
    result_.coverage = std::move(coverage.written);
    result_.iterations = search != nullptr ? search->boxes() : 0;
    const bool met =
        ieee::is_finite(result_.upper) && exactly(result_.upper) - exactly(result_.lower) <=
                                              exactly(watch_.options().tolerance) * exactly(result_.upper);
    watch_.stop(StopReason::precision);
    if (met && result_.reach != Reach::undecided) result_.status = Status::optimal;
    if (result_.status == Status::stopped) result_.reason = watch_.reason();
    result_.certify_seconds = watch_.seconds() - searched;
  }

  Watch watch_;
  Instance instance_;
  Scaling scaling_;
  Result result_;
};

}  // namespace

Result solve(const Problem& problem, const Options& options) {
  const IeeeMode mode;
  validate_options(options);
  return Solver(problem, options).solve();
}

}  // namespace perron::allocation
