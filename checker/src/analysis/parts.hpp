// The tests of each part of an analysis (docs/certificates-2.md). Each throws a Rejection. They follow those
// of version 1, and take the matrices and the claim as they are, with no shift.
#pragma once

#include <string>

#include "perron/checker/products.hpp"

namespace perron::checker {

void test_vectors(const Matrix& matrix, const Certificate& certificate, int threads);
void test_stationary(const Matrix& matrix, const Stationary& stationary, int threads);
void test_reproduction(const Matrix& transitions, const Matrix& births, const Reproduction& r0,
                       bool continuous, int threads);

/// `key` names it in a rejection. Entry i stands for the index states[i], or for i if there are no states.
void test_enclosure(const VectorEnclosure& enclosure, Index size, Index pivot, const std::string& key,
                    std::span<const Index> states = {});

}  // namespace perron::checker
