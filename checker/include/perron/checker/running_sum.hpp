#pragma once

#include <optional>

#include "perron/checker/rational.hpp"
#include "perron/model/matrix.hpp"

namespace perron::checker {

/// An exact sum. Doubles and decimals of like size add up in two machine words, which is many times as quick
/// as in rationals.
class RunningSum {
 public:
  __extension__ using Whole = __int128;
  /// whole · 2^twos · 5^fives.
  struct Short {
    Whole whole = 0;
    int twos = 0;
    int fives = 0;
  };

  explicit RunningSum(const Rational& start = {});

  void add(const ExactValue& term);
  /// Adds a row's entries: all, or those in one column.
  void add_row(const Matrix& matrix, Count row, std::optional<Index> column = {});
  RunningSum operator-() const;

  int sign() const;
  Rational value() const;
  /// Throws InputError if the sum is past the limits of a Number.
  Number number() const;
  /// Null if some term did not fit.
  const Short* as_short() const { return rest_.sign() == 0 ? &short_ : nullptr; }

 private:
  Short short_;
  Rational rest_;
};

}  // namespace perron::checker
