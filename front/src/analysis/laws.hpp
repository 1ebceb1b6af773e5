// Witnesses for stationary laws. Elimination without subtraction gives none, so they are found apart.
#pragma once

#include "analysis/spectrum.hpp"

namespace perron::front {

/// It leaves out each law for which no witness is found within the limits.
checker::Stationary certify_laws(const Matrix& matrix, bool by_columns, std::span<const StationaryLaw> laws,
                                 const Settings& settings);

}  // namespace perron::front
