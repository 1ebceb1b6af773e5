// Floating-point numbers of any length, and the budget for computing with them. They only propose: the
// checker judges every result.
#pragma once

#include <gmpxx.h>

#include <chrono>
#include <vector>

#include "perron/oracle/analysis.hpp"

namespace perron::oracle {

/// Each is made with its own precision, since GMP's default is global.
using LongFloat = mpf_class;
using LongVector = std::vector<LongFloat>;

LongFloat to_long(const checker::Rational& number, int bits);
/// Cut towards zero, by less than 2^(1 − bits) of it.
checker::Rational to_rational(const LongFloat& number, int bits);
std::vector<checker::Rational> to_rationals(const LongVector& vector, int bits);

inline LongVector long_zeros(std::size_t size, int bits) {
  LongVector zeros(size, LongFloat(0, bits));
  return zeros;
}

/// Ends a refinement. It never leaves the library.
struct OutOfBudget {};

class Budget {
 public:
  explicit Budget(const RefineOptions& options) : options_(options), left_(options.work_limit) {}

  /// The work of that many multiplications and additions.
  static double cost(double operations, int bits);
  /// Each throws OutOfBudget.
  void require(double work) const;
  void require_room(double numbers, int bits) const;
  void spend(double work);

 private:
  const RefineOptions& options_;
  std::chrono::steady_clock::time_point begun_ = std::chrono::steady_clock::now();
  double left_;
  double unwatched_ = 0;  ///< Spent since the last look at the clock.
};

}  // namespace perron::oracle
