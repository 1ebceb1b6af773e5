#include "eigen/methods/arnoldi_method.hpp"

#include <algorithm>
#include <cmath>

#include "eigen/methods/bicgstab.hpp"

namespace perron::fast::eigen {
namespace {

/// The squares of the weights must be doubles.
constexpr double least_weighable = 0x1p-400;

bool is_weighable(const ScaledVector& vector) {
  return vector.exponent.empty() && std::ranges::min(vector.mantissa) >= least_weighable;
}

}  // namespace

bool ArnoldiMethod::begin(const BoundsMeter& meter, double most_products) {
  products_left_ = most_products;
  if (std::exchange(attachment_, meter.attachment()) == attachment_) return true;
  products_used_ = newton_products_ = 0;
  arnoldi_.lower_degree();
  if (std::exchange(size_, meter.size()) != size_) {
    arnoldi_.forget();
    correction_.clear();
  }
  return false;
}

bool ArnoldiMethod::iterate(BoundsMeter& meter, double tolerance, std::vector<double>& vector,
                            bool wants_real_spectrum) {
  const double enough = std::max(tolerance, tuning::arnoldi::worst_noise);
  while (true) {
    pair_ = arnoldi_.improve(meter.rows(),
                             {meter.matrix(), {}, tolerance, products_left_, 0, wants_real_spectrum}, vector);
    products_left_ -= arnoldi_.products();
    products_used_ += arnoldi_.products();
    if (pair_.residual > enough) return false;
    // An eigenvector with both signs belongs to another eigenvalue, but its sizes show where the right one
    // lies.
    if (pair_.most_negative <= std::sqrt(enough)) return true;
    if (products_left_ <= 0 || context_.interrupted()) return false;
    for (double& value : vector) value = std::abs(value);
  }
}

// If (I − A/ρ)z = r − βv for the residual r = Av/ρ − v, then v + z has the eigenvalue ρ(1 + β), up to βz. The
// rounding errors of this solve are in proportion to z, so it reaches what Arnoldi's method cannot.
std::optional<double> ArnoldiMethod::newton_step(BoundsMeter& meter, Weights weights, double tolerance,
                                                 std::vector<double>& v) {
  std::vector<double> residual(v.size());
  const auto largest =
      meter.matrix().multiply(v.data(), [&](Index first, Index count, const double* products) {
        Totals<0, 1> own;
        for (Index at = 0; at < count; ++at) {
          residual[first + at] = products[at] / pair_.value - v[first + at];
          own.peaks[0] = std::max(own.peaks[0], std::abs(residual[first + at]) * weights.from(first)[at]);
        }
        return own;
      });
  tolerance = std::max(tolerance, largest.peaks[0] * tuning::arnoldi::most_newton_gain);
  std::vector<double> z;
  const LinearSolution solved = solve_deflated(
      context_, {meter.matrix(), pair_.value, v, weights, residual, tolerance}, products_left_, work_, z);
  products_left_ -= solved.products;
  newton_products_ += solved.products;
  if (!solved.converged || !(std::abs(solved.overlap) < 0.5)) return std::nullopt;
  for (std::size_t at = 0; at < v.size(); ++at) v[at] += z[at];
  pair_.value *= 1 + solved.overlap;
  return tolerance;
}

void ArnoldiMethod::weigh_by(std::span<const double> vector) {
  weights_.resize(vector.size());
  std::ranges::transform(vector, weights_.begin(), [](double value) { return 1 / value; });
}

// They are left flat, for the next run to find. Returns whether there were any.
bool ArnoldiMethod::raise_lost_entries(double error) {
  bool any = false;
  for (std::size_t at = 0; at < vector_.size(); ++at) {
    const double least = weights_.empty() ? error : error / weights_[at];
    any |= vector_[at] < least;
    vector_[at] = std::max(vector_[at], least);
  }
  const double largest = std::ranges::max(vector_);
  for (double& value : vector_) value /= largest;
  return any;
}

bool ArnoldiMethod::solve(VectorProblem& problem, double most_products) {
  const Goal& goal = problem.goal;
  if (!begin(problem.meter, most_products)) {
    vector_ = problem.best.vector.normalised();
    weights_.clear();
  }
  if (weights_.empty()) {
    if (!iterate(problem.meter, std::max(goal.width / 4, tuning::arnoldi::hint_residual), vector_))
      return false;
    problem.hint = {pair_.value, pair_.residual, peak_of(vector_)};
    const bool lost = raise_lost_entries(std::max({pair_.most_negative, pair_.residual, 0x1p-52}));
    weigh_by(vector_);
    // The plan may know a quicker way to entries that are many steps away.
    if (lost) return false;
    products_left_ = std::max(products_left_, products_used_);
  }
  for (double before = HUGE_VAL; products_left_ > 0;) {
    const std::optional<double> error =
        newton_step(problem.meter, Weights(weights_), goal.width / 4, vector_);
    if (!error) break;
    const bool lost = raise_lost_entries(std::max(*error * tuning::arnoldi::resolution, 0x1p-48));
    ScaledVector proposal{vector_};
    if (!is_weighable(proposal)) break;
    weigh_by(vector_);
    const double width = problem.meter.propose(proposal, goal, problem.best).width();
    if (goal.is_met(problem.best.ratios) || width <= goal.noise) return true;
    if (!lost && width > before / 2 && width < 1) break;
    before = lost ? HUGE_VAL : width;
  }
  return goal.is_settled(problem.best.ratios);
}

// If the vector has no small entries, its own ratios are the cheapest bounds.
bool ArnoldiMethod::is_own_witness(NormProblem& problem) {
  const double wanted = problem.goal.tolerance / 2;
  const double residual = pair_.residual * wanted / (2 * pair_.entry_residual);
  if (pair_.entry_residual > wanted && pair_.entry_residual <= tuning::witnesses::within_reach * wanted &&
      residual > 4 * tuning::arnoldi::noise) {
    iterate(problem.meter, residual, problem.vector);
  }
  if (pair_.entry_residual > wanted) return false;
  ScaledVector own{std::move(problem.vector)};
  const CollatzWielandt ratios = problem.meter.measure(own);
  problem.vector = std::move(own.mantissa);
  problem.lower = ratios.lower;
  problem.upper = ratios.upper;
  work_.release();
  problem.floor = problem.ceiling = problem.vector;
  return true;
}

// With (I − A/ρ)z ≈ e − βv, the vector v + εz has the slack ε in every row, which outweighs a residual of v
// below that, and pays εβ for it in proportion to v. So it is a ceiling for ρ(1 + εβ), and the positive part
// of v − εz is a floor for ρ(1 − εβ).
bool ArnoldiMethod::judge_witnesses(NormProblem& problem, double slack) {
  const std::vector<double>& v = problem.vector;
  work_.release();
  for (std::vector<double>* witness : {&problem.floor, &problem.ceiling}) {
    reserve_large(*witness, v.size());
    witness->resize(v.size());
  }
  for (std::size_t at = 0; at < v.size(); ++at) {
    problem.floor[at] = std::max(v[at] - slack * correction_[at], 0.0);
    problem.ceiling[at] = v[at] + slack * correction_[at];
  }
  const std::optional<ExtendedDouble> upper = problem.meter.bound_above(problem.ceiling);
  if (!upper || *upper > pair_.value * (1 + problem.goal.tolerance)) return false;
  problem.upper = *upper;
  problem.lower = problem.meter.bound_below(problem.floor);
  return excess(problem.upper, problem.lower) <= problem.upper * problem.goal.tolerance;
}

bool ArnoldiMethod::find_witnesses(NormProblem& problem) {
  std::vector<double>& v = problem.vector;
  std::vector<double>& z = correction_;
  for (int tries = 0; tries < tuning::witnesses::most_tries; ++tries) {
    if (is_own_witness(problem)) return true;
    const LinearSolution solved =
        solve_deflated(context_, {problem.meter.matrix(), pair_.value, v}, products_left_, work_, z);
    products_left_ -= solved.products;
    if (!solved.converged) return false;
    const double slack =
        tuning::witnesses::slack * problem.goal.tolerance / std::max(std::abs(solved.overlap), 1.0);
    // Where z is negative and v is not large, a part of the matrix has a larger radius than the one found.
    const double doubt = tuning::arnoldi::resolution * std::max(pair_.residual, pair_.most_negative);
    double deepest = 0;
    for (std::size_t at = 0; at < v.size(); ++at)
      deepest = std::max(deepest, std::max(v[at], 0.0) + slack * z[at] > 0 || v[at] > doubt ? 0 : -z[at]);
    if (deepest == 0) {
      // The residual is often far smaller in the small entries than its largest one says.
      if (judge_witnesses(problem, slack)) return true;
      return newton_step(problem.meter, {}, slack / 4, v) && judge_witnesses(problem, slack);
    }
    for (std::size_t at = 0; at < v.size(); ++at) v[at] = v[at] > doubt ? 0 : std::max(-z[at] / deepest, 0.0);
    z.clear();
    if (!iterate(problem.meter, problem.goal.tolerance * tuning::witnesses::first_residual, v)) return false;
  }
  return false;
}

bool ArnoldiMethod::solve(NormProblem& problem, double most_products) {
  const bool is_early = !begin(problem.meter, most_products) && problem.goal.quality == Quality::early &&
                        !arnoldi_.has_complex_spectrum();
  const std::vector<double> guess = is_early ? problem.vector : std::vector<double>();
  const double tolerance =
      problem.goal.tolerance * (problem.goal.wants_witnesses() ? tuning::witnesses::first_residual : 1);
  const bool converged = iterate(problem.meter, tolerance, problem.vector, is_early);
  problem.has_complex_spectrum = is_early && arnoldi_.has_complex_spectrum();
  if (problem.has_complex_spectrum) problem.vector = guess;
  if (problem.has_complex_spectrum || !converged) return false;
  // The linear system converges about as the vector did, and is not worth giving up halfway.
  products_left_ = std::max(products_left_, 2 * products_used_);
  const bool solved = !problem.goal.wants_witnesses() || find_witnesses(problem);
  if (!solved && products_left_ <= 0) return false;
  problem.found = {pair_.value, std::max(pair_.residual, pair_.most_negative), peak_of(problem.vector)};
  if (!solved) return false;
  const double largest = problem.vector[problem.found.peak];
  // An error of either sign shows where the vector is slow to die out, which is of use to the next search.
  for (double& value : problem.vector)
    value =
        std::min(problem.goal.wants_witnesses() ? std::max(value, 0.0) : std::abs(value), largest) / largest;
  // Setting a tiny negative entry to zero can matter beside a huge entry of the matrix.
  if (problem.goal.wants_witnesses())
    return problem.vector == problem.ceiling ||
           problem.meter.residual(problem.vector, pair_.value) <= problem.goal.tolerance / 2;
  const double least = std::max(problem.found.residual * tuning::arnoldi::placeholder, 0x1p-60);
  for (double& value : problem.vector) value = std::max(value, least);
  return true;
}

std::optional<Index> ArnoldiMethod::find_hitting_times(VectorProblem& problem, std::optional<Index> given,
                                                       ExtendedVector& times) {
  if (!is_weighable(problem.best.vector)) return std::nullopt;
  const std::vector<double>& v = problem.best.vector.mantissa;
  const Index target = given ? *given : peak_of(v);
  begin(problem.meter, 0);
  weigh_by(v);
  vector_.assign(v.size(), 0);
  vector_[target] = 1;
  std::vector<double> z;
  const DeflatedSystem system{problem.meter.matrix(), problem.best.ratios.mean.nearest(), vector_,
                              Weights(weights_)};
  // The times have to spread as far as the Newton steps did.
  const double most_products = 2 * products_used_ + newton_products_ + tuning::plan::most_powers;
  if (!solve_deflated(context_, system, most_products, work_, z).converged) return std::nullopt;
  // Any multiple of v solves the system away from the target, where the time is zero.
  times.resize(v.size());
  for (std::size_t at = 0; at < v.size(); ++at)
    times[at] = std::max(z[at] - z[target] / v[target] * v[at], 0.0);
  return target;
}

}  // namespace perron::fast::eigen
