#pragma once

#include <cstddef>

namespace perron::fast {

/// target += factor · source, with the vector instructions that this processor has. The product is rounded on
/// its own, so that every processor gives the same bits.
void add_multiple(double* target, const double* source, double factor, std::size_t size);

}  // namespace perron::fast
