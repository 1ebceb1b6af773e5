#include "convex/polytope/program.hpp"

#include <functional>

namespace perron::fast {

Program::Program(const Polytope& polytope, const Task& task)
    : polytope_(polytope), dimension_(task.dimension), limits_(polytope.b.size()) {
  const Vector upper_vector = polytope.upper.value_or(Vector());
  const Layout layout(dimension_, polytope.lower, upper_vector, !has_upper() || has_fill(upper_vector));
  const Entries lower(polytope.lower, layout);
  const Entries upper(upper_vector, layout);
  if (const std::optional<Index> column = has_upper() ? crossing(layout, lower, upper) : std::nullopt) {
    task.refuse("the polytope is empty: lower is above upper", column);
  }
  std::vector<Index> slots;
  std::vector<double> lowest;
  std::vector<double> highest;
  for (Index slot = 0; slot < layout.size(); ++slot) {
    if (has_upper() && upper[slot] == 0) continue;
    slots.push_back(slot);
    columns_.push_back(layout.column(slot));
    fixed_.push_back(has_upper() && lower[slot] > 0 && compare(lower.number(slot), upper.number(slot)) == 0);
    lowest.push_back(lower[slot]);
    if (has_upper()) highest.push_back(upper[slot]);
  }

  units_.resize(variables());
  row_units_.resize(constraints());
  terms_.reserve(polytope.a.stored_entries());
  for (Index constraint = 0; constraint < constraints(); ++constraint) read_row(constraint);
  units_ = guess_units(*this, polytope.b.values(), lowest, highest);

  for (Index variable = 0; variable < variables(); ++variable) {
    lower_.push_back(scaled(lower.number(slots[variable]), units_[variable]));
    if (has_upper()) upper_.push_back(scaled(upper.number(slots[variable]), units_[variable]));
  }
  for (Index constraint = 0; constraint < constraints(); ++constraint) {
    int& row_unit = row_units_[constraint];
    for (Count at = starts_[constraint]; at < starts_[constraint + 1]; ++at) {
      const int size = binary_exponent(terms_[at].value) + units_[terms_[at].variable];
      if (at == starts_[constraint] || size > row_unit) row_unit = size;
    }
    for (Count at = starts_[constraint]; at < starts_[constraint + 1]; ++at) {
      scale(terms_[at].value, terms_[at].residue, row_unit - units_[terms_[at].variable]);
    }
    limits_[constraint] = scaled(polytope.b[constraint], row_unit);
  }
}

Index Program::variable_of(Index column) const {
  if (variables() == dimension_) return column;
  const auto found = std::ranges::lower_bound(columns_, column);
  return found != columns_.end() && *found == column ? static_cast<Index>(found - columns_.begin()) : -1;
}

void Program::read_row(Index constraint) {
  const Row row = polytope_.a.row(constraint);
  const Numbers& numbers = polytope_.a.entries();
  const Index* end = row.columns == nullptr ? nullptr : row.columns + row.size;
  if (std::adjacent_find(row.columns, end, std::greater_equal<>()) != end) {
    // A column may be repeated, and its entries may cancel.
    for (const auto& [variable, sum] : exact_row(constraint)) {
      const double value = sum.to_double();
      terms_.push_back({variable, value, std::isinf(value) ? 0 : (sum - Rational(value)).to_double()});
    }
  } else {
    for (Index at = 0; at < row.size; ++at) {
      const Index variable = variable_of(row.column(at));
      const double value = row.values[at];
      if (variable < 0 || value == 0) continue;
      const double residue = numbers.is_rounded()
                                 ? Estimate::residue(numbers.exact(polytope_.a.start(constraint) + at), value)
                                 : 0;
      terms_.push_back({variable, value, residue});
    }
  }
  starts_.push_back(std::ssize(terms_));
}

void Program::scale(double& value, double& residue, int unit) {
  if (value == 0) return;
  // The residue of a tiny number has lost its own precision.
  if (residue != 0 && std::abs(value) < 0x1p-900) tame_ = false;
  value = std::ldexp(value, -unit);
  if (!(std::abs(value) > 0x1p-400 && std::abs(value) < 0x1p400)) tame_ = false;
  if (residue == 0) return;
  residue = std::ldexp(residue, -unit);
  if (residue == 0) residue = std::numeric_limits<double>::denorm_min();  // The number is still not exact.
}

Estimate Program::scaled(const Number& number, int unit) {
  double value = number.value();
  double residue = number.is_rounded() ? Estimate::residue(number.exact(), value) : 0;
  scale(value, residue, unit);
  return {value, std::isinf(value) ? 0 : residue};
}

Basis Program::slack_basis() const {
  Basis basis(variables(), Position::at_lower);
  basis.resize(basis.size() + constraints(), Position::basic);
  return basis;
}

bool Program::same_hyperplane(Index one, Index other) const {
  const std::span<const Term> first = row(one);
  const std::span<const Term> second = row(other);
  if (first.empty() || first.size() != second.size()) return false;
  const double sign = (first[0].value > 0) == (second[0].value > 0) ? 1 : -1;
  const auto matches = [&](const auto& a, const auto& b) {
    return a.variable == b.variable && a.value == decltype(a.value)(sign) * b.value;
  };
  if (!std::ranges::equal(first, second, matches)) return false;
  if (exact_limit(one) != Rational(sign) * exact_limit(other)) return false;
  const auto is_double = [](const Term& term) { return term.residue == 0; };
  return (tame_ && std::ranges::all_of(first, is_double) && std::ranges::all_of(second, is_double)) ||
         std::ranges::equal(exact_row(one), exact_row(other), matches);
}

std::vector<Program::ExactTerm> Program::exact_row(Index constraint) const {
  const Row row = polytope_.a.row(constraint);
  std::vector<std::pair<Index, Index>> places;
  for (Index at = 0; at < row.size; ++at) {
    const Index variable = variable_of(row.column(at));
    if (variable >= 0 && row.values[at] != 0) places.emplace_back(variable, at);
  }
  std::sort(places.begin(), places.end());
  std::vector<ExactTerm> terms;
  terms.reserve(places.size());
  for (const auto& [variable, at] : places) {
    Rational value(polytope_.a.entries().exact(polytope_.a.start(constraint) + at));
    value.shift(units_[variable] - row_units_[constraint]);
    if (!terms.empty() && terms.back().variable == variable) {
      terms.back().value += value;
    } else {
      terms.push_back({variable, std::move(value)});
    }
  }
  std::erase_if(terms, [](const ExactTerm& term) { return term.value.sign() == 0; });
  return terms;
}

Rational Program::exact_limit(Index constraint) const {
  return Rational(polytope_.b.exact(constraint)).shift(-row_units_[constraint]);
}

Rational Program::exact_lower(Index variable) const {
  return Rational(polytope_.lower[columns_[variable]]).shift(-units_[variable]);
}

Rational Program::exact_upper(Index variable) const {
  return Rational((*polytope_.upper)[columns_[variable]]).shift(-units_[variable]);
}

}  // namespace perron::fast
