// Certificates for the analysis of one non-negative matrix, and longer numbers where doubles do not suffice
// (docs/analysis.md). Every certificate returned has passed the checker, against Family::single(matrix).
//
// These calls throw as those of certify.hpp do.
#pragma once

#include <optional>

#include "perron/fast/analysis.hpp"
#include "perron/oracle/certify.hpp"

namespace perron::oracle {

/// It covers the vectors if the result has a witness for them, and else the radius alone.
Certificate certify(const Matrix& matrix, const fast::PerronVectors& result,
                    const CertifyOptions& options = {});

struct RefineOptions {
  /// Whether these bounds on the radius are close enough. If it is empty, any are.
  std::function<bool(const checker::Rational& lower, const checker::Rational& upper)> is_close;
  /// It counts operations, each weighted by its length, so that 1e9 take about a second.
  double work_limit = 1e10;
  fast::Options
      limits;  ///< Its time limit counts from now. Of the rest, `cancel`, `poll` and `threads` apply.
};

/// `bounds` on the radius, by sparse elimination in 128 bits, then 256, and so on. `start` is the witness of
/// a solve with Accuracy::entries. If a limit comes first, the bounds are the last that were found, if any.
std::optional<Certificate> refine_radius(const Matrix& matrix, const fast::Witness& start,
                                         const RefineOptions& options = {});

/// The same, until both vectors are also enclosed as closely as doubles can show. The certificate is an
/// analysis, and covers the vectors if the radius was shown to be simple.
std::optional<Certificate> refine_vectors(const Matrix& matrix, const fast::Witness& start,
                                          const RefineOptions& options = {});

}  // namespace perron::oracle
