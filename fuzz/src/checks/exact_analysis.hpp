// Certificates of an analysis, made and judged on dense tables of rationals. It shares no code with the
// checker.
#pragma once

#include "perron/checker/certificate.hpp"
#include "perron/fuzz/sketch.hpp"

namespace perron::fuzz {

struct CertifiedAnalysis {
  Rows transitions;
  Rows births;  ///< All 0 unless the certificate has `r0`.
  checker::Certificate certificate;
};

/// A true certificate. Its witnesses are exact solutions, so most of its inequalities hold with equality.
CertifiedAnalysis draw_certified_analysis(Source& source);

/// The tests of docs/certificates-2.md, word for word. All lengths and indices must be in range.
bool passes_as_specified(const CertifiedAnalysis& analysis);

Rows turned_over(const Rows& square);
/// left + factor · right.
Rows plus_multiple(Rows left, const Rational& factor, const Rows& right);
Rows identity_rows(std::size_t size);
/// The rates of a Markov chain, from row to column, with the diagonal that makes each row sum to 0.
Rows generator_of(const Rows& matrix, bool by_columns);
/// The matrix V of `r0`.
Rows losses_of(const CertifiedAnalysis& analysis);

}  // namespace perron::fuzz
