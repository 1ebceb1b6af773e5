// The rules of form that a certificate in memory can break. The JSON reader enforces the others.
#include <algorithm>
#include <cstdlib>
#include <functional>

#include "perron/checker/certificate.hpp"
#include "perron/model/error.hpp"

namespace perron::checker {
namespace {

/// Checks the value of one key.
struct FormCheck {
  const char* key;
  bool has_root;

  void require(bool holds, const char* cause) const {
    if (!holds) throw InputError(std::string("the certificate's \"") + key + "\" " + cause);
  }
  void operator()(Index index) const { require(index >= 0, "has a negative index"); }
  void operator()(const Rational& number) const {
    // The digits before the exponent may hold factors 2 as well.
    require(std::abs(number.exponent()) <= limits::binary_exponent + limits::number_bits,
            "has an exponent beyond the limit");
  }
  void operator()(const Scalar& scalar) const {
    require(has_root || scalar.higher.empty(), "has a list of coefficients, which needs \"exact-value\"");
    require(scalar.higher.size() < limits::coefficients, "has more coefficients than the limit");
    (*this)(scalar.constant);
    (*this)(scalar.higher);
  }
  void operator()(const Dual& dual) const {
    (*this)(dual.scalar);
    (*this)(dual.multipliers);
  }
  void operator()(const VectorEnclosure& enclosure) const {
    for (const auto* list : {&enclosure.lower, &enclosure.upper, &enclosure.floor, &enclosure.ceiling})
      (*this)(*list);
  }
  void operator()(const Law& law) const {
    increasing(law.states);
    (*this)(law.pivot);
    (*this)(law.law);
  }
  void increasing(const std::vector<Index>& indices) const {
    require(std::ranges::adjacent_find(indices, std::greater_equal<>()) == indices.end(),
            "has indices that do not increase strictly");
    (*this)(indices);
  }
  template <class Value>
  void operator()(const SparseList<Value>& list) const {
    require(list.index.size() == list.value.size(), "has \"index\" and \"value\" of different lengths");
    increasing(list.index);
    (*this)(list.value);
  }
  template <class Item>
  void operator()(const std::vector<Item>& items) const {
    for (const Item& item : items) (*this)(item);
  }
};

void validate_analysis(const Analysis& analysis) {
  if (const auto& vectors = analysis.vectors) {
    const FormCheck check{"analysis.vectors", false};
    check(vectors->pivot);
    check(vectors->gap);
    check(vectors->right);
    check(vectors->left);
  }
  if (analysis.stationary) FormCheck{"analysis.stationary", false}(analysis.stationary->laws);
  if (const auto& r0 = analysis.r0) {
    const FormCheck check{"analysis.r0", false};
    check(std::vector{r0->lower, r0->upper});
    check(r0->floor);
    check(r0->ceiling);
    check(r0->level);
  }
}

void validate_allocation(const Allocation& allocation, const Problem& problem) {
  const auto at = [](const char* key) { return FormCheck{key, false}; };
  at("problem")(std::vector{problem.budget.value_or(0), problem.r0.value_or(0)});
  at("allocation.coverage")(allocation.coverage);
  at("allocation")(std::vector{allocation.radius.lower, allocation.radius.upper, allocation.beyond});
  at("allocation.scale")
      .require(allocation.scale.has_value() == problem.r0.has_value(),
               "goes with \"r0\", and only with that");
  if (const auto& scale = allocation.scale) {
    at("allocation.scale")(std::vector{{scale->lower, scale->upper}, scale->floor, scale->ceiling});
    at("allocation.scale")(scale->level);
  }
  if (const auto& symmetric = allocation.symmetric) {
    const FormCheck check = at("allocation.symmetric");
    check(symmetric->matrix);
    check(symmetric->factor);
    check(symmetric->diagonal);
  }
  for (const Cut& cut : allocation.cuts) {
    const FormCheck check = at("allocation.cuts");
    check(cut.floor);
    check(cut.vectors);
    check(cut.flow);
  }
  for (const TreeNode& node : allocation.tree) {
    at("allocation.tree")(node.index);
    at("allocation.tree")(node.value);
  }
}

}  // namespace

std::string_view name(Strength strength) {
  if (strength == Strength::bounds) return "bounds";
  return strength == Strength::optimal_choice ? "optimal-choice" : "exact-value";
}

void validate(const Certificate& certificate) {
  const bool exact = certificate.proves == Strength::exact_value;
  const auto at = [exact](const char* key) { return FormCheck{key, exact}; };
  at("root").require(certificate.root.has_value() == exact, "goes with \"exact-value\", and only with that");
  at("claim")(std::vector{certificate.claim.lower, certificate.claim.upper});
  at("choice")(certificate.choice);
  at("rows")(certificate.rows);
  at("floor.vector")(certificate.floor.vector);
  at("floor.duals")(certificate.floor.duals);
  at("ceiling.vector")(certificate.ceiling.vector);
  at("ceiling.level")(certificate.ceiling.level);
  at("ceiling.duals")(certificate.ceiling.duals);
  at("ceiling.zero_duals")(certificate.ceiling.zero_duals);
  if (const auto& box = certificate.box) {
    at("box").require(certificate.proves == Strength::optimal_choice, "goes only with \"optimal-choice\"");
    at("box.pivot")(box->pivot);
    at("box.lower")(box->lower);
    at("box.upper")(box->upper);
  }
  if (const auto& root = certificate.root) {
    const FormCheck check = at("root.polynomial");
    check.require(root->polynomial.size() <= limits::coefficients, "has more coefficients than the limit");
    check(root->polynomial);
    for (const Rational& coefficient : root->polynomial) {
      check.require(coefficient.exponent() >= 0 && coefficient.odd_part().get_den() == 1,
                    "has a coefficient that is not an integer");
    }
    at("root.interval")(std::vector{root->lower, root->upper});
  }
  if (const auto& problem = certificate.problem) at("problem")(std::vector{problem->target, problem->beyond});
  if (certificate.shift) {
    at("continuous").require(!is_about(certificate, Problem::Kind::graph), "does not go with a graph");
    at("continuous.shift")(*certificate.shift);
  }
  at("analysis")
      .require(certificate.analysis.has_value() == is_about(certificate, Problem::Kind::analyze),
               "goes with the problem \"analyze\", and only with that");
  if (certificate.analysis) validate_analysis(*certificate.analysis);
  at("allocation")
      .require(certificate.allocation.has_value() == is_about(certificate, Problem::Kind::allocate),
               "goes with the problem \"allocate\", and only with that");
  if (certificate.allocation) {
    at("continuous").require(!certificate.shift, "does not go with an allocation");
    validate_allocation(*certificate.allocation, *certificate.problem);
  }
}

}  // namespace perron::checker
