// The best bounds that a draft's rational vectors prove. Both functions fill in the duals that this takes,
// and throw InputError if a vector is no witness at all. The draft's shape and choice must be valid.
#pragma once

#include "perron/checker/products.hpp"

namespace perron::oracle {

/// A bound is loosened by about 2^-measured_bits of itself, so that the checker's estimates can confirm it.
inline constexpr int measured_bits = 56;

enum class Accuracy : std::uint8_t { estimated, exact };

/// An L with which the floor passes for these rows.
checker::Rational measure_floor(const checker::Sets& sets, checker::Rows rows, checker::Certificate& draft,
                                Accuracy accuracy = Accuracy::estimated);
/// A U with which the ceiling passes for these rows.
checker::Rational measure_ceiling(const checker::Sets& sets, checker::Rows rows, checker::Certificate& draft,
                                  Accuracy accuracy = Accuracy::estimated);

/// Sets the claim's bounds from both.
void measure_claim(const checker::Sets& sets, checker::Certificate& draft,
                   Accuracy accuracy = Accuracy::estimated);

}  // namespace perron::oracle
