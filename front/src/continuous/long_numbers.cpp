#include "continuous/long_numbers.hpp"

#include <algorithm>

#include "perron/checker/shift.hpp"
#include "perron/oracle/analysis.hpp"

namespace perron::front {

using checker::Rational;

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

std::optional<Rational> outer_bound(const Family& finite, Sense sense, const checker::Certificate& member) {
  const bool highest = sense == Sense::max;
  const std::vector<checker::Scalar>& vector = highest ? member.ceiling.vector : member.floor.vector;
  const auto level = [&](Index index) { return highest ? member.ceiling.level[index] : 0; };
  const Matrix& stack = finite.stack();
  std::optional<Rational> bound;
  for (Index set = 0; set < finite.dimension(); ++set) {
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
      const Rational ratio = product / vector[set].constant;
      if (!bound || (highest ? ratio > *bound : ratio < *bound)) bound = ratio;
    }
  }
  return bound;
}

}  // namespace perron::front
