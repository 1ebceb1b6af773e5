#pragma once

#include <vector>

#include "perron/reference/numbers.hpp"

namespace perron::reference {

/// A polynomial with integer coefficients.
class Polynomial {
 public:
  Polynomial() = default;
  /// Constant first.
  explicit Polynomial(std::vector<Integer> coefficients);

  /// Constant first. The last is not 0, so the zero polynomial has none.
  const std::vector<Integer>& coefficients() const { return coefficients_; }
  bool is_zero() const { return coefficients_.empty(); }
  /// −1 for the zero polynomial.
  int degree() const { return static_cast<int>(coefficients_.size()) - 1; }
  /// The polynomial must not be zero.
  const Integer& leading() const { return coefficients_.back(); }

  Rational operator()(const Rational& x) const;
  Polynomial derivative() const;
  /// The greatest common divisor of the coefficients.
  Integer content() const;
  /// Divided by its content, with a positive leading coefficient.
  Polynomial primitive() const;
  /// The primitive polynomial that has the same roots, each once.
  Polynomial square_free() const;
  /// As in "x^2 - x - 1".
  std::string to_string(const std::string& variable = "x") const;

  /// Adds factor · x^shift · other, which must be another object.
  void add_multiple(const Integer& factor, const Polynomial& other, int shift = 0);
  Polynomial& operator*=(const Integer& factor);
  /// The divisor must divide every coefficient.
  Polynomial& operator/=(const Integer& divisor);

  friend bool operator==(const Polynomial&, const Polynomial&) = default;

 private:
  void trim();

  std::vector<Integer> coefficients_;
};

Polynomial operator+(Polynomial a, const Polynomial& b);
Polynomial operator-(Polynomial a, const Polynomial& b);
Polynomial operator*(const Polynomial& a, const Polynomial& b);

/// scale · dividend = quotient · divisor + remainder, with a positive scale and a remainder of lower degree
/// than the divisor. The scale is 1 if a primitive divisor leaves no remainder.
struct Division {
  Polynomial quotient;
  Polynomial remainder;
  Integer scale = 1;
};

/// Throws InputError if the divisor is zero.
Division divide(const Polynomial& dividend, const Polynomial& divisor);

/// The primitive greatest common divisor; zero if both are.
Polynomial gcd(const Polynomial& a, const Polynomial& b);

}  // namespace perron::reference
