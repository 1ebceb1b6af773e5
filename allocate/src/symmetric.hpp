// The symmetric matrix S of the √(aᵢⱼaⱼᵢ). No coverage gives it a larger radius than it gives A, and if A is
// reciprocal the two are equal.
#pragma once

#include <optional>

#include "instance.hpp"
#include "watch.hpp"

namespace perron::allocation {

/// S, rounded down.
Links geometric_means(const Links& links);

/// `radius` is that of the links.
Reciprocity reciprocity_of(const Instance& instance, double radius, Watch& watch);

/// S + D − GGᵀ is diagonally dominant, and D is small.
struct Symmetric {
  Square matrix;
  Vector diagonal;
  Square factor;
  Square definite;  ///< GGᵀ, up to rounding. No entry is negative.
};

/// D is nearly of the least trace with those weights. Nothing if doubles do not suffice.
std::optional<Symmetric> make_definite(const Instance& instance, const Vector& weight, Watch& watch);

}  // namespace perron::allocation
