#pragma once

#include "binary/npy_header.hpp"
#include "readers.hpp"

namespace perron::io {

/// A matrix, the sets of a (d, N, d) array, or the matrices of an (N, d, d) one. `in_place` holds the
/// elements if they are doubles that the result may share, and is otherwise empty. Errors have no file name.
Contents read_dense_array(const NpyHeader& header, const ElementStream& elements,
                          const Array<double>& in_place, const ReadOptions& options);

/// All of an array's elements, in the order of the file.
Numbers read_elements(const NpyHeader& header, const ElementStream& elements, bool keep_exact);

}  // namespace perron::io
