// One budget for all rows: the question, the frontier, and what the answer says of them.
#include <cmath>

#include "allocation/groups.hpp"
#include "perron/allocation/allocation.hpp"
#include "perron/checker/shift.hpp"
#include "run.hpp"

namespace perron {
namespace {

void require_amount(const char* option, const std::optional<Number>& amount) {
  if (!amount) return;
  if (!(std::abs(amount->value()) < HUGE_VAL))
    throw InputError(option + std::string(" is not a finite number"));
  if (amount->value() < 0) throw InputError(option + (": " + amount->to_string() + " is negative"));
}

void validate_allocation(const Problem& problem, const AllocationQuestion& question, const Options& options) {
  if (options.continuous || problem.is_continuous())
    throw InputError("--continuous does not apply to an allocation, which needs a non-negative matrix");
  if (options.exact)
    throw InputError(
        "--exact does not apply to an allocation; its bounds are always checked in exact arithmetic");
  if (question.budget && question.target) throw InputError("give either --budget or --target, not both");
  if (!question.budget && !question.target && question.frontier == 0)
    throw InputError("--budget, --target or --frontier is required");
  if (question.frontier != 0 && question.frontier < 2)
    throw InputError("--frontier needs at least 2 budgets");
  require_amount("--budget", question.budget);
  require_amount("--target", question.target);
  require_amount("--r0", question.r0);
}

std::vector<Number> as_list(const Numbers& numbers) {
  std::vector<Number> list;
  for (std::size_t at = 0; at < numbers.size(); ++at) list.push_back(numbers[at]);
  return list;
}

/// The solves of one call, which share its time.
class AllocationSolves {
 public:
  AllocationSolves(front::Run& run, const Options& options, double tolerance, Count solves)
      : run_(run), options_(options), tolerance_(tolerance), solves_left_(solves) {}

  /// The steps of a side question only serve whoever waits for the call.
  allocation::Result solve(const allocation::Problem& problem, bool is_main) {
    allocation::Options limits{.tolerance = tolerance_,
                               .max_iterations = options_.max_iterations,
                               .time_limit = run_.settings().options().time_limit,
                               .threads = options_.threads,
                               .cancel = options_.cancel,
                               .poll = options_.poll};
    // The question itself gets at least half of the time.
    if (limits.time_limit)
      *limits.time_limit /= static_cast<double>(is_main ? std::min<Count>(solves_left_, 2) : solves_left_);
    --solves_left_;
    std::optional<allocation::Progress> last;
    if (is_main ? bool(run_.settings().on_step) : options_.on_step && !options_.trace) {
      limits.on_progress = [&](const allocation::Progress& now) {
        if (!is_worth_a_step(now, last)) return true;
        last = now;
        const Step step{.iteration = boxes_ + now.boxes,
                        .rho = problem.target ? problem.target->value() : now.upper,
                        .bounds = Bounds::of(now.lower, now.upper)};
        return is_main ? run_.observe(step) : options_.on_step(step);
      };
    }
    allocation::Result result = allocation::solve(problem, limits);
    boxes_ += result.iterations;
    return result;
  }

  Count boxes() const { return boxes_; }

 private:
  /// There may be millions of boxes, and most change little.
  static bool is_worth_a_step(const allocation::Progress& now,
                              const std::optional<allocation::Progress>& last) {
    constexpr Count longest_silence = 1000;
    return !last || now.upper < last->upper || now.boxes >= last->boxes + longest_silence ||
           now.upper - now.lower < 0.9 * (last->upper - last->lower);
  }

