// Rigorous enclosures of a matrix's Perron vectors, and of what follows from them, in doubles
// (docs/analysis.md). Where doubles do not suffice they are wide; perron::analyze() then goes further.
//
// Of the options, these calls use the time limit, threads, cancel and shortcuts.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "perron/fast/options.hpp"
#include "perron/fast/scaled_vector.hpp"
#include "perron/fast/work.hpp"
#include "perron/model/enclosure.hpp"
#include "perron/model/matrix.hpp"

namespace perron::fast {

struct Structure {
  bool irreducible = false;
  Index classes = 0;  ///< The strongly connected ones.
  /// Of the dominant class, or the least common multiple over several. It is 0 if there is no cycle.
  Count period = 0;
  std::optional<bool> simple;  ///< Whether the radius is a simple root. Empty if that could not be decided.
};

/// The vectors behind the enclosures of a simple radius's vectors (docs/certificates-2.md).
struct VectorWitness {
  struct Trap {
    ScaledVector floor;
    ScaledVector ceiling;
  };
  Index pivot = 0;
  ScaledVector gap;
  Trap right;
  Trap left;
};

struct PerronVectors {
  StopReason interruption = StopReason::none;
  Enclosure rho;
  Structure structure;
  std::vector<Index> dominant;  ///< A class that is known to have the radius, or empty.
  /// The selected vectors of the matrix and of its transpose, each with the sum 1.
  Enclosures right;
  Enclosures left;
  Witness witness;  ///< For `rho`. Its levels are the classes.
  std::optional<VectorWitness> vector_witness;
  Work work;
};

/// For classes whose radii doubles cannot tell apart: whether each has the largest, or nothing if that is not
/// known. The enclosures rest on its answer.
using TieBreaker = std::function<std::vector<bool>(std::span<const std::vector<Index>> classes)>;

/// Throws InputError unless the matrix is square, finite and non-negative.
PerronVectors enclose_vectors(const Matrix& matrix, const Options& options = {},
                              const TieBreaker& break_tie = nullptr);

/// The law on one closed class of a Markov chain.
struct StationaryLaw : Enclosures {
  std::vector<Index> states;  ///< Increasing.
};

struct StationaryLaws {
  StopReason interruption = StopReason::none;
  Structure structure;              ///< The closed classes count as dominant.
  std::vector<StationaryLaw> laws;  ///< By their first states.
  Enclosures limit;                 ///< The law in the long run, if every state is as likely to be the start.
  Work work;
};

/// Of the Markov chain that goes from i to j at the rate of that entry. The diagonal counts for the period
/// alone, so it may be a stochastic matrix or a generator. Throws as validate_metzler() does.
StationaryLaws stationary_laws(const Matrix& rates, const Options& options = {});

struct Derivatives {
  EntryEnclosures sensitivity;
  std::optional<EntryEnclosures> elasticity;  ///< Absent if the eigenvalue may be 0.
};

/// Of a simple eigenvalue with those non-negative vectors, by the entries, which may have either sign. No row
/// may repeat a column.
Derivatives derivatives(const Matrix& matrix, const Enclosure& eigenvalue, const Enclosures& right,
                        const Enclosures& left, const Options& options = {});

}  // namespace perron::fast
