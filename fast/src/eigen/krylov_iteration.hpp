#pragma once

#include "eigen/arnoldi.hpp"
#include "eigen/ratios.hpp"
#include "eigen/wide_matrix.hpp"

namespace perron::fast::eigen {

/// Finds a positive eigenvector by products alone, for matrices whose elimination would fill. Damped power
/// steps, which always converge, alternate with Arnoldi's method. Both work on the matrix scaled by the
/// latest vector, so that small entries count as much as large ones.
class KrylovIteration {
 public:
  explicit KrylovIteration(const Context& context) : context_(context), arnoldi_(context) {}

  /// Improves a positive vector for about so many products at most, or until it has long made no progress.
  /// If `reference` is not zero, it is enough to know the radius's distance from that to a few digits.
  /// The ratios returned are not rigorous.
  Ratios improve(const WideMatrix& matrix, const Goal& goal, double most_products, WideVector& x,
                 Wide reference = {});

 private:
  Ratios rescale(const WideVector& x);
  void wide_step(WideVector& x);
  void smooth(Count steps, double enough, WideVector& x);
  void shifted_product(double shift, double scale, const double* x, double* product);
  bool accelerate(const Ratios& ratios, double tolerance, Count most_steps, WideVector& x);

  const Context& context_;
  Arnoldi arnoldi_;
  const WideMatrix* matrix_ = nullptr;
  double products_ = 0;
  WideVector row_ratios_;
  Wide unit_;  ///< What the scaled matrix has been divided by.
  std::vector<double> scaled_values_;
  std::vector<Row> scaled_;
  std::vector<double> correction_;
  std::vector<double> spare_;
};

}  // namespace perron::fast::eigen
