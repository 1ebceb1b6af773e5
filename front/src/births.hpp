#pragma once

#include "perron/perron.hpp"

namespace perron::front {

/// The births as the user wrote them, validated, with no column repeated in a row, and put by their labels in
/// the order of upright_matrix(transitions). Throws InputError for another size or other labels.
Matrix matched_births(const Problem& transitions, const Problem& births);

}  // namespace perron::front
