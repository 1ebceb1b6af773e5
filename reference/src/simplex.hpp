// The simplex method for y ≥ 0 and G·y ≤ h, with rational constraints and an objective in Q(θ).
#pragma once

#include "limits.hpp"

namespace perron::reference {

/// G·y ≤ h, one line of it.
struct Inequality {
  std::vector<Rational> normal;
  Rational bound;
};

/// A dictionary. The variables are y₀, …, yₙ₋₁ and then one slack for each inequality. A pivot that leaves
/// the objective as it is takes the smallest variables among the eligible ones. That is Bland's rule, so
/// neither phase can cycle.
class Simplex {
 public:
  Simplex(Index variables, const std::vector<Inequality>& inequalities);

  /// The first phase. False if no y meets the inequalities.
  bool find_vertex();
  /// Moves from the present vertex to a best one. Returns one multiplier for each inequality, or nothing if
  /// the objective is unbounded.
  std::optional<std::vector<FieldElement>> maximize(std::span<const FieldElement> objective,
                                                    const Limits& limits);
  std::vector<Rational> vertex() const;

 private:
  std::vector<FieldElement> reduced_costs(std::span<const FieldElement> objective) const;
  std::optional<std::size_t> steepest_column(const std::vector<FieldElement>& costs) const;
  std::optional<std::size_t> leaving_line(std::size_t column) const;
  void pivot(std::size_t line, std::size_t column);

  struct Line {
    std::vector<Integer> normal;
    Integer bound;
  };

  Index variables_;
  /// Line k says: determinant_ · basic_[k] = bound − Σ normal[j] · nonbasic_[j].
  std::vector<Line> lines_;
  Integer determinant_ = 1;      ///< Of the basis, made positive.
  std::vector<Integer> scales_;  ///< What each inequality was multiplied by, to make it whole.
  std::vector<Index> basic_;
  std::vector<Index> nonbasic_;
};

}  // namespace perron::reference
