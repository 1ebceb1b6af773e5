#include "perron/allocation/allocation.hpp"

#include <cmath>

#include "checks/checks.hpp"
#include "checks/exact_allocation.hpp"
#include "checks/judge.hpp"

namespace perron::fuzz {
namespace {

struct AllocationCase {
  ExactAllocation exact;  ///< Reciprocal, if that is asked for.
  allocation::Problem problem;
  allocation::Options options;
  bool is_tame = true;  ///< Whether doubles suffice for the bounds to meet.
  /// Over `r0`, they enclose the factor from the radii of the question to those of `exact`.
  Rational unit_below = 1;
  Rational unit_above = 1;
};

std::vector<Number> numbers_of(const Entries& entries) {
  std::vector<Number> numbers;
  for (const Rational& entry : entries) numbers.push_back(number_of(entry));
  return numbers;
}

/// Most of the shared generator's matrices are reducible, and close in one box. These seldom do.
Rows draw_mixing(Source& source, const SketchLimits& limits) {
  const Index size = limits.dimension - source.one_in(4);
  const Palette palette = draw_palette(source, limits.extremes);
  const int diagonal = source.pick({1, 0, 4});
  Rows rows(size, Entries(size));
  for (Index i = 0; i < size; ++i) {
    for (Index j = 0; j < size; ++j)
      if (!source.one_in(8)) rows[i][j] = draw_positive(source, palette) * (i == j ? diagonal : 1);
  }
  return rows;
}

Entries draw_shares(Source& source, Index size) {
  const auto draw = [&] { return Rational(source.pick({60, 54, 30, 60, 40, 48, 0})) / 60; };
  Entries shares(size, draw());
  if (source.one_in(2)) std::ranges::generate(shares, draw);
  return shares;
}

Rational draw_budget(Source& source, const ExactAllocation& exact) {
  if (!source.one_in(4))
    return exact.cost_of(exact.most) * source.pick({4, 1, 2, 3, 5, 6, 7, 9, 0, 10, 11}) / 10;
  Entries corner = exact.most;
  for (Rational& share : corner) share *= source.below(2);
  return exact.cost_of(corner);
}

/// Now and then it is the radius of a corner, exactly if that is rational.
Rational draw_target(Source& source, AllocationCase& drawn, const Algebraic& radius) {
  if (!source.one_in(4)) {
    const Rational top =
        drawn.problem.r0 ? exact(*drawn.problem.r0) : Rational(std::min(radius.to_double(), 1e308));
    return top * source.pick({47, 13, 29, 61, 79, 97, 0, 110}) / 101;
  }
  Entries corner = drawn.exact.most;
  for (Rational& share : corner) share *= source.below(2);
  const Algebraic tie = radius_of(drawn.exact.covered(corner));
  drawn.is_tame = drawn.is_tame && tie.to_rational() && !drawn.problem.r0;
  return std::min(tie.to_rational().value_or(tie.enclosure(60).upper) / drawn.unit_above, power(10, 308));
}

AllocationCase draw_allocation(Source& source) {
  AllocationCase drawn;
  drawn.is_tame = !source.one_in(4);
  ExactAllocation& exact = drawn.exact;
  const SketchLimits limits{.dimension = source.one_in(4) ? 6 : 3, .extremes = !drawn.is_tame};
  exact.matrix = source.one_in(2) ? draw_mixing(source, limits) : draw_rows(source, limits);
  const auto size = static_cast<Index>(exact.matrix.size());
  const Palette palette = draw_palette(source, !drawn.is_tame);
  const Rational scale = drawn.is_tame ? 1 : power(10, 20 * source.around_zero(10));
  for (Index i = 0; i < size; ++i)
    exact.cost.push_back(source.one_in(12) ? 0 : scale * draw_positive(source, palette));
  exact.efficacy = draw_shares(source, size);
  exact.most = source.one_in(3) ? draw_shares(source, size) : Entries(size, 1);

  allocation::Problem& problem = drawn.problem;
  problem = {draw_storage(source, exact.matrix, size), numbers_of(exact.cost), numbers_of(exact.efficacy),
             numbers_of(exact.most)};
  if (source.one_in(2) && std::ranges::min(exact.cost) > 0) {
    ExactAllocation made = exact;
    made.make_reciprocal();
    problem.reciprocal = Sketch{{made.matrix}}.fits_doubles();
    if (problem.reciprocal) exact = std::move(made);
  }
  const Algebraic radius = radius_of(exact.matrix);
  if (radius > 0 && source.one_in(4)) {
    const Rational r0 = Rational(source.pick({25, 10, 120})) / 10;
    problem.r0 = number_of(r0);
    drawn.unit_below = radius.enclosure(80).lower / r0;
    drawn.unit_above = radius.enclosure(80).upper / r0;
  }
  if (source.one_in(2)) {
    problem.target = number_of(draw_target(source, drawn, radius));
  } else {
    problem.budget = number_of(draw_budget(source, exact));
  }
  drawn.options.tolerance = source.pick({1e-6, 1e-6, 1e-2, 1e-8});
  // With more than three groups, a nearly level optimum can take more boxes than the tree may hold.
  if (size > 3) drawn.options.max_iterations = 2000;
  if (!drawn.is_tame) drawn.options.max_iterations = 300;
  if (source.one_in(8)) drawn.options.max_iterations = source.between(1, 3);
  return drawn;
}

std::string arguments_of(const AllocationCase& drawn) {
  const allocation::Problem& problem = drawn.problem;
  std::string text = "allocate family.json";
  const auto add = [&](const std::string& option, const std::vector<Number>& numbers) {
    text += " --" + option;
    for (const Number& number : numbers) text += (&number == numbers.data() ? " " : ",") + number.to_string();
  };
  add("cost", problem.cost);
  add("efficacy", problem.efficacy);
  add("max-coverage", problem.max_coverage);
  add(problem.budget ? "budget" : "target", {problem.budget ? *problem.budget : *problem.target});
  if (problem.r0) add("r0", {*problem.r0});
  add("tolerance", {drawn.options.tolerance});
  if (drawn.options.max_iterations)
    text += " --max-iterations " + std::to_string(*drawn.options.max_iterations);
  return text + (problem.reciprocal ? " --reciprocal" : "");
}

void judge_equal_coverage(const AllocationCase& drawn, const allocation::Result& result,
                          const Rational& limit, bool has_budget) {
  Entries equal = drawn.exact.most;
  for (Rational& share : equal) share = std::min(share, Rational(result.equal.share));
  const double cost = Algebraic(drawn.exact.cost_of(equal)).to_double();
  require(is_near(result.equal.cost, cost, 1e-9), "equal coverage has the cost that is reported");
  const double spent = Algebraic(std::min(limit, drawn.exact.cost_of(drawn.exact.most))).to_double();
  require(!has_budget || is_near(cost, spent, 1e-9), "equal coverage spends the budget");
  const double radius =
      radius_of(drawn.exact.covered(equal)).to_double() / Algebraic(drawn.unit_above).to_double();
  require(std::abs(result.equal.rho - radius) <= 1e-6 * result.uncovered_rho,
          "equal coverage has the radius that is reported");
  require(
      has_budget || result.equal.share == 0 || is_near(result.equal.rho, Algebraic(limit).to_double(), 1e-9),
      "equal coverage just reaches the target");
  require(result.lower <= (has_budget ? result.equal.rho : cost) * (1 + 1e-9),
          "equal coverage is not below the bound");
}

}  // namespace

void check_allocation(Trial& trial) {
  const AllocationCase drawn = draw_allocation(trial.source);
  const ExactAllocation& problem = drawn.exact;
  trial.show(Family::single(drawn.problem.matrix), arguments_of(drawn));
  const allocation::Result result = allocation::solve(drawn.problem, drawn.options);
  ++trial.comparisons;

  const bool is_reached = result.reach == allocation::Reach::reached;
  const bool has_budget = drawn.problem.budget || !is_reached;
  const Rational limit = is_reached ? exact(has_budget ? *drawn.problem.budget : *drawn.problem.target)
                                    : problem.cost_of(problem.most);
  if (result.reach == allocation::Reach::out_of_reach) {
    require(
        radius_of(problem.covered(problem.most)) > Algebraic(exact(*drawn.problem.target) * drawn.unit_below),
        "a target that is called out of reach is so");
  }
  Entries coverage;
  for (const Number& share : result.coverage) coverage.push_back(exact(Number::parse(share.to_string())));
  for (Index i = 0; i < problem.size(); ++i)
    require(coverage.at(i) >= 0 && coverage[i] <= problem.most[i], "each share is within its range");
  const Algebraic radius = radius_of(problem.covered(coverage));
  const Rational cost = problem.cost_of(coverage);
  if (has_budget) require(cost <= limit, "the coverage keeps to the budget exactly");
  if (!has_budget)
    require(radius <= Algebraic(limit * drawn.unit_above), "the coverage reaches the target exactly");
  if (!std::isinf(result.upper)) {
    const Rational upper(result.upper);
    require(has_budget ? radius <= Algebraic(upper * drawn.unit_above) : cost <= upper,
            "the coverage is within the upper bound");
  }
  if (result.lower > 0) {
    const Rational lower(result.lower);
    const auto searched =
        problem.searched_cost((has_budget ? lower : limit) * drawn.unit_below, trial.source);
    require(!searched || *searched >= (has_budget ? limit : lower),
            "no coverage is better than the lower bound");
    trial.reach("the search comes within 1e-4",
                searched && *searched < (has_budget ? limit : lower) * 10001 / 10000);
  }

  const bool is_optimal = result.status == Status::optimal;
  if (result.reach != allocation::Reach::undecided)
    judge_status(result.status, result.reason, result.lower, result.upper, drawn.options.tolerance);
  require(result.iterations <= drawn.options.max_iterations.value_or(result.iterations),
          "the limit on boxes holds");
  if (drawn.is_tame) {
    require(is_optimal || result.iterations == drawn.options.max_iterations,
            "the bounds meet on an ordinary problem", {result.lower, result.upper});
    require(is_near(result.cost, Algebraic(cost).to_double(), 1e-14) &&
                is_near(result.rho, radius.to_double() / Algebraic(drawn.unit_above).to_double(), 1e-9),
            "the coverage has the cost and the radius that are reported");
    require(!drawn.problem.reciprocal || result.reciprocity == allocation::Reciprocity::reciprocal,
            "a reciprocal matrix is found to be so");
    judge_equal_coverage(drawn, result, limit, has_budget);
  }

  for (const checker::Cut& cut : result.certificate.allocation->cuts) {
    trial.reach("floor", cut.kind == checker::Cut::Kind::floor);
    trial.reach("vectors", cut.kind == checker::Cut::Kind::vectors);
    trial.reach("several vectors", cut.vectors.size() > 1);
    trial.reach("flow", cut.kind == checker::Cut::Kind::flow);
  }
  trial.reach(has_budget ? "budget" : "target");
  trial.reach("out of reach", result.reach == allocation::Reach::out_of_reach);
  trial.reach("radius zero", radius == 0 && cost > 0);
  trial.reach("free group", std::ranges::min(problem.cost) == 0);
  trial.reach("r0", drawn.problem.r0.has_value());
  trial.reach("ten boxes or more", result.iterations >= 10);
  trial.reach("stopped by a limit", result.reason == StopReason::iteration_limit);
  trial.reach("stopped for precision", result.reason == StopReason::precision);
}

}  // namespace perron::fuzz
