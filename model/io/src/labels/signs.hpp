// Where the diagonal is, labels may decide. So in continuous time the readers let negative numbers through,
// and the signs are checked once the input has its shape.
#pragma once

#include "contents.hpp"
#include "source.hpp"

namespace perron::io {

/// Refuses what validate_metzler() does, and names the place by its labels if it has any.
void check_signs(const Source& source, const Contents& shaped, const ReadOptions& options);

/// As `row "a", column "b"`, or by the indices if a label is missing.
std::string entry_place(const Names& rows, const Names& columns, Count row, Count column);

}  // namespace perron::io
