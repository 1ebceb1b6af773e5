#pragma once

#include "analysis/spectrum.hpp"
#include "analysis/sums.hpp"

namespace perron::front {

struct AnalysisInput {
  Matrix transitions;
  std::optional<Matrix> births;
  bool continuous = false;
  Matrix matrix;  ///< Their sum.

  /// The matrix made non-negative, and the shift that does so.
  std::pair<Matrix, Rational> non_negative() const;
};

/// All that a certificate is made from.
struct Evidence {
  AnalysisInput input;
  std::shared_ptr<const Analysis> analysis;
  std::optional<CommonSum> sum;
  bool has_laws_by_columns = false;
  decltype(Spectrum::certify) certify_spectrum;  ///< Empty if the vectors came from elimination.
  std::optional<checker::Reproduction> r0;

  checker::Certificate operator()(const oracle::CertifyOptions& options) const;
};

}  // namespace perron::front
