// Whether the certificate of an allocation holds, and answers the question that the user asks.
#include "allocation/groups.hpp"

namespace perron::front {
namespace {

std::string differing(const std::string& name, const std::optional<Number>& asked,
                      const std::optional<checker::Rational>& stated) {
  if (!asked || (stated && checker::Rational::of(*asked) == *stated)) return "";
  return "--" + name + " " + asked->to_string() + " was given, but the certificate" +
         (stated ? "'s " + name + " is " + stated->to_string() : " has no " + name);
}

/// These change the matrix, so they must agree whether or not they were given.
std::string other_matrix(const AllocationQuestion& asked, const checker::Problem& stated) {
  if (asked.reciprocal != stated.reciprocal) {
    return asked.reciprocal
               ? "--reciprocal was given, but the certificate is about the matrix as it is"
               : "the certificate is about the reciprocal matrix, but --reciprocal was not given";
  }
  if (stated.r0 && !asked.r0)
    return "the certificate scales the matrix to the radius " + stated.r0->to_string() +
           ", but --r0 was not given";
  return differing("r0", asked.r0, stated.r0);
}

/// Whether an accepted certificate has a budget that covers everyone, and shows that this is not enough.
bool is_out_of_reach(const Number& target, const checker::Groups& groups,
                     const checker::Certificate& certificate) {
  using checker::Rational;
  const checker::Problem& stated = *certificate.problem;
  const checker::Allocation& allocation = *certificate.allocation;
  if (!stated.budget || *stated.budget < cost_of_everyone(groups)) return false;
  if (certificate.claim.lower > Rational::of(target)) return true;
  // The radius falls as coverage grows, and that of the fullest is enclosed more narrowly than the claim is.
  for (std::size_t group = 0; group < allocation.coverage.size(); ++group) {
    if (allocation.coverage[group] != Rational::of(groups.max_coverage[group]) &&
        Rational::of(groups.efficacy[group]).sign() != 0)
      return false;
  }
  return (stated.r0 ? *stated.r0 / allocation.scale->upper : 1) * allocation.radius.lower >
         Rational::of(target);
}

}  // namespace

checker::Verdict judge_allocation(const Problem& problem, const checker::Groups& groups,
                                  const checker::Certificate& certificate, const CheckOptions& options) {
  const AllocationQuestion& asked = options.allocation;
  const checker::Problem& stated = *certificate.problem;
  const std::optional<Number> target = asked.target ? asked.target : options.question.target;
  if (asked.budget && target) throw InputError("give either --budget or --target, not both");
  checker::Verdict verdict = checker::check(problem.matrix(), groups, certificate, options.threads);

  const bool refutes_target = verdict.accepted && target && is_out_of_reach(*target, groups, certificate);
  std::string reason = other_matrix(asked, stated);
  if (reason.empty()) reason = differing("budget", asked.budget, stated.budget);
  // A certificate with a budget that fails its tests may have been meant to refute the target.
  if (reason.empty() && !refutes_target && (verdict.accepted || !stated.budget))
    reason = differing("target", target, stated.budget ? std::nullopt : std::optional(stated.target));
  if (!reason.empty()) return {.reason = reason};

  if (refutes_target)
    verdict.statement +=
        " That budget covers everyone, so the target " + target->to_string() + " is out of reach.";
  const std::optional<Index> group = verdict.place.set;
  if (group && *group < std::ssize(problem.set_labels()))
    verdict.reason += "; set " + std::to_string(*group) + " is '" + problem.set_labels()[*group] + "'";
  return verdict;
}

}  // namespace perron::front
