// Tables with more rows than columns: whole matrices one below another, or rows grouped by set. The two give
// different families, so only labels or an option may choose between them. Errors have no file name.
#pragma once

#include <array>

#include "contents.hpp"

namespace perron::io {

/// The square blocks of a table that stands as in its file; each is transposed if `transpose` is set.
Matrices split_stack(const Table& table, bool transpose);
/// What the row labels of a table that stands as in its file say that it is, if they say.
std::optional<Contents> stack_by_labels(const Table& table, const ReadOptions& options);
/// Refuses a table whose row labels show that it is not sets of this size.
void check_set_labels(const Table& table, Index set_size);

/// An array of the shape (N, d, d) or (d, N, d), whose rows along the last axis are those of `rows`.
Contents three_axes(const Matrix& rows, const std::array<Count, 3>& shape, const ReadOptions& options);
/// For d arrays of d×d numbers, which may be either.
std::string note_on_cube(Count dimension);

}  // namespace perron::io
