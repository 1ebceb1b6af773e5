#pragma once

#include "analysis/long_resolvent.hpp"

namespace perron::oracle {

/// Bounds on the radius by Noda's iteration in long numbers, class by class. Every call may throw
/// OutOfBudget.
class LongRadius {
 public:
  LongRadius(const Matrix& matrix, const fast::Witness& start, Budget& budget);

  /// As far as this precision allows, on the classes that may have the radius.
  void narrow(int bits);

  /// Sets the claim's bounds, the floor and the ceiling.
  void write(Certificate& draft) const;
  /// If one class is left: the index where the product of its two vectors is largest.
  std::optional<Index> pivot() const;

 private:
  struct Class {
    std::vector<Index> members;
    checker::Rational lower;
    checker::Rational upper;
    /// The rest is absent for a single index, and once the class is beaten.
    std::optional<LongResolvent> resolvent;
    LongVector right;
    LongVector left;
    Index pivot = 0;
  };

  void measure(Class& own, const LongVector& x, int bits);
  void iterate(Class& own, int bits);
  void drop_beaten();

  std::vector<Index> level_;
  /// On each class, the vectors behind its bounds.
  std::vector<checker::Rational> floor_;
  std::vector<checker::Rational> ceiling_;
  std::vector<Class> contenders_;
  checker::Rational lower_;
};

}  // namespace perron::oracle
