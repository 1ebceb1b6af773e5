#pragma once

#include "eigen/methods/chebyshev_filter.hpp"
#include "eigen/methods/small_eigenproblem.hpp"
#include "eigen/methods/work_vectors.hpp"
#include "eigen/tuning.hpp"

namespace perron::fast::eigen {

/// How good a vector is. All is measured with the weights, and relative to the value.
struct RitzPair {
  double value = 0;                   ///< The Rayleigh quotient.
  double residual = HUGE_VAL;         ///< The largest entry of Av − value·v, over the largest of v.
  double residual_length = HUGE_VAL;  ///< The same in the 2-norm.
  double entry_residual = HUGE_VAL;   ///< The largest residual over its own entry; infinite unless v > 0.
  double most_negative = 0;           ///< The size of v's most negative entry, over its largest.
  Index core_size = 0;                ///< How many entries are above tuning::arnoldi::core_entry.
};

/// Arnoldi's method for the rightmost eigenvalue, on a Chebyshev polynomial p(A), so that the time goes into
/// products and not into orthogonalising. It keeps p(A)V = VH + feᵀ with an orthonormal V, and restarts with
/// the rightmost Ritz vectors. The degree grows while convergence is slow, and the ellipse gets rounder while
/// Ritz values lie outside it; a new filter starts from the best vector alone.
class Arnoldi {
 public:
  struct Request {
    const SlicedMatrix& matrix;
    Weights weights;
    double tolerance = 0;  ///< For the residual.
    double most_products = 0;
    Index small_core = 0;  ///< If convergence is slow, it returns as soon as the core is no larger.
    bool wants_real_spectrum = false;  ///< It returns as soon as has_complex_spectrum().
  };

  Arnoldi(const Context& context, WorkVectors& work) : context_(context), work_(work) {}

  /// Improves a vector whose weighted entries are moderate, and scales the largest of those to 1. The
  /// residual is infinite if doubles cannot hold the products.
  RitzPair improve(const Request& request, std::vector<double>& vector);
  /// The filter that it has learnt serves similar matrices. This is for another one.
  void forget() { shape_ = {}; }
  /// For a nearby matrix, whose warm start may need only a few steps.
  void lower_degree() { shape_.degree = std::max(shape_.degree / 4, std::min(shape_.degree, 7)); }
  void learn_from(const Arnoldi& other) { shape_ = other.shape_; }
  double products() const { return products_; }
  /// Whether convergence is slow, and no ellipse is better than a circle.
  bool has_complex_spectrum() const {
    return shape_.least_roundness > tuning::arnoldi::most_roundness &&
           shape_.second >= tuning::arnoldi::wide_gap;
  }
  bool has_cluster() const { return shape_.is_clustered; }
  bool found_small_core() const { return found_small_core_; }

 private:
  static constexpr Index most_basis = tuning::arnoldi::most_basis;
  using Column = std::array<double, most_basis + 1>;

  struct Shape {
    int degree = 1;
    double least_roundness = 0;
    bool is_symmetric = false;
    double second = 1;  ///< The size of the second Ritz value of A itself, over the first.
    /// A few values lie close to the first, and the rest far from it. The filter then damps only the rest,
    /// whose size is `second`, and leaves the cluster to the basis.
    bool is_clustered = false;

    void doubt_gap() {
      second = 1;
      is_clustered = false;
    }
    bool operator==(const Shape&) const = default;
  };

  RitzPair assess(const double* vector);
  Column project(Index oldest, Index count, const double* added);
  /// Orthogonalises against the vectors from `oldest` on.
  bool extend(const ChebyshevFilter& filter, Index oldest, Index count);
  double beyond_tridiagonal(Index count) const;
  ChebyshevFilter filter_for(const RitzPair& pair) const;
  /// Goes on from `kept` vectors and the one that extends them, or with none from the first alone.
  SmallSpectrum cycle(const ChebyshevFilter& filter, const RitzPair& start, Index kept);
  /// After a full cycle. Returns how many vectors it keeps, or 0 on failure.
  Index restart(Index count);
  void fit_ellipse(const ChebyshevFilter& filter, const SmallSpectrum& spectrum);
  void adapt_ellipse(const ChebyshevFilter& filter, const SmallSpectrum& spectrum);
  void adapt_degree(const RitzPair& before, const RitzPair& after, Index kept, Index count);
  double* spare() const { return work_[0]; }
  double* basis(Index number) const { return work_[number + 1]; }
  void combine(std::span<const double> coordinates, double* target);
  void scale(const double* source, double factor, double* target);
  RitzPair retreat(const ChebyshevFilter& filter, std::vector<double>& vector);
  bool is_hopeless(const RitzPair& before, const RitzPair& after, double products) const;

  const Context& context_;
  WorkVectors& work_;
  const Request* request_ = nullptr;
  Shape shape_;
  double least_diagonal_ = 0;
  double products_ = 0;
  bool found_small_core_ = false;
  double length_ = 0;  ///< Of the vector last assessed.
  double peak_ = 0;    ///< Its entry of the largest size.
  /// The matrix seems symmetric, so a new vector is orthogonal to all but the last two already. What rounding
  /// spoils of that cannot break p(A)V = VH + feᵀ.
  bool is_lanczos_ = false;
  double first_residual_ = 0;  ///< In length, when the basis was last begun from one vector.
  int steps_ = 0;              ///< Since then.
  Index basis_size_ = 0;
  double reduction_ = 0;  ///< The filtered residual at which the true one should be small enough.
  std::array<Column, most_basis> projected_{};  ///< H, by columns, with one more row for the length of f.
};

}  // namespace perron::fast::eigen
