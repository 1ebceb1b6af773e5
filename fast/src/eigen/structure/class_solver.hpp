#pragma once

#include <array>
#include <memory>

#include "eigen/plan.hpp"

namespace perron::fast::eigen {

/// Puts problems to the methods that the plan chooses, and keeps those methods' buffers from call to call.
class ClassSolver {
 public:
  explicit ClassSolver(const Context& context) : context_(context), meter_(context), plan_(context) {}

  /// The matrix of the problems below. The flags are those of an EigenRequest.
  BoundsMeter& attach(Rows rows, bool rounded, bool immutable = false);

  /// For an irreducible matrix of at least two rows: improves the iterate's vector towards the Perron vector,
  /// and finds its ratios.
  void find_perron_vector(const Goal& goal, Iterate& iterate);
  /// Right after that: proposes the times of EigenMethod::find_hitting_times(), if they come cheaply.
  bool find_hitting_times(const Iterate& iterate, Index target, ExtendedVector& times);
  /// For any matrix. Returns false if the selected eigenvector is the better way after all.
  bool find_in_norm(NormProblem& problem);
  bool finds_witnesses() const { return plan_.may_iterate(meter_.rows()); }
  bool suits_norm() const { return plan_.suits_norm(meter_.rows(), meter_.entries()); }

  /// Finds x = (shift·I − A)⁻¹·inflow, where the inflow is not zero. On entry x is positive, with all its
  /// ratios below the shift.
  void apply_resolvent(ExtendedDouble shift, const ExtendedVector& inflow, const Goal& goal,
                       ExtendedVector& x);

  /// Whether an interruption has left a result short of its goal.
  bool was_interrupted() const { return interrupted_; }
  void forget_interruption() { interrupted_ = false; }

 private:
  template <class Problem>
  class Posed;

  EigenMethod& method(MethodName name);
  EigenMethod& timer();
  double find_gap(VectorProblem& problem);

  const Context& context_;
  BoundsMeter meter_;
  Plan plan_;
  std::array<std::unique_ptr<EigenMethod>, method_names.size()> methods_;
  bool has_factors_ = false;  ///< Inverse iteration found the Perron vector of the attached matrix.
  bool interrupted_ = false;
};

}  // namespace perron::fast::eigen
