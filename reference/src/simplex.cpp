#include "simplex.hpp"

#include <numeric>

#include "arithmetic.hpp"

namespace perron::reference {
namespace {

/// The position of the smallest variable among those at eligible positions.
template <class Predicate>
std::optional<std::size_t> smallest_eligible(const std::vector<Index>& variables,
                                             const Predicate& is_eligible) {
  std::optional<std::size_t> found;
  for (std::size_t position = 0; position < variables.size(); ++position) {
    if ((!found || variables[position] < variables[*found]) && is_eligible(position)) found = position;
  }
  return found;
}

}  // namespace

Simplex::Simplex(Index variables, const std::vector<Inequality>& inequalities)
    : variables_(variables), basic_(inequalities.size()), nonbasic_(variables) {
  for (const auto& [normal, bound] : inequalities) {
    Integer scale = denominator(bound);
    for (const Rational& entry : normal) scale = lcm(scale, denominator(entry));
    Line& line = lines_.emplace_back(Line{.bound = numerator(bound * scale)});
    for (const Rational& entry : normal) line.normal.push_back(numerator(entry * scale));
    scales_.push_back(std::move(scale));
  }
  std::iota(nonbasic_.begin(), nonbasic_.end(), 0);
  std::iota(basic_.begin(), basic_.end(), variables);
}

// The dual simplex method for the objective 0, for which every dictionary is dual feasible.
bool Simplex::find_vertex() {
  while (const auto line = smallest_eligible(basic_, [this](std::size_t k) { return lines_[k].bound < 0; })) {
    const auto column =
        smallest_eligible(nonbasic_, [&](std::size_t j) { return lines_[*line].normal[j] < 0; });
    if (!column) return false;
    pivot(*line, *column);
  }
  return true;
}

std::optional<std::vector<FieldElement>> Simplex::maximize(std::span<const FieldElement> objective,
                                                           const Limits& limits) {
  std::vector<FieldElement> costs = reduced_costs(objective);
  while (std::optional<std::size_t> column = steepest_column(costs)) {
    limits.check();
    std::optional<std::size_t> line = leaving_line(*column);
    if (line && lines_[*line].bound.is_zero()) {
      column = smallest_eligible(nonbasic_, [&](std::size_t j) { return costs[j].sign() > 0; });
      line = leaving_line(*column);
    }
    if (!line) return std::nullopt;
    pivot(*line, *column);
    costs = reduced_costs(objective);
  }
  std::vector<FieldElement> multipliers(lines_.size());
  for (Index j = 0; j < variables_; ++j) {
    const Index k = nonbasic_[j] - variables_;
    if (k >= 0) multipliers[k].add_multiple(fraction(-scales_[k], determinant_), costs[j]);
  }
  return multipliers;
}

std::vector<Rational> Simplex::vertex() const {
  std::vector<Rational> y(variables_);
  for (std::size_t k = 0; k < lines_.size(); ++k) {
    if (basic_[k] < variables_) y[basic_[k]] = fraction(lines_[k].bound, determinant_);
  }
  return y;
}

/// What a unit of each nonbasic variable adds to the objective, times the determinant.
std::vector<FieldElement> Simplex::reduced_costs(std::span<const FieldElement> objective) const {
  std::vector<FieldElement> costs(variables_);
  for (Index j = 0; j < variables_; ++j) {
    if (nonbasic_[j] < variables_) costs[j].add_multiple(determinant_, objective[nonbasic_[j]]);
    for (std::size_t k = 0; k < lines_.size(); ++k) {
      const Integer& entry = lines_[k].normal[j];
      if (basic_[k] < variables_ && !entry.is_zero()) costs[j].add_multiple(-entry, objective[basic_[k]]);
    }
  }
  return costs;
}

/// The column that gains the most, if any gains. A slack is measured in its inequality's own units.
std::optional<std::size_t> Simplex::steepest_column(const std::vector<FieldElement>& costs) const {
  std::optional<std::size_t> found;
  FieldElement most;
  for (Index j = 0; j < variables_; ++j) {
    FieldElement gain;
    gain.add_multiple(nonbasic_[j] < variables_ ? 1 : scales_[nonbasic_[j] - variables_], costs[j]);
    if (gain > most) {
      found = j;
      most = std::move(gain);
    }
  }
  return found;
}

/// The line whose variable is the first to reach 0 as that of the column grows.
std::optional<std::size_t> Simplex::leaving_line(std::size_t column) const {
  std::optional<std::size_t> found;
  for (std::size_t k = 0; k < lines_.size(); ++k) {
    if (lines_[k].normal[column] <= 0) continue;
    const Line& rival = lines_[found.value_or(k)];
    const int side = (lines_[k].bound * rival.normal[column]).compare(rival.bound * lines_[k].normal[column]);
    if (!found || side < 0 || (side == 0 && basic_[k] < basic_[*found])) found = k;
  }
  return found;
}

// Edmonds' pivot. Every entry is a minor of the inequalities, so the division is exact.
void Simplex::pivot(std::size_t line, std::size_t column) {
  Line& solved = lines_[line];
  Integer next_determinant = std::exchange(solved.normal[column], determinant_);
  if (next_determinant < 0) {
    next_determinant = -next_determinant;
    solved.bound = -solved.bound;
    for (Integer& entry : solved.normal) entry = -entry;
  }
  for (Line& other : lines_) {
    if (&other == &solved) continue;
    const Integer factor = -std::exchange(other.normal[column], 0);
    const auto eliminate = [&](Integer& entry, const Integer& in_solved) {
      entry *= next_determinant;
      add_product(entry, factor, in_solved);
      divide_exactly(entry, determinant_);
    };
    for (Index j = 0; j < variables_; ++j) eliminate(other.normal[j], solved.normal[j]);
    eliminate(other.bound, solved.bound);
  }
  determinant_ = std::move(next_determinant);
  std::swap(basic_[line], nonbasic_[column]);
}

}  // namespace perron::reference
