// The field Q(θ) of a real algebraic number θ. A leading eigenvector lies in Q(ρ).
#pragma once

#include <span>

#include "perron/reference/algebraic.hpp"

namespace perron::reference {

/// A polynomial in θ with rational coefficients. Any two can be compared. In arithmetic, the operands must
/// come from one Algebraic or its copies, or InputError is thrown; a rational belongs to every field. On
/// threads, see Algebraic.
class FieldElement {
 public:
  FieldElement() = default;
  FieldElement(const Rational& value);  // NOLINT(google-explicit-constructor)
  template <std::integral T>
  FieldElement(T value) : FieldElement(Rational(value)) {}  // NOLINT(google-explicit-constructor)
  /// θ itself.
  explicit FieldElement(const Algebraic& theta);
  /// polynomial(θ).
  FieldElement(const Algebraic& theta, Polynomial polynomial);

  /// −1, 0 or 1. After a 0, coefficients() is empty.
  int sign() const;
  /// Those of 1, θ, θ², …, reduced modulo θ's present polynomial.
  std::vector<Rational> coefficients() const;
  /// The value, if coefficients() has no power of θ. That is always so for a rational θ.
  std::optional<Rational> constant() const;
  /// The same value, with a polynomial of its own. That takes a characteristic polynomial of θ's degree.
  Algebraic to_algebraic() const;
  /// The value is numerator()(θ) / denominator(), and the denominator is positive.
  const Polynomial& numerator() const { return numerator_; }
  const Integer& denominator() const { return denominator_; }
  /// No wider than 2^-bits of the value's size.
  Interval enclosure(int bits) const;
  double to_double() const;
  std::string decimal(int digits = 40) const;

  friend FieldElement operator+(FieldElement a, const FieldElement& b);
  friend FieldElement operator-(FieldElement a, const FieldElement& b);
  friend FieldElement operator-(FieldElement a);
  friend FieldElement operator*(const FieldElement& a, const FieldElement& b);
  /// Throws InputError for a zero divisor. It lengthens the coefficients by a factor of θ's degree; see
  /// Ratio.
  friend FieldElement operator/(const FieldElement& a, const FieldElement& b);
  friend std::strong_ordering operator<=>(const FieldElement& a, const FieldElement& b);
  friend bool operator==(const FieldElement& a, const FieldElement& b);

  /// Adds factor · other, which must be another object.
  void add_multiple(const Rational& factor, const FieldElement& other);
  /// The positive multiple of a vector whose coefficients are coprime integers, as in (49, 5, 6).
  static std::vector<FieldElement> primitive(std::vector<FieldElement> vector);

 private:
  friend struct Ratio;
  bool shares_field(const FieldElement& other) const;
  void join(const FieldElement& other);
  void reduce() const;
  void cancel();
  FieldElement inverse() const;

  std::shared_ptr<Root> theta_;  // Null for a rational.
  // Reducing them modulo θ's polynomial keeps the value.
  mutable Polynomial numerator_;
  mutable Integer denominator_ = 1;
};

/// The product (row, vector).
FieldElement dot(const RationalRow& row, std::span<const FieldElement> vector);

/// A quotient within one field that is left undivided. Neither part is negative, and a zero denominator makes
/// it +∞.
struct Ratio {
  FieldElement numerator;
  FieldElement denominator = 1;

  bool is_infinite() const { return denominator.sign() == 0; }
  /// The value, if the parts' coefficients are proportional. That is always so for a rational θ. This and the
  /// next two throw InputError if the ratio is infinite.
  std::optional<Rational> constant() const;
  Interval enclosure(int bits) const;
  std::string decimal(int digits = 40) const;
  double to_double() const;

  friend std::strong_ordering operator<=>(const Ratio& a, const Ratio& b);
  friend bool operator==(const Ratio& a, const Ratio& b);

 private:
  bool shares_field(const Ratio& other) const;
};

/// A non-negative vector, scaled so that its largest entry is 1.
std::vector<Ratio> normalized(std::span<const FieldElement> vector);

}  // namespace perron::reference
