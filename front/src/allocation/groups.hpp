// An allocation's input as the solver and the checker take it.
#pragma once

#include "perron/checker/allocation.hpp"
#include "perron/perron.hpp"

namespace perron::front {

/// Matched to the matrix, and valid, as the matrix is then. An error names the file and the group.
checker::Groups matched_groups(const Problem& problem, const AllocationQuestion& question,
                               std::vector<std::string>& notes);

/// Throws InputError, with the group, for a cost of 0.
void require_populations(const Problem& problem, const checker::Groups& groups);

/// That of every group's largest coverage.
checker::Rational cost_of_everyone(const checker::Groups& groups);

/// The covered matrix of an accepted certificate, turned as the user wrote the input. With `reciprocal` or
/// `r0`, long entries are rounded down to decimals, which keeps the upper bound on the radius true.
Matrix allocated_matrix(const Problem& problem, const checker::Groups& groups,
                        const checker::Certificate& certificate);

/// As perron::check(), but for CheckOptions::matrix and the fields of CheckOptions::question that no
/// allocation has.
checker::Verdict judge_allocation(const Problem& problem, const checker::Groups& groups,
                                  const checker::Certificate& certificate, const CheckOptions& options);

/// The first of its options that is set, as the program spells it, or null. The target is left out.
const char* first_option_of(const AllocationQuestion& question);

}  // namespace perron::front
