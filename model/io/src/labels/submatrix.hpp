#pragma once

#include "labels/matching.hpp"

namespace perron::io {

/// The given rows and columns of a matrix, with zeros where an order has -1. No column may be taken twice.
Matrix submatrix(const Matrix& matrix, const Order& rows, const Order& columns);
/// The same for a table and its labels. A label that is -1 is left empty.
void select(Table& table, const Order& rows, const Order& columns);
Table transposed(Table table);

}  // namespace perron::io
