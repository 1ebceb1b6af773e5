#pragma once

#include <optional>

#include "perron/checker/rational.hpp"
#include "perron/model/matrix.hpp"

namespace perron::front {

/// An exact sum. Doubles and decimals of like size add up in two machine words, which is many times as quick
/// as in rationals.
class RunningSum {
 public:
  void add(const ExactValue& term);
  /// Adds a row's entries: all, or those in one column.
  void add_row(const Matrix& matrix, Count row, std::optional<Index> column = {});

  checker::Rational value() const;
  int sign() const;

  struct Rounded {
    double value = 0;  ///< As near as a Number's double is.
    bool is_exact = true;
  };
  /// Throws InputError if the sum is past the limits of a Number.
  Rounded rounded() const;

 private:
  __extension__ using Wide = __int128;

  // The sum is whole_ · 2^twos_ · 5^fives_ + rest_.
  Wide whole_ = 0;
  int twos_ = 0;
  int fives_ = 0;
  checker::Rational rest_;
};

}  // namespace perron::front
