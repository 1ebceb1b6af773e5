// The radius and both vectors of a non-negative matrix: in doubles, and then by costlier means for as long as
// they are not close enough.
#pragma once

#include "analysis/conversions.hpp"
#include "perron/oracle/analysis.hpp"
#include "solvers.hpp"

namespace perron::front {

/// A derivative is about four times as wide as the vectors are, and an elasticity also has the radius's
/// width.
inline constexpr double vector_tolerance = analysis_tolerance / 5;
inline constexpr double radius_tolerance = analysis_tolerance / 10;

/// Work in long numbers, where the status depends on it and where it only adds digits. See RefineOptions.
inline constexpr double needed_work = 1e10;
inline constexpr double spare_work = 2e8;

struct Spectrum {
  Bounds radius;
  Structure structure;
  Enclosures right;
  Enclosures left;
  fast::Work work;
  std::function<checker::Certificate(const oracle::CertifyOptions&)> certify;

  bool has_close_vectors(double tolerance = vector_tolerance) const {
    return right.is_within(tolerance) && left.is_within(tolerance);
  }
};

struct SpectrumGoal {
  Rational shift;  ///< What counts is the radius less this.
  /// The radius that means neither growth nor decay, if digits of the distance from it are wanted.
  std::optional<Rational> neutral;
  /// Whether to do without those digits, and those of the radius less the shift, unless they are cheap.
  bool may_be_neutral = false;
  enum class Exact : std::uint8_t { never, if_cheap, always };
  Exact exact = Exact::if_cheap;  ///< When the exact solver gives the vectors.
};

/// The columns of each row must increase.
Spectrum find_spectrum(const Matrix& matrix, const SpectrumGoal& goal, const Settings& settings);

/// Its left vector is the stationary law of a closed class of at least two states.
Spectrum spectrum_of_law(const Matrix& rates, std::span<const Index> states, const Settings& settings);

/// time_limit or cancelled once the run must end; none until then.
StopReason interruption_of(const Settings& settings);

inline fast::Work long_work() { return {.methods = {"multiprecision"}}; }

}  // namespace perron::front
