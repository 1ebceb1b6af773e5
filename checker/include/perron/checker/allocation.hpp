// The check of an allocation (docs/certificates-allocation.md), and the exact matrices that it speaks of.
#pragma once

#include <span>

#include "perron/checker/check.hpp"

namespace perron::checker {

/// Covering the share x of group i costs cost[i]·x, and multiplies row i by 1 − efficacy[i]·x. Each list has
/// one number for each row.
struct Groups {
  Numbers cost;
  Numbers efficacy;
  Numbers max_coverage;
};

/// Throws InputError, with the group as the place's `set`, unless each list has `dimension` finite numbers,
/// no cost is negative, and the rest are from 0 to 1.
void validate(const Groups& groups, Index dimension);

/// The matrix of the (cᵢaᵢⱼ + cⱼaⱼᵢ)/2cᵢ. Here and below, the input is valid. The result is exact, is dense
/// if the input is, and repeats no column. Throws InputError, with the group, for a cost of 0.
Matrix reciprocal_matrix(const Matrix& matrix, const Numbers& cost);

/// Row i times 1 − efficacy[i]·coverage[i].
Matrix covered_matrix(const Matrix& matrix, const Numbers& efficacy, std::span<const Rational> coverage);

/// The matrix is the input as it was written, whatever the certificate says of `reciprocal` and `r0`. The
/// budget or the target is the certificate's. Throws as the other check() does, and as validate() above.
Verdict check(const Matrix& matrix, const Groups& groups, const Certificate& certificate, int threads = 0);

}  // namespace perron::checker
