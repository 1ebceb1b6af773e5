// Arithmetic and order of scalars: "Comparing scalars" in docs/certificates.md.
#pragma once

#include <string>
#include <vector>

#include "perron/checker/certificate.hpp"
#include "perron/model/error.hpp"

namespace perron::checker {

inline bool is_rational(const Scalar& scalar) { return scalar.higher.empty(); }

Scalar& operator+=(Scalar& left, const Scalar& right);
Scalar operator*(Scalar scalar, const Rational& factor);
inline Scalar operator+(Scalar left, const Scalar& right) { return std::move(left += right); }
inline Scalar operator-(const Scalar& scalar) { return scalar * -1; }
inline Scalar operator-(const Scalar& left, const Scalar& right) { return -right + left; }

/// The rationals, or Q(θ). A comparison that passes is true; with θ, one that is true may still fail.
class Field {
 public:
  Field() = default;
  /// Rejects unless the polynomial has a root in the interval.
  explicit Field(const Root& root);

  Scalar theta() const { return reduced({0, {1}}); }
  Scalar times(const Scalar& left, const Scalar& right) const;

  bool at_most(const Scalar& left, const Scalar& right) const;
  bool is_positive(const Scalar& scalar) const {
    return (is_rational(scalar) ? scalar.constant.sign() : least(scalar).sign()) > 0;
  }
  bool is_zero(const Scalar& scalar) const { return at_most(scalar, {}) && at_most({}, scalar); }
  /// True if left ≤ right passes, false if right ≤ left does, and else a rejection.
  bool branch(const Scalar& left, const Scalar& right, const Place& place) const;
  /// Rejects, with the inequality's name and both its sides, unless left ≤ right passes.
  void require_at_most(const Scalar& left, const Scalar& right, const char* inequality,
                       const Place& place) const;

 private:
  Scalar reduced(Scalar scalar) const;
  Rational least(const Scalar& scalar) const;

  std::vector<Rational> polynomial_;
  std::vector<Rational> lower_powers_;  // From the zeroth.
  std::vector<Rational> upper_powers_;
  mutable std::int64_t reduction_bits_ = 0;
};

/// Rejects because left ≤ right, or left < right, is false.
[[noreturn]] void reject_inequality(const char* inequality, const Rational& left, const Rational& right,
                                    const Place& place);

}  // namespace perron::checker
