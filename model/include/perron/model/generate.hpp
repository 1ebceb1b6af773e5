// The paper's random families (section 6). A seed gives the same family on every machine and compiler.
// Each function throws InputError for a size or range that makes no sense.
#pragma once

#include <cstdint>

#include "perron/model/applications.hpp"
#include "perron/model/family.hpp"

namespace perron::inline model {

/// A set's chance of a non-zero at each place is drawn uniformly from this range.
struct Density {
  double min = 0.09;
  double max = 0.15;
};

/// `set_size` dense rows a set, with entries uniform in (0, 1].
Family random_positive_family(Index dimension, Index set_size, std::uint64_t seed = 0);

/// `set_size` sparse rows a set, with non-zeros uniform in (0, 1].
Family random_sparse_family(Index dimension, Index set_size, Density density = {}, std::uint64_t seed = 0);

/// Each row adds `entries` numbers, uniform in (0, 1], at uniform places. Places may coincide.
Family random_thin_family(Index dimension, Index set_size, Index entries, std::uint64_t seed = 0);

/// Each set is 0 ≤ x ≤ 1 cut by `constraints` inequalities a·x ≤ 1, with a uniform and scaled to length 1.
Family random_polytope_family(Index dimension, Index constraints, std::uint64_t seed = 0);

/// Degrees uniform from `min_degree` to `max_degree`, both included.
DegreeSequence random_degrees(Index vertices, Index min_degree, Index max_degree, std::uint64_t seed = 0);

/// One square matrix, distributed as a member of the family of the same name.
Matrix random_positive_matrix(Index dimension, std::uint64_t seed = 0);
Matrix random_sparse_matrix(Index dimension, Density density = {}, std::uint64_t seed = 0);

}  // namespace perron::inline model
