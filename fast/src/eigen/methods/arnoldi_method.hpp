#pragma once

#include "eigen/method.hpp"
#include "eigen/methods/active_region.hpp"

namespace perron::fast::eigen {

/// Arnoldi's method on the matrix as it stands, in plain doubles. One run gives the vector in norm. Witnesses
/// then come from one rough linear solve; or the small entries come from Newton steps, in which each entry is
/// measured against its own size.
class ArnoldiMethod final : public EigenMethod {
 public:
  explicit ArnoldiMethod(const Context& context)
      : context_(context), work_(context), arnoldi_(context, work_) {}

  bool solve(VectorProblem& problem, double most_products) override;
  bool solve(NormProblem& problem, double most_products) override;
  std::optional<Index> find_hitting_times(VectorProblem& problem, std::optional<Index> given,
                                          ExtendedVector& times) override;

 private:
  /// Returns whether the call goes on from the last one.
  bool begin(const BoundsMeter& meter, double most_products);
  /// Returns whether the residual is within the tolerance, or as small as rounding lets it be.
  bool iterate(BoundsMeter& meter, double tolerance, std::vector<double>& vector,
               bool wants_real_spectrum = false);
  /// Returns the tolerance that the step has met, which is no finer than the one given, or nothing.
  std::optional<double> newton_step(BoundsMeter& meter, Weights weights, double tolerance,
                                    std::vector<double>& vector);
  bool judge_witnesses(NormProblem& problem, double slack);
  void weigh_by(std::span<const double> vector);
  bool raise_lost_entries(double error);
  bool is_own_witness(NormProblem& problem);
  bool find_witnesses(NormProblem& problem);

  const Context& context_;
  WorkVectors work_;
  ActiveRegion arnoldi_;
  Index size_ = 0;
  Count attachment_ = 0;
  double products_left_ = 0;
  double products_used_ = 0;
  double newton_products_ = 0;
  RitzPair pair_;
  std::vector<double> vector_;
  std::vector<double> weights_;
  std::vector<double> correction_;  ///< The last linear system's solution, as a start for the next.
};

}  // namespace perron::fast::eigen
