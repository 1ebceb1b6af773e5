// Numbers with error bars.
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "perron/model/vocabulary.hpp"

namespace perron::inline model {

/// The number lies between lower · 2^exponent and upper · 2^exponent, and value · 2^exponent estimates it.
struct Enclosure {
  double value = 0;
  double lower = 0;
  double upper = 0;
  std::int64_t exponent = 0;  ///< 0 unless the number is beyond the range of doubles.

  /// Whether upper − lower is at most this share of the number's size.
  bool is_within(double tolerance) const;
  /// The same with the exponent 0, rounded outward. So a number below the range of doubles gets the ends 0
  /// and 2^-1074.
  Enclosure in_doubles() const;

  /// Decimals for JSON, with an exponent of any size. The ends are rounded outward, and infinity is "1e999".
  std::string value_text() const;
  std::string lower_text() const;
  std::string upper_text() const;
  /// For a person: only digits to which both ends round, or "[lower, upper]" if there are fewer than two.
  std::string sure_text(int most_digits = 6) const;
};

struct Enclosures {
  /// Each entry's in_doubles().
  std::vector<double> value;
  std::vector<double> lower;
  std::vector<double> upper;
  /// The entries that have an exponent, by increasing position.
  std::vector<std::pair<Count, Enclosure>> beyond_doubles;

  Count size() const { return static_cast<Count>(value.size()); }
  /// With its whole range.
  Enclosure operator[](Count position) const;
  void push_back(const Enclosure& entry);
  bool is_within(double tolerance) const;
};

/// One enclosure for each entry of a matrix that is not zero, row after row.
struct EntryEnclosures : Enclosures {
  std::vector<Index> row;
  std::vector<Index> column;
};

}  // namespace perron::inline model
