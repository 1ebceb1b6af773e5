// R0 against the radius of the next-generation matrix, formed with an exact inverse.
#include <cmath>
#include <numeric>

#include "checks/checks.hpp"
#include "checks/enclosed.hpp"
#include "checks/exact_analysis.hpp"
#include "perron/perron.hpp"

namespace perron::fuzz {
namespace {

/// V⁻¹F, which has the radius of FV⁻¹. Nothing unless all pivots are positive, as they are exactly if the
/// transitions are stable.
std::optional<Rows> next_generation(Rows v, Rows births) {
  for (std::size_t pivot = 0; pivot < v.size(); ++pivot) {
    if (v[pivot][pivot] <= 0) return std::nullopt;
    for (std::size_t row = 0; row < v.size(); ++row) {
      const Rational factor = row == pivot ? 0 : Rational(v[row][pivot] / v[pivot][pivot]);
      for (std::size_t column = 0; column < v.size(); ++column) {
        v[row][column] -= factor * v[pivot][column];
        births[row][column] -= factor * births[pivot][column];
      }
    }
  }
  for (std::size_t row = 0; row < v.size(); ++row) {
    for (Rational& entry : births[row]) entry /= v[row][row];
  }
  return births;
}

/// V, whose rows lose nothing, a little or much, and in continuous time run at very different rates.
Rows draw_losses(Source& source, Rows moves, bool continuous) {
  Rational most = 1;
  for (const Entries& row : moves)
    most = std::max(most, std::accumulate(row.begin(), row.end(), Rational(0)));
  for (std::size_t row = 0; row < moves.size(); ++row) {
    moves[row][row] = 0;
    for (Rational& entry : moves[row]) entry /= -2 * most;
    const auto loss = source.weighted<Rational>(
        {{8, {1, 2}}, {3, {1, 10}}, {3, 0}, {2, power(10, -12)}, {1, power(2, -70)}, {1, -power(10, -20)}});
    moves[row][row] = loss - std::accumulate(moves[row].begin(), moves[row].end(), Rational(0));
    const Rational rate = continuous && source.one_in(3) ? power(10, 9) : 1;
    for (Rational& entry : moves[row]) entry *= rate;
  }
  return source.one_in(2) ? turned_over(moves) : moves;
}

}  // namespace

void check_reproduction(Trial& trial) {
  Source& source = trial.source;
  const bool continuous = source.one_in(2);
  const Rows v = draw_losses(source, draw_rows(source, {.dimension = 6, .extremes = false}), continuous);
  const auto size = static_cast<Index>(v.size());
  const Palette palette = draw_palette(source, true);
  Rows births(size, Entries(size));
  Rows transitions = v;
  for (Index row = 0; row < size; ++row) {
    for (Index column = 0; column < size; ++column) {
      if (source.one_in(row == 0 ? 2 : 2 * size)) births[row][column] = draw_positive(source, palette);
      transitions[row][column] = (row == column && !continuous ? 1 : 0) - v[row][column];
    }
  }
  const Matrix t = matrix_of(transitions, size);
  const Matrix f = draw_storage(source, births, size);
  trial.show(Family::single(t), continuous ? "analyze --continuous family.json" : "analyze family.json");
  const Answer answer = analyze(t, f, {.threads = 1, .continuous = continuous});
  ++trial.comparisons;
  const Enclosure& r0 = *answer.analysis->r0;
  const std::optional<Rows> generation = next_generation(v, births);
  trial.reach("R0 infinite", !generation);
  require((r0.lower == HUGE_VAL) == !generation, "R0 is infinite exactly if the transitions are not stable");
  require(answer.status == Status::optimal && r0.is_within(analysis_tolerance),
          "R0 of a small matrix closes");
  if (generation) {
    const Algebraic expected = radius_of(*generation);
    require(encloses(r0, reference::FieldElement(expected)), "R0 is enclosed",
            {r0.lower, expected.to_double(), r0.upper});
    trial.reach("R0 zero", expected == 0);
    trial.reach("R0 one", expected == 1);
    trial.reach("R0 in long numbers", std::ranges::count(answer.work.methods, "multiprecision") > 0);
    const double growth = continuous ? answer.rho : std::log(answer.rho);
    if (expected != 0 && std::abs(growth) > 1e-3 && std::abs(std::log(expected.to_double())) > 1e-3) {
      const double time = std::log(expected.to_double()) / growth;
      const std::optional<Enclosure>& found = answer.analysis->generation_time;
      require(found && found->lower <= time * (1 + 1e-11) && time * (1 - 1e-11) <= found->upper,
              "the generation time is ln R0 over the rate of growth");
    }
  }
  if (!source.one_in(2)) return;
  require(perron::check(t, answer.certificate({.threads = 1}),
                        {.question = {.continuous = continuous}, .births = f})
              .accepted,
          "R0 has a certificate");
}

}  // namespace perron::fuzz
