// A certificate, field for field as docs/certificates.md and the pages that it links to specify it.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "perron/checker/rational.hpp"
#include "perron/model/vocabulary.hpp"

namespace perron::checker {

/// The latest. A certificate with no shift, analysis or allocation is written as version 1.
inline constexpr int certificate_version = 2;

namespace limits {
inline constexpr std::size_t rational_length = 1'000'000;
inline constexpr std::int64_t decimal_exponent = 1'000'000;
inline constexpr std::int64_t binary_exponent = 100'000'000;
inline constexpr std::size_t coefficients = 4096;
/// On the sum of the sizes of a file's decimal exponents, each less free_decimal_exponent.
inline constexpr std::int64_t decimal_exponent_total = 10'000'000;
inline constexpr std::int64_t free_decimal_exponent = 400;
/// On Rational::bits() of any number formed while checking.
inline constexpr std::int64_t number_bits = std::int64_t{1} << 23;
/// On the bits that the powers of θ take, and on those formed in reducing long scalars.
inline constexpr std::int64_t root_bits = std::int64_t{1} << 29;
}  // namespace limits

/// From the weakest to the strongest.
enum class Strength : std::uint8_t {
  bounds,          ///< The optimum and the chosen matrix's radius lie between the claim's bounds.
  optimal_choice,  ///< Also, no member is better than the chosen matrix.
  exact_value,     ///< Also, the optimum is a root of a given polynomial in a given interval.
};

/// "bounds", "optimal-choice" or "exact-value".
std::string_view name(Strength strength);

/// constant + higher[0]·θ + higher[1]·θ² + …, where θ is the certificate's root.
struct Scalar {
  Rational constant;
  std::vector<Rational> higher;

  friend bool operator==(const Scalar&, const Scalar&) = default;
};

/// The indices increase strictly. Entries that are left out are 0.
template <class Value>
struct SparseList {
  std::vector<Index> index;
  std::vector<Value> value;

  friend bool operator==(const SparseList&, const SparseList&) = default;
};

/// What bounds a product over all rows of a convex set. The default is the specification's `null`.
struct Dual {
  Scalar scalar;
  SparseList<Scalar> multipliers;

  friend bool operator==(const Dual&, const Dual&) = default;
};

struct Claim {
  Sense sense = Sense::max;
  Rational lower;
  Rational upper;

  friend bool operator==(const Claim&, const Claim&) = default;
};

struct Floor {
  std::vector<Scalar> vector;
  std::vector<Dual> duals;

  friend bool operator==(const Floor&, const Floor&) = default;
};

struct Ceiling {
  std::vector<Scalar> vector;
  std::vector<Index> level;
  std::vector<Dual> duals;
  std::vector<Dual> zero_duals;

  friend bool operator==(const Ceiling&, const Ceiling&) = default;
};

/// The key `box`: it encloses the Perron vector of the chosen matrix, scaled to 1 at the pivot.
struct VectorBox {
  Index pivot = 0;
  std::vector<Rational> lower;
  std::vector<Rational> upper;

  friend bool operator==(const VectorBox&, const VectorBox&) = default;
};

struct Root {
  std::vector<Rational> polynomial;  ///< Integers, constant first.
  Rational lower;                    ///< The two ends of `interval`.
  Rational upper;

  friend bool operator==(const Root&, const Root&) = default;
};

/// The application that a claim is about.
struct Problem {
  enum class Kind : std::uint8_t { graph, stabilize, destabilize, analyze, allocate };
  Kind kind = Kind::graph;
  bool loops = true;           ///< For a graph.
  Norm norm = Norm::infinity;  ///< For a distance, as are `target` and `beyond`.
  Rational target;
  Rational beyond;
  std::optional<Rational>
      budget;  ///< For an allocation, as are the rest. Without it, `target` is the question.
  bool reciprocal = false;
  std::optional<Rational> r0;

  friend bool operator==(const Problem&, const Problem&) = default;
};

/// `lower` and `upper` enclose a vector with the sum 1. `floor` and `ceiling` trap a multiple of it.
struct VectorEnclosure {
  std::vector<Rational> lower;
  std::vector<Rational> upper;
  std::vector<Rational> floor;
  std::vector<Rational> ceiling;

