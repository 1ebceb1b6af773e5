#pragma once

#include "eigen/elimination/resolvent.hpp"
#include "eigen/method.hpp"
#include "eigen/plan.hpp"

namespace perron::fast::eigen {

/// Noda's iteration for an irreducible matrix, safeguarded by a bracket on the radius, so that the number of
/// eliminations is bounded whatever the spectrum and the scaling. With a hint of the radius, one
/// elimination is as a rule enough.
class InverseIteration final : public EigenMethod {
 public:
  explicit InverseIteration(const Context& context) : context_(context), resolvent_(context) {}

  /// It must precede each problem, with that problem's matrix.
  EliminationCost prepare(Rows rows, Ordering ordering);

  bool solve(VectorProblem& problem, double most_products) override;
  bool solve(ResolventProblem& problem, double most_products) override;
  /// Finds no witnesses. The vector is (σI − A)⁻¹e for a σ just above the radius, which unlike the
  /// eigenvector has no entries that are too small to tell good rows from bad ones.
  bool solve(NormProblem& problem, double most_products) override;
  std::optional<Index> find_hitting_times(VectorProblem& problem, std::optional<Index> given,
                                          ExtendedVector& times) override;

 private:
  void follow_hint(VectorProblem& problem);
  void search(VectorProblem& problem);
  /// Each returns false if the resolvent failed.
  bool use_shift(VectorProblem& problem);
  bool iterate(ExtendedVector& x, int least_steps, VectorProblem& problem, double& width);
  std::optional<Index> busiest_index(const ExtendedVector& right, int steps);

  const Context& context_;
  Resolvent resolvent_;
  bool has_factors_ = false;  ///< For shift_.
  ExtendedDouble low_;        ///< The bracket. It only steers the search, and need not be rigorous.
  ExtendedDouble high_;
  ExtendedDouble shift_;
  bool high_has_settled_ = false;  ///< At this shift, further steps hardly lowered it.
  ExtendedVector current_;
  ExtendedVector from_peak_;
};

}  // namespace perron::fast::eigen
