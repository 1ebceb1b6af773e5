// The optimum of a tiny family from the characteristic polynomial of every member, with no eigenvector.
#pragma once

#include "perron/model/family.hpp"
#include "perron/reference/algebraic.hpp"

namespace perron::reference {

/// The most matrices, or candidate vertices of one set, that are tried. More throws Unsupported.
inline constexpr Count brute_force_limit = 2'000'000;

struct BruteForceResult {
  Algebraic rho;
  std::vector<Index> choice;  ///< no_choice for a set that is not finite.
  RationalMatrix matrix;      ///< A member whose spectral radius is `rho`.
};

/// A box, an l1_ball or a polytope stands for its vertices(). Throws as solve() does.
BruteForceResult brute_force(const Family& family, Sense sense);

/// The rows of a finite set; for any other, finitely many members that include all its vertices.
std::vector<RationalRow> vertices(const Family& family, Index set);

}  // namespace perron::reference
