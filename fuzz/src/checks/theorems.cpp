// The paper's Theorems 1 to 4 and Proposition 1, on the exact solver's own traces.
#include <numeric>

#include "checks/checks.hpp"
#include "checks/judge.hpp"
#include "checks/survey.hpp"
#include "perron/reference/brute_force.hpp"
#include "perron/reference/plain_greedy.hpp"

namespace perron::fuzz {
namespace {

using reference::FieldElement;
using reference::Ratio;
using Trace = std::vector<reference::Iteration>;

// Numbers of different fields meet in these statements, so they are compared to this many bits.
constexpr int compared_bits = 128;
Rational approximate(const Algebraic& number) { return number.enclosure(compared_bits).lower; }
bool is_at_most(const Rational& left, const Rational& right, const Rational& scale) {
  return left <= right + scale * power(2, 16 - compared_bits);
}

Entries approximate(const std::vector<FieldElement>& vector) {
  Entries entries;
  for (const Ratio& entry : reference::normalized(vector))
    entries.push_back(entry.enclosure(compared_bits).lower);
  return entries;
}

/// The direction of (A + I)^(2^100)·e. No sum cancels, so 256 bits leave about 150.
Entries power_method_limit(const Rows& rows) {
  using Float =
      boost::multiprecision::number<boost::multiprecision::gmp_float<77>, boost::multiprecision::et_off>;
  const std::size_t size = rows.size();
  std::vector<Float> matrix;
  for (const Entries& row : rows) {
    for (const Rational& entry : row) matrix.emplace_back(entry);
  }
  for (std::size_t index = 0; index < size; ++index) matrix[index * size + index] += 1;
  const Float negligible = ldexp(Float(1), -5000);
  for (int squaring = 0; squaring < 100; ++squaring) {
    std::vector<Float> square(size * size);
    for (std::size_t cell = 0; cell < square.size(); ++cell) {
      for (std::size_t via = 0; via < size; ++via) {
        square[cell] += matrix[cell - cell % size + via] * matrix[via * size + cell % size];
      }
    }
    const Float largest = std::ranges::max(square);
    for (std::size_t cell = 0; cell < square.size(); ++cell) {
      matrix[cell] = square[cell] < largest * negligible ? Float(0) : square[cell] / largest;
    }
  }
  Entries sums(size);
  for (std::size_t cell = 0; cell < matrix.size(); ++cell) sums[cell / size] += Rational(matrix[cell]);
  const Rational largest = std::ranges::max(sums);
  for (Rational& sum : sums) sum /= largest;
  return sums;
}

void judge_theorem_1(const Rows& rows) {
  const auto dimension = static_cast<Index>(rows.size());
  const Entries selected =
      approximate(reference::selected_eigenvector(matrix_of(rows, dimension)).eigenvector);
  const Entries limit = power_method_limit(rows);
  for (Index index = 0; index < dimension; ++index) {
    require(abs(selected[index] - limit[index]) < power(10, -15) || !is_well_conditioned(rows),
            "the selected eigenvector is the power method's limit (Theorem 1)");
  }
}

/// The paper's sᵢ(A) or tᵢ(A), for an irreducible family.
std::vector<Ratio> row_bounds(const Sketch& sketch, const reference::PartIteration& part, Sense sense) {
  std::vector<Ratio> bounds;
  for (Index set = 0; set < sketch.dimension(); ++set) {
    const std::vector<FieldElement> scores = products(sketch.sets[set], part);
    bounds.push_back(
        {sense == Sense::max ? std::ranges::max(scores) : std::ranges::min(scores), part.eigenvector[set]});
  }
  return bounds;
}

void judge_proposition_1(const Sketch& sketch, const reference::Iteration& iteration, Sense sense,
                         const Algebraic& optimum) {
  require(Algebraic(iteration.lower) <= optimum && optimum <= Algebraic(iteration.upper),
          "the exact solver's bounds enclose the optimum");
  if (iteration.parts.size() > 1) return;
  const std::vector<Ratio> bounds = row_bounds(sketch, iteration.parts[0], sense);
  const Ratio bound = sense == Sense::max ? std::ranges::max(bounds) : std::ranges::min(bounds);
  require(bound == iteration.parts[0].bound, "the bound is the paper's s(A) or t(A)");
  if (bound.is_infinite()) return;
  const reference::Interval around = bound.enclosure(compared_bits);
  require(sense == Sense::max ? optimum <= Algebraic(around.upper) : Algebraic(around.lower) <= optimum,
          "s(A) and t(A) bound the optimum (Proposition 1)");
}

/// Theorem 3 holds with j the row at which s(A) is reached, and neither it nor Theorem 4 for the
/// smallest-index rule.
void judge_rates(Trial& trial, const Sketch& sketch, const reference::Iteration& before,
                 const reference::Iteration& after, const Algebraic& maximum) {
  const std::vector<Ratio> bounds = row_bounds(sketch, before.parts[0], Sense::max);
  const auto j = std::max_element(bounds.begin(), bounds.end()) - bounds.begin();
  if (bounds[j].is_infinite()) return;
  // At the zero matrix every ratio of the pivoting rule is infinite, so it need not pick that row.
  if (before.rho == 0 && before.choice[j] == after.choice[j]) return;
  const Matrix transposed = matrix_of(sketch.member(after.choice), sketch.dimension()).transposed();
  const Entries u = approximate(reference::selected_eigenvector(transposed).eigenvector);
  const Entries v = approximate(before.parts[0].eigenvector);
  const Rational optimum = approximate(maximum);
  const Rational gap_before = optimum - approximate(before.rho);
  const Rational gap_after = optimum - approximate(after.rho);
  const Rational share = u[j] * v[j] / std::inner_product(u.begin(), u.end(), v.begin(), Rational(0));
  require(is_at_most(gap_after, gap_before * (1 - share), optimum),
          "a step closes its share of the gap (Theorem 3)",
          {before.rho.to_double(), after.rho.to_double(), maximum.to_double()});
  trial.reach("Theorem 3");

  Entries all;
  for (const Rows& set : sketch.sets) {
    for (const Entries& row : set) all.insert(all.end(), row.begin(), row.end());
  }
  const auto [m, big_m] = std::ranges::minmax(all);
  if (m == 0) return;
  const Rational q = 1 - m * m / (m * m + (sketch.dimension() - 1) * big_m * big_m);
  require(is_at_most(gap_after, gap_before * q, optimum),
          "convergence is linear on positive sets (Theorem 4)");
  trial.reach("Theorem 4");
}

bool has_repeat(const Trace& trace) {
  std::set<std::vector<Index>> seen;
  return std::ranges::any_of(trace,
                             [&](const auto& iteration) { return !seen.insert(iteration.choice).second; });
}

void judge_plain_greedy(Trial& trial, const Sketch& sketch, const Algebraic& optimum, Sense sense) {
  const auto any_eigenvector = [&](const reference::RationalMatrix&,
                                   const reference::LeadingEigenvectors& leading) {
    return leading.basis[trial.source.below(static_cast<int>(leading.basis.size()))];
  };
  using Outcome = reference::PlainResult::Outcome;
  reference::PlainResult plain =
      reference::plain_greedy(family_of(sketch), any_eigenvector, {.sense = sense, .start = Start::first});
  require(plain.outcome != Outcome::stopped && !has_repeat(plain.trace),
          "the plain method ends at its first repeat");
  require(plain.outcome != Outcome::optimal || plain.trace.back().rho == optimum,
          "the plain method's optimum is true");
  if (plain.outcome != Outcome::cycled) return;

  // The step that closes the cycle is taken again here, so the same detector must see a repeat.
  reference::Iteration next = plain.trace.back();
  for (Index set = 0; set < sketch.dimension(); ++set) {
    const std::vector<FieldElement> scores = products(sketch.sets[set], next.parts[0]);
    const auto best = sense == Sense::max ? std::max_element(scores.begin(), scores.end())
                                          : std::min_element(scores.begin(), scores.end());
    if (*best != scores[next.choice[set]]) next.choice[set] = static_cast<Index>(best - scores.begin());
  }
  plain.trace.push_back(next);
  require(has_repeat(plain.trace) && next.choice == plain.trace.at(plain.cycle_start).choice,
          "a cycle of the plain method is one");
  trial.reach("the plain greedy method cycles");
}

}  // namespace

void check_theorems(Trial& trial) {
  Source& source = trial.source;
  const bool extremes = source.one_in(4);
  const Sketch sketch = draw_sketch(source, {.dimension = 5, .extremes = extremes});
  const Family family = draw_storage(source, sketch);
  const Sense sense = source.pick({Sense::max, Sense::max, Sense::min});
  const Method method = source.pick({Method::greedy, Method::simplex_pivot, Method::simplex});
  trial.show(family, "solve --exact --trace --start first family.json --" + std::string(name(sense)) +
                         " --method " + std::string(name(method)));
  Trace trace;
  const auto record = [&](const reference::Iteration& iteration) {
    trace.push_back(iteration);
    require(!has_repeat(trace), "the selective method does not cycle (Theorem 2)");
    return true;
  };
  const Algebraic optimum =
      reference::solve(family,
                       {.sense = sense, .method = method, .start = Start::first, .on_iteration = record})
          .rho;

  std::size_t members = 1;
  for (const Rows& set : sketch.sets) members *= set.size();
  if (members <= 48) {
    require(reference::brute_force(family, sense).rho == optimum, "the reference agrees with brute force");
    trial.reach("brute force");
  }
  for (std::size_t step = 0; step < trace.size(); ++step) {
    judge_proposition_1(sketch, trace[step], sense, optimum);
    if (step == 0) continue;
    const reference::Iteration& before = trace[step - 1];
    require(sense == Sense::max ? before.rho <= trace[step].rho : trace[step].rho <= before.rho,
            "the exact radius is monotone");
    if (sense == Sense::max && method != Method::simplex && before.parts.size() == 1) {
      judge_rates(trial, sketch, before, trace[step], optimum);
    }
  }
  if (!extremes && source.one_in(4)) {
    judge_theorem_1(sketch.member(trace.front().choice));
    trial.reach("Theorem 1");
  }
  judge_plain_greedy(trial, sketch, optimum, sense);
}

}  // namespace perron::fuzz
