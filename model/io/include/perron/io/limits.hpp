// Files past these limits are refused. Those on one number's text are in perron/model/number.hpp.
#pragma once

#include <cstddef>

#include "perron/model/vocabulary.hpp"

namespace perron::io {

inline constexpr Count max_dimension = 100'000'000;
/// A sparse file may have this many rows or columns more than it has entries.
inline constexpr Count max_empty_rows = 10'000'000;
/// Of lists and objects in JSON, lists in GML, and structs and cells in MATLAB's and Octave's files.
inline constexpr int max_nesting = 64;
/// Of header rows, and of label columns.
inline constexpr int max_label_levels = 16;
/// Of a long table.
inline constexpr int max_list_columns = 1024;
/// In bytes: one part of a workbook, or one variable of a MAT-file, once it is unpacked.
inline constexpr Count max_unpacked_size = Count{1} << 31;
/// A part of a workbook may unpack to this many times its packed size, and a million bytes more.
inline constexpr Count max_workbook_compression = 200;
/// The rectangle that holds a sheet's filled cells may hold this many empty ones.
inline constexpr Count max_empty_cells = 30'000'000;

}  // namespace perron::io
