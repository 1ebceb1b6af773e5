// Enclosures against exact numbers.
#pragma once

#include "checks/judge.hpp"
#include "perron/model/enclosure.hpp"
#include "perron/reference/field.hpp"

namespace perron::fuzz {

using ExactVector = std::vector<reference::FieldElement>;

/// Whether numerator/denominator lies within the enclosure, its doubles and its decimals. The denominator is
/// positive.
bool encloses(const Enclosure& enclosure, const reference::FieldElement& numerator,
              const reference::FieldElement& denominator = 1);
/// The same for the multiple of a vector that has the sum 1.
bool encloses(const Enclosures& enclosures, const ExactVector& vector);

/// The reference's, for a non-negative matrix.
ExactVector selected_vector(const Rows& rows);
/// With shortcuts and methods of any kind, and no limit.
fast::Options draw_unlimited_options(Source& source, const Matrix& matrix);

}  // namespace perron::fuzz
