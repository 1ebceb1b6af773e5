// The description behind an Algebraic, and the one decision that all else rests on: the sign of f(θ).
#pragma once

#include <optional>

#include "perron/reference/polynomial.hpp"

namespace perron::reference {

/// From lower / 2^scale to upper / 2^scale.
struct DyadicInterval {
  Integer lower;
  Integer upper;
  long scale = 0;

  Interval to_rational() const;
};

/// A real number θ. Either it is rational, or it is the only root of a square-free polynomial in an interval.
class Root {
 public:
  explicit Root(const Rational& value);
  /// The polynomial is square-free and primitive. It has one root inside the interval and none at its ends,
  /// and 0 is not inside. A rational root is recognised here.
  Root(Polynomial polynomial, DyadicInterval interval);

  const std::optional<Rational>& rational() const { return rational_; }
  const Polynomial& polynomial() const { return polynomial_; }

  // The rest is for an irrational θ.

  const DyadicInterval& interval() const { return interval_; }
  /// The sign that the polynomial has between the interval's lower end and θ.
  int sign_below() const { return sign_below_; }
  /// Until the interval is no wider than 2^-bits of θ.
  void narrow(long bits);
  /// Whether f(θ) = 0. Afterwards the polynomial divides f if so, and is coprime to f if not.
  bool is_root_of(const Polynomial& f);
  /// An enclosure of f(θ), from about that many bits of θ.
  DyadicInterval range(const Polynomial& f, long bits);
  int sign(const Polynomial& f);

 private:
  void become(const Rational& value);
  void describe_by(Polynomial polynomial);
  void recognize_rational();
  long precision() const;
  void refine(long most_bits);
  void cut(const Integer& point);

  std::optional<Rational> rational_;
  Polynomial polynomial_;
  DyadicInterval interval_;
  int sign_below_ = 0;
  long gain_ = 2;  // The bits that the next refinement tries to gain.
};

/// f(point / 2^scale) · 2^(scale · degree)
Integer scaled_value(const Polynomial& f, const Integer& point, long scale);

/// The primitive linear polynomial with this root.
Polynomial linear_factor(const Rational& root);

/// For a polynomial whose largest real root has no other root to its right, as a spectral radius has none:
/// whether that root exceeds x.
bool largest_root_exceeds(const Polynomial& polynomial, const Rational& x);

}  // namespace perron::reference
