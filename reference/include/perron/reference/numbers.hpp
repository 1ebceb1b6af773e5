// Exact integers and rationals, and the ways between them and the model's numbers.
#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <string>
#include <vector>

#include "perron/model/matrix.hpp"

namespace perron::reference {

using Integer = boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
using Rational =
    boost::multiprecision::number<boost::multiprecision::gmp_rational, boost::multiprecision::et_off>;

/// The closed interval from `lower` to `upper`.
struct Interval {
  Rational lower;
  Rational upper;
};

/// These three throw InputError for NaN or an infinity.
Rational to_rational(const ExactValue& value);
Rational to_rational(const Number& number);
Rational to_rational(double value);

/// The same value. Throws InputError if it is past the limits of Number.
Number to_number(const Rational& value);

enum class Rounding { down, nearest, up };

/// Beyond the largest double it gives an infinity, or that double when rounding toward it.
double to_double(const Rational& value, Rounding rounding = Rounding::nearest);

/// That many significant digits less trailing zeros, as in "12", "0.25" or "1.5e-200". Halves round away from
/// 0.
std::string decimal(const Rational& value, int digits = 40, Rounding rounding = Rounding::nearest);

struct Entry {
  Index column = 0;
  Rational value;

  friend bool operator==(const Entry&, const Entry&) = default;
};

/// The entries that are not zero, by increasing column.
using RationalRow = std::vector<Entry>;
/// A square matrix, by rows.
using RationalMatrix = std::vector<RationalRow>;

/// Repeated columns add up.
RationalRow to_rational(const Matrix& matrix, Count row);
RationalMatrix to_rational(const Matrix& matrix);
/// A sparse matrix of the same values. Throws InputError if one is past the limits of Number.
Matrix to_matrix(const RationalMatrix& matrix);

}  // namespace perron::reference
