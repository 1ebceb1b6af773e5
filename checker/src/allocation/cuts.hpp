// What the leaves of an allocation's tree need from its cuts: all that does not depend on the box.
#pragma once

#include <optional>
#include <vector>

#include "allocation/logarithm.hpp"
#include "perron/checker/products.hpp"

namespace perron::checker {

/// A rational with the estimate of its size.
struct Sized {
  Sized() = default;
  explicit Sized(Rational number)
      : value(std::move(number)), size(Estimate::of(value.sign() < 0 ? -value : value)) {}

  Rational value;
  Estimate size;
};

/// A vector for exact products. It refers to its entries. If they have a short common denominator, a product
/// needs integers alone.
class DotVector {
 public:
  explicit DotVector(const std::vector<Rational>& entries);
  /// Over the entries that both have.
  Rational dot(const DotVector& other) const;

 private:
  const std::vector<Rational>* entries_;
  std::optional<Rational> unit_;
  std::vector<mpz_class> multiples_;
};

/// For `vectors` and `flow`, the part of the test with the factor λ is Σ weightᵢ·gᵢ(xᵢ) + constant.
struct PreparedCut {
  const Cut* source = nullptr;
  std::vector<Sized> weight;  ///< q or p.
  Sized constant;
  std::vector<bool> uses_loop;    ///< For a flow: whether μᵢᵢ > 0.
  std::vector<Estimate> product;  ///< For a floor: Av, and r·v.
  std::vector<Estimate> bound;
};

class Cuts {
 public:
  /// It refers to both, and makes test 5.
  Cuts(const Matrix& matrix, const Allocation& allocation);
  /// Rejects unless there is such a cut, and it meets its conditions.
  const PreparedCut& operator[](Index index);

 private:
  void test_symmetric(const SymmetricPart& part);
  PreparedCut prepare_floor(const Cut& cut) const;
  PreparedCut prepare_vectors(const Cut& cut) const;
  PreparedCut prepare_flow(const Cut& cut);
  /// ln aᵢⱼ, if the entry is not 0.
  std::optional<SignedFixed> entry_logarithm(Index i, Index j);

  const Matrix& matrix_;
  const Allocation& allocation_;
  Index dimension_;
  std::vector<DotVector> factor_;
  std::vector<SparseList<SignedFixed>> logarithms_;  // Empty until the first flow.
  std::vector<std::optional<PreparedCut>> prepared_;
};

}  // namespace perron::checker
