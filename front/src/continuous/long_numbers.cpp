#include "continuous/long_numbers.hpp"

#include <algorithm>

#include "perron/checker/shift.hpp"
#include "perron/oracle/analysis.hpp"

namespace perron::front {
namespace {

using checker::Rational;

/// What the witnesses of one member show of the shifted optimum. `rows` takes each best row that beats that
/// member.
std::optional<Rational> outer_bound(const Family& finite, const Rational& shift, Sense sense,
                                    const checker::Certificate& member, std::vector<Index>& rows) {
  const bool highest = sense == Sense::max;
  const std::vector<checker::Scalar>& vector = highest ? member.ceiling.vector : member.floor.vector;
  const auto level = [&](Index index) { return highest ? member.ceiling.level[index] : 0; };
  const Matrix& stack = finite.stack();
  const Rational& own = highest ? member.claim.upper : member.claim.lower;
  const auto beats = [&](const Rational& one, const Rational& other) {
    return highest ? one > other : one < other;
  };
  Rational bound = own;
  for (Index set = 0; set < finite.dimension(); ++set) {
    Rational best = own;
    for (Index choice = 0; vector[set].constant.sign() > 0 && choice < finite.set_size(set); ++choice) {
      const Row row = finite.row(set, choice);
      const Count first = stack.start(finite.first_row(set) + choice);
      Rational product;
      for (Index at = 0; at < row.size; ++at) {
        const Index column = row.column(at);
        if (row.values[at] == 0 || level(column) < level(set)) continue;
        if (level(column) > level(set)) return std::nullopt;
        product += Rational::of(stack.entries().exact(first + at)) * vector[column].constant;
      }
      const Rational ratio = product / vector[set].constant + shift;
      if (!beats(ratio, best)) continue;
      best = ratio;
      rows[set] = choice;
    }
    if (beats(best, bound)) bound = best;
  }
  return bound;
}

}  // namespace

std::optional<checker::Certificate> refine_leading_eigenvalue(const Matrix& metzler, const Rational& shift,
                                                              const fast::Witness* start,
                                                              const Settings& settings) {
  constexpr double work_limit = 1e9;
  const Matrix matrix = checker::shifted(metzler, shift);
  fast::Options limits = settings.options();
  limits.accuracy = fast::Accuracy::entries;
  const fast::Witness witness =
      start != nullptr ? *start : fast::selected_eigenvector(matrix, limits).witness;
  const auto is_close = [&](const Rational& lower, const Rational& upper) {
    // The last term is for 0, to which no precision gives digits of its own.
    return upper - lower <=
           Rational(1, -56) * std::max({lower - shift, shift - upper, shift * Rational(1, -144)});
  };
  return oracle::refine_radius(matrix, witness, {is_close, work_limit, settings.options()});
}

std::optional<checker::Certificate> refine_choice(const Family& finite, const Rational& shift,
                                                  std::vector<Index> choice, checker::Certificate member,
                                                  const Settings& settings) {
  // Doubles have left only near ties to settle.
  constexpr int most_rounds = 6;
  const Sense sense = settings.limits.sense;
  std::optional<checker::Certificate> whole;
  for (int round = 1;; ++round) {
    std::vector<Index> next = choice;
    const std::optional<Rational> bound = outer_bound(finite, shift, sense, member, next);
    if (!bound) return whole;
    whole = member;
    whole->choice = choice;
    whole->claim.sense = sense;
    (sense == Sense::max ? whole->claim.upper : whole->claim.lower) = *bound;
    if (next == choice || round == most_rounds || settings.limits.max_iterations) return whole;
    std::optional<checker::Certificate> rival =
        refine_leading_eigenvalue(fast::chosen_matrix(finite, {.choice = next}), shift, nullptr, settings);
    if (!rival || (sense == Sense::max ? rival->claim.lower <= member.claim.upper
                                       : rival->claim.upper >= member.claim.lower))
      return whole;
    member = std::move(*rival);
    choice = std::move(next);
  }
}

}  // namespace perron::front
