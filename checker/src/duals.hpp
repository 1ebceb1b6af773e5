// "All rows of a convex set" in docs/certificates.md.
#pragma once

#include "field.hpp"
#include "perron/checker/products.hpp"

namespace perron::checker {

/// As the public one, in any field.
Scalar support_bound(const ExactSet& set, const Direction& w, const Dual& dual, const Field& field,
                     const Place& place);

}  // namespace perron::checker
