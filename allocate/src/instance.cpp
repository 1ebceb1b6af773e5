#include "instance.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "perron/checker/sets.hpp"
#include "perron/model/ieee.hpp"

namespace perron::allocation {
namespace {

double positive_ldexp(double mantissa, std::int64_t exponent) {
  const double value =
      std::ldexp(mantissa, static_cast<int>(std::clamp<std::int64_t>(exponent, -4000, 4000)));
  return std::max(value, std::numeric_limits<double>::denorm_min());
}

Numbers list_of(const std::vector<Number>& numbers, Index ones) {
  if (numbers.empty()) return std::vector<double>(ones, 1.0);
  NumbersBuilder list;
  for (const Number& number : numbers) list.push(number);
  return std::move(list).finish();
}

std::optional<Rational> non_negative(const std::optional<Number>& number, const std::string& what) {
  if (!number) return std::nullopt;
  if (!ieee::is_finite(number->value()) || number->value() < 0)
    throw InputError(what + " must be a finite number that is not negative");
  return Rational::of(*number);
}

checker::Problem question_of(const Problem& problem) {
  if (problem.budget.has_value() == problem.target.has_value())
    throw InputError("an allocation needs either a budget or a target, and not both");
  checker::Problem question;
  question.kind = checker::Problem::Kind::allocate;
  question.budget = non_negative(problem.budget, "the budget");
  question.target = non_negative(problem.target, "the target").value_or(0);
  question.reciprocal = problem.reciprocal;
  question.r0 = non_negative(problem.r0, "r0");
  return question;
}

/// Osborne's iteration on the exponents, so that no product along a path leaves the range of doubles
/// needlessly.
std::vector<std::int64_t> balanced(const Links& links, const std::vector<std::int64_t>& exponent) {
  std::vector<std::int64_t> balance(links.rows());
  if (exponent.empty() || std::ranges::max(exponent) - std::ranges::min(exponent) < 64) return balance;
  std::vector<std::vector<std::pair<Index, std::int64_t>>> arriving(links.rows());
  for (Index i = 0; i < links.rows(); ++i) {
    for (Count at = links.start[i]; at < links.start[i + 1]; ++at)
      if (links.column[at] != i) arriving[links.column[at]].emplace_back(i, exponent[at]);
  }
  bool moved = true;
  for (int sweep = 0; moved && sweep < 50; ++sweep) {
    moved = false;
    for (Index i = 0; i < links.rows(); ++i) {
      if (arriving[i].empty()) continue;
      std::int64_t in = std::numeric_limits<std::int64_t>::min();
      std::int64_t out = in;
      for (const auto& [from, size] : arriving[i]) in = std::max(in, size - balance[from]);
      for (Count at = links.start[i]; at < links.start[i + 1]; ++at)
        if (links.column[at] != i) out = std::max(out, exponent[at] + balance[links.column[at]]);
      moved = moved || std::abs((out - in) / 2 - balance[i]) > 2;
      balance[i] = (out - in) / 2;
    }
  }
  return balance;
}

void set_links(Instance& instance) {
  Links all;
  std::vector<std::int64_t> all_exponents;
  for (Index i = 0; i < instance.size; ++i) {
    const checker::SparseList<Rational> row = checker::sorted_row({&instance.matrix, i});
    all.column.insert(all.column.end(), row.index.begin(), row.index.end());
    for (const Rational& entry : row.value) {
      all_exponents.push_back(entry.magnitude());
      all.value.push_back(to_double(entry, -all_exponents.back()));
    }
    all.start.push_back(std::ssize(all.column));
  }
  instance.level = class_levels(all);

  Links& links = instance.links;
  std::vector<std::int64_t> exponent;
  for (Index i = 0; i < instance.size; ++i) {
    for (Count at = all.start[i]; at < all.start[i + 1]; ++at) {
      if (instance.level[all.column[at]] != instance.level[i]) continue;
      links.column.push_back(all.column[at]);
      links.value.push_back(all.value[at]);
      exponent.push_back(all_exponents[at]);
    }
    links.start.push_back(std::ssize(links.column));
  }
  instance.balance = balanced(links, exponent);
  for (Index i = 0; i < instance.size; ++i) {
    for (Count at = links.start[i]; at < links.start[i + 1]; ++at)
      exponent[at] += instance.balance[links.column[at]] - instance.balance[i];
  }
  instance.radius_exponent = exponent.empty() ? 0 : std::ranges::max(exponent) / 2 * 2;
  for (std::size_t at = 0; at < exponent.size(); ++at)
    links.value[at] = positive_ldexp(links.value[at], exponent[at] - instance.radius_exponent);
}

}  // namespace

double to_double(const Rational& number, std::int64_t shift) {
  if (number.sign() == 0) return 0;
  shift += number.exponent();
  auto mantissa = static_cast<double>(number.small_odd_part());
  if (mantissa == 0) {
    const mpq_class odd = number.odd_part();
    long above = 0;
    long below = 0;
    mantissa = mpz_get_d_2exp(&above, odd.get_num_mpz_t()) / mpz_get_d_2exp(&below, odd.get_den_mpz_t());
    shift += above - below;
  }
  return number.sign() * positive_ldexp(std::abs(mantissa), shift);
}

Rational exactly(double value, std::int64_t shift) {
  int exponent = 0;
  const double mantissa = std::ldexp(std::frexp(value, &exponent), 53);
  return {static_cast<std::int64_t>(mantissa), exponent - 53 + shift};
}

Instance::Instance(const Problem& problem) : given(problem.matrix), size(given.columns()) {
  validate(Family::single(given));
  groups = {list_of(problem.cost, 0), list_of(problem.efficacy, size), list_of(problem.max_coverage, size)};
  checker::validate(groups, size);
  question = question_of(problem);
  matrix = problem.reciprocal ? checker::reciprocal_matrix(given, groups.cost) : given;
  set_links(*this);

  const auto dearest = std::ranges::max_element(groups.cost.values());
  if (*dearest > 0) cost_exponent = std::ilogb(*dearest);
  cost = efficacy = most = least = useful = Vector(size);
  for (Index i = 0; i < size; ++i) {
    cost[i] = to_double(Rational::of(groups.cost[i]), -cost_exponent);
    efficacy[i] = groups.efficacy.values()[i];
    most[i] = groups.max_coverage.values()[i];
    least[i] = to_double(1 - Rational::of(groups.efficacy[i]) * Rational::of(groups.max_coverage[i]));
    useful[i] = efficacy[i] > 0 && links.start[i] < links.start[i + 1] ? most[i] : 0;
  }
}

}  // namespace perron::allocation