  front::Run& run_;
  const Options& options_;
  double tolerance_;
  Count solves_left_;
  Count boxes_ = 0;
};

/// Evenly spaced, as far as short decimals can be.
Number frontier_budget(const checker::Rational& everyone, Index point, Index points) {
  constexpr int digits = 12;
  if (point + 1 == points) return checker::to_number(everyone);
  return Number::parse((everyone * point / (points - 1)).to_decimal(digits));
}

FrontierPoint frontier_point(const Number& budget, const allocation::Result& result) {
  return {budget, result.status, result.reason, result.rho, result.lower, result.upper, result.coverage};
}

/// What the answer takes from the solve of the question itself.
Answer answer_of(const allocation::Result& result, front::Run& run) {
  Answer answer{.status = result.status,
                .reason = result.reason,
                .rho = result.rho,
                .bounds = {result.certificate.claim.lower, result.certificate.claim.upper},
                .choice = result.certificate.choice,
                .work = {.methods = {"branch-and-bound"}}};
  if (result.reach == allocation::Reach::reached) return answer;
  const std::string least = answer.bounds.text(7);
  answer.status = Status::stopped;
  if (result.reach == allocation::Reach::out_of_reach) {
    answer.reason = StopReason::out_of_reach;
    run.note("the target is out of reach: no coverage meets it, and the least radius possible lies in " +
             least);
    return answer;
  }
  if (!front::is_interruption(answer.reason)) answer.reason = StopReason::precision;
  answer.bounds = {};
  run.note("the least radius possible lies in " + least +
           ", which does not tell whether the target can be reached; the coverage shown is the fullest");
  return answer;
}

}  // namespace

Answer allocate(const Problem& problem, const AllocationQuestion& question, const Options& options) {
  front::Run run(problem, options, Sense::min);
  validate_allocation(problem, question, options);
  std::vector<std::string> notes;
  const checker::Groups groups = front::matched_groups(problem, question, notes);
  if (question.reciprocal) front::require_populations(problem, groups);
  for (std::string& note : notes) run.note(std::move(note));
  const checker::Rational everyone = front::cost_of_everyone(groups);

  Allocation found{.budget = question.budget};
  if (!question.budget && !question.target) found.budget = checker::to_number(everyone);
  found.tolerance = question.tolerance.value_or(
      options.tolerance != Options().tolerance ? options.tolerance : allocation_tolerance);
  allocation::Problem posed{io::in_column_order(problem.matrix()),
                            as_list(groups.cost),
                            as_list(groups.efficacy),
                            as_list(groups.max_coverage),
                            found.budget,
                            question.target,
                            question.reciprocal,
                            question.r0};
  AllocationSolves solves(run, options, found.tolerance, Count{question.frontier} + 1);
  const auto result = std::make_shared<const allocation::Result>(solves.solve(posed, true));
  Answer answer = answer_of(*result, run);
  found.coverage = result->coverage;
  found.cost = result->cost;
  for (Index group = 0; group < problem.dimension(); ++group)
    found.group_cost.push_back(posed.cost[group].value() * found.coverage[group].value());
  found.bounds_cost = question.target && result->reach != allocation::Reach::out_of_reach;
  found.uncovered_rho = result->uncovered_rho;
  found.equal_coverage = {result->equal.share, result->equal.cost, result->equal.rho};

  posed.target.reset();
  StopReason latest = result->reason;
  for (Index point = 0; point < question.frontier && latest != StopReason::cancelled; ++point) {
    posed.budget = frontier_budget(everyone, point, question.frontier);
    latest = found.frontier.emplace_back(frontier_point(*posed.budget, solves.solve(posed, false))).reason;
    if (found.frontier.back().status == Status::optimal || answer.status != Status::optimal) continue;
    answer.status = Status::stopped;
    answer.reason = latest;
    run.note("the bounds of the answer have met, but not those of every point of the frontier");
  }
  if (std::ssize(found.frontier) < question.frontier) run.note("the frontier lacks its last points");
  if (answer.status != Status::optimal && result->reach == allocation::Reach::reached &&
      result->reciprocity == allocation::Reciprocity::nearly) {
    run.note(
        "the matrix is nearly reciprocal; if it is a contact matrix and the costs are populations, "
        "--reciprocal makes it so, and the bounds then meet much sooner");
  }

  answer.iterations = solves.boxes();
  answer.allocation = std::make_shared<const Allocation>(std::move(found));
  return run.finish(
      {.answer = std::move(answer),
       .matrix = [problem, groups,
                  result] { return front::allocated_matrix(problem, groups, result->certificate); },
       .certify = [result](const oracle::CertifyOptions& /*options*/) { return result->certificate; }},
      {.problem = ProblemKind::allocate, .target = question.target});
}

}  // namespace perron
