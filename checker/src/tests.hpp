// The numbered tests of docs/certificates.md. Each throws a Rejection, and relies on those before it.
#pragma once

#include <functional>

#include "field.hpp"
#include "perron/checker/products.hpp"

namespace perron::checker {

void test_membership(const Sets& sets, const Certificate& certificate);
void test_floor(const Sets& sets, Rows rows, const Scalar& bound, const Certificate& certificate,
                const Field& field);
/// `bound` gives U for each level.
void test_ceiling(const Sets& sets, Rows rows, const std::function<const Scalar&(Index)>& bound,
                  const Certificate& certificate, const Field& field);
/// Tests 5 to 9, but for the ceiling of test 6. `claim` is the certificate's, after any shift.
void test_box(const Sets& sets, const Certificate& certificate, const Claim& claim);

/// The sign of a sum, at a cost that does not grow with the gaps between the sizes of its terms.
int sign_of_sum(std::vector<Rational> terms);

/// The sign of row·vector − bound, summed over the columns where `entry` is not null.
int compare_product(const AnyRow& row, const std::function<const Rational*(Index)>& entry,
                    const Rational& bound);

}  // namespace perron::checker
