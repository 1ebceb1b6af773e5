#pragma once

#include "analysis/conversions.hpp"
#include "solvers.hpp"

namespace perron::front {

/// How the radius of one matrix compares with 1.
struct Probe {
  double scale = 0;      ///< Of the births.
  double logarithm = 0;  ///< Of the radius, about.
  double width = 0;      ///< Of its bounds, relatively.
  bool grows = false;    ///< The radius is at least 1, by the floor.
  bool decays = false;   ///< It is below 1, by the ceiling.
  std::function<std::vector<Rational>()> floor;
  std::function<std::vector<Rational>()> ceiling;
  std::vector<Index> level;
};

/// Let V be I − T, or −T in continuous time, and D its diagonal. Then T + mF is stable exactly if the radius
/// of D⁻¹(D − V + mF) is below 1. That matrix is non-negative with no shift, and it does not feel how far the
/// rates of different rows lie apart. Its floors and ceilings are those that a certificate of R0 needs.
class NextGeneration {
 public:
  /// Without births if `births` is null.
  NextGeneration(const Matrix& transitions, const Matrix* births, bool continuous, const Settings& settings);

  /// An index where D is not positive. There are no probes then.
  std::optional<Index> immortal_index() const { return immortal_; }
  /// Whether some birth has both its ends on one level.
  bool has_birth_within(const std::vector<Index>& level) const;

  /// Nothing if an entry is beyond the range of doubles.
  std::optional<Probe> in_doubles(double scale);
  /// Nothing if the work would pass the limit, which is that of RefineOptions.
  std::optional<Probe> in_long_numbers(double scale, double work_limit);
  /// It finds a radius of exactly 1 where that is cheap.
  std::optional<Probe> by_certificate(double scale);

  const fast::Work& work() const { return work_; }

 private:
  struct Entry {
    Index row;
    bool is_birth;
    Count position;  ///< In its own matrix.
  };

  Matrix exact_matrix(double scale) const;
  const Numbers& numbers_of(const Entry& entry) const {
    return (entry.is_birth ? *births_ : transitions_).entries();
  }

  const Matrix& transitions_;
  const Matrix* births_;
  const Settings& settings_;
  std::vector<Rational> diagonal_;
  std::vector<double> rough_diagonal_;
  std::optional<Index> immortal_;
  std::vector<Entry> entries_;
  Array<Count> starts_;
  Array<Index> columns_;
  fast::Work work_;
};

}  // namespace perron::front
