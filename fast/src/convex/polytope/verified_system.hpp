#pragma once

#include <optional>
#include <vector>

#include "convex/numbers/estimate.hpp"

namespace perron::fast {

/// A square system whose solutions are enclosed in floating point. An approximate inverse R with
/// ‖I − R·M‖ < 1/2 proves that M is regular and that no entry of its inverse exceeds 2‖R‖; that turns a
/// residual into a bound on the error.
class VerifiedSystem {
 public:
  /// The matrix is stored by rows. Nothing if it is too close to singular.
  static std::optional<VerifiedSystem> factor(std::size_t size, std::vector<Estimate> matrix);

  /// Encloses x, where M·x = right, or x·M = right if `transposed`.
  std::vector<Estimate> solve(const std::vector<Estimate>& right, bool transposed) const;

 private:
  bool invert();
  bool bound_inverse();

  std::size_t size_ = 0;
  std::vector<Estimate> matrix_;
  std::vector<double> inverse_;
  double inverse_bound_ = 0;
};

}  // namespace perron::fast