  friend bool operator==(const VectorEnclosure&, const VectorEnclosure&) = default;
};

struct PerronVectors {
  Index pivot = 0;
  std::vector<Rational> gap;
  VectorEnclosure right;
  VectorEnclosure left;

  friend bool operator==(const PerronVectors&, const PerronVectors&) = default;
};

struct Law {
  std::vector<Index> states;
  Index pivot = 0;  ///< A position in `states`.
  VectorEnclosure law;

  friend bool operator==(const Law&, const Law&) = default;
};

struct Stationary {
  bool by_columns = false;
  std::vector<Law> laws;

  friend bool operator==(const Stationary&, const Stationary&) = default;
};

/// The key `r0`.
struct Reproduction {
  bool infinite = false;  ///< Then it has the floor alone.
  Rational lower;
  Rational upper;
  std::vector<Rational> floor;
  std::vector<Rational> ceiling;
  std::vector<Index> level;

  friend bool operator==(const Reproduction&, const Reproduction&) = default;
};

struct Analysis {
  std::optional<PerronVectors> vectors;
  std::optional<Stationary> stationary;
  std::optional<Reproduction> r0;

  friend bool operator==(const Analysis&, const Analysis&) = default;
};

/// The key `radius`.
struct RadiusBounds {
  Rational lower;
  Rational upper;

  friend bool operator==(const RadiusBounds&, const RadiusBounds&) = default;
};

/// The key `scale`: bounds on the radius of the matrix with no coverage, and their witnesses.
struct RadiusProof {
  Rational lower;
  Rational upper;
  std::vector<Rational> floor;
  std::vector<Rational> ceiling;
  std::vector<Index> level;

  friend bool operator==(const RadiusProof&, const RadiusProof&) = default;
};

/// The key `symmetric`. Row i of `matrix` and of `factor` has i + 1 entries.
struct SymmetricPart {
  std::vector<std::vector<Rational>> matrix;
  std::vector<std::vector<Rational>> factor;
  std::vector<Rational> diagonal;

  friend bool operator==(const SymmetricPart&, const SymmetricPart&) = default;
};

/// Only the list that `kind` names counts.
struct Cut {
  enum class Kind : std::uint8_t { floor, vectors, flow };
  Kind kind = Kind::floor;
  std::vector<Rational> floor;
  std::vector<std::vector<Rational>> vectors;
  std::vector<SparseList<Rational>> flow;

  friend bool operator==(const Cut&, const Cut&) = default;
};

struct TreeNode {
  enum class Kind : std::uint8_t { too_costly, split, cut };  ///< The first is the leaf `{}`.
  Kind kind = Kind::too_costly;
  Index index = 0;  ///< `split` or `cut`.
  Rational value;   ///< `at` or `multiplier`.

  friend bool operator==(const TreeNode&, const TreeNode&) = default;
};

/// With it, `choice` is d zeros, and `floor` and `ceiling` are about the covered matrix.
struct Allocation {
  std::vector<Rational> coverage;
  RadiusBounds radius;
  std::optional<RadiusProof> scale;
  Rational beyond;
  std::optional<SymmetricPart> symmetric;
  std::vector<Cut> cuts;
  std::vector<TreeNode> tree;  ///< In preorder.

  friend bool operator==(const Allocation&, const Allocation&) = default;
};

struct Certificate {
  Strength proves = Strength::bounds;
  Claim claim;
  std::vector<Index> choice;  ///< Of a finite set, its row; of any other, an entry of `rows`.
  std::vector<SparseList<Rational>> rows;
  Floor floor;
  Ceiling ceiling;
  std::optional<VectorBox> box;
  std::optional<Root> root;
  std::optional<Problem> problem;
  std::optional<Rational> shift;  ///< `continuous.shift`. It makes the claim one about continuous time.
  std::optional<Analysis> analysis;
  std::optional<Allocation> allocation;

  friend bool operator==(const Certificate&, const Certificate&) = default;
};

inline bool is_about(const Certificate& certificate, Problem::Kind kind) {
  return certificate.problem && certificate.problem->kind == kind;
}

/// The version that it is written as.
inline int version_of(const Certificate& certificate) {
  return certificate.shift || certificate.analysis || certificate.allocation ? 2 : 1;
}

/// Throws InputError if the certificate breaks a rule of form or a limit.
void validate(const Certificate& certificate);

}  // namespace perron::checker
