// The few places where reading needs arithmetic. All throw InputError if the result is past a number's
// limits.
#pragma once

#include <span>

#include "perron/model/number.hpp"

namespace perron::io {

Number exact_sum(std::span<const Number> terms);
Number exact_number(long double value);

}  // namespace perron::io
