// Continuous time by a shift: adding sI to every matrix of a Metzler family makes it non-negative, and adds s
// to each leading eigenvalue (docs/certificates-2.md). All of it is exact.
#pragma once

#include "perron/checker/rational.hpp"
#include "perron/model/family.hpp"

namespace perron::checker {

/// Throws InputError if it is past the limits of a Number.
Number to_number(const Rational& number);

/// The sum of a row's entries in one column.
Rational entry_of(const Matrix& matrix, Count row, Index column);

/// The least s ≥ 0 that shifted() takes. Here and below, the family has passed validate_metzler(). Throws
/// Unsupported for a CustomSet, and for numbers whose written values were dropped.
Rational least_shift(const Family& family);

/// Throws a Rejection, which names the set, if the shift is too small.
Family shifted(const Family& family, const Rational& shift);

/// A + shift · I, whatever the signs. Rows with increasing columns keep that order.
Matrix shifted(const Matrix& square, const Rational& shift);

}  // namespace perron::checker
