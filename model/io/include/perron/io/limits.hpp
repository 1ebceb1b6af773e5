// Files past these limits are refused. Those on one number's text are in perron/model/number.hpp.
#pragma once

#include <cstddef>

#include "perron/model/vocabulary.hpp"

namespace perron::io {

inline constexpr Count max_dimension = 100'000'000;
/// A sparse file may have this many rows or columns more than it has entries.
inline constexpr Count max_empty_rows = 10'000'000;
/// Of lists and objects in JSON.
inline constexpr int max_nesting = 64;
/// Of header rows, and of label columns.
inline constexpr int max_label_levels = 16;

}  // namespace perron::io
