#include "simplex.hpp"

#include <numeric>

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

Simplex::Simplex(Index variables, std::vector<Inequality> inequalities)
    : variables_(variables), lines_(std::move(inequalities)), basic_(lines_.size()), nonbasic_(variables) {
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
  while (const auto column =
             smallest_eligible(nonbasic_, [&](std::size_t j) { return costs[j].sign() > 0; })) {
    limits.check();
    const std::optional<std::size_t> line = leaving_line(*column);
    if (!line) return std::nullopt;
    pivot(*line, *column);
    costs = reduced_costs(objective);
  }
  std::vector<FieldElement> multipliers(lines_.size());
  for (Index j = 0; j < variables_; ++j) {
    if (nonbasic_[j] >= variables_) multipliers[nonbasic_[j] - variables_] = -costs[j];
  }
  return multipliers;
}

std::vector<Rational> Simplex::vertex() const {
  std::vector<Rational> y(variables_);
  for (std::size_t k = 0; k < lines_.size(); ++k) {
    if (basic_[k] < variables_) y[basic_[k]] = lines_[k].bound;
  }
  return y;
}

/// What a unit of each nonbasic variable adds to the objective.
std::vector<FieldElement> Simplex::reduced_costs(std::span<const FieldElement> objective) const {
  std::vector<FieldElement> costs(variables_);
  for (Index j = 0; j < variables_; ++j) {
    if (nonbasic_[j] < variables_) costs[j] = objective[nonbasic_[j]];
    for (std::size_t k = 0; k < lines_.size(); ++k) {
      const Rational& entry = lines_[k].normal[j];
      if (basic_[k] < variables_ && !entry.is_zero()) costs[j].add_multiple(-entry, objective[basic_[k]]);
    }
  }
  return costs;
}

/// The line whose variable is the first to reach 0 as that of the column grows.
std::optional<std::size_t> Simplex::leaving_line(std::size_t column) const {
  std::optional<std::size_t> found;
  Rational least;
  for (std::size_t k = 0; k < lines_.size(); ++k) {
    if (lines_[k].normal[column] <= 0) continue;
    Rational step = lines_[k].bound / lines_[k].normal[column];
    if (!found || step < least || (step == least && basic_[k] < basic_[*found])) {
      found = k;
      least = std::move(step);
    }
  }
  return found;
}

void Simplex::pivot(std::size_t line, std::size_t column) {
  Inequality& solved = lines_[line];
  const Rational divisor = std::exchange(solved.normal[column], 1);
  for (Rational& entry : solved.normal) entry /= divisor;
  solved.bound /= divisor;
  for (Inequality& other : lines_) {
    if (&other == &solved || other.normal[column].is_zero()) continue;
    const Rational factor = std::exchange(other.normal[column], 0);
    for (Index j = 0; j < variables_; ++j) {
      if (!solved.normal[j].is_zero()) other.normal[j] -= factor * solved.normal[j];
    }
    other.bound -= factor * solved.bound;
  }
  std::swap(basic_[line], nonbasic_[column]);
}

}  // namespace perron::reference
