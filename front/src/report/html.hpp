// The parts of a report, and the few words in which they write markup. Whatever comes from the user goes
// through escaped() or label().
#pragma once

#include <algorithm>
#include <concepts>

#include "perron/perron.hpp"

namespace perron::front::html {

using Names = std::vector<std::string>;
/// Sums and scales of doubles do not overflow in it.
using Wide = long double;

/// As printf's %g, in any locale.
std::string number(Wide value, int digits);

inline void append(std::string& markup, std::string_view part) { markup += part; }
void append(std::string& markup, std::integral auto whole) { markup += std::to_string(whole); }
/// A coordinate.
void append(std::string& markup, std::floating_point auto length) { markup += number(length, 5); }

template <class... Parts>
std::string cat(const Parts&... parts) {
  std::string markup;
  (append(markup, parts), ...);
  return markup;
}

/// Safe in an element and in a quoted attribute. It ends in "…" after `longest` characters.
std::string escaped(std::string_view text, std::size_t longest);
/// A name that is cut to fit its place, and cannot disturb the text around it.
std::string label(std::string_view text);
/// Without names, the index.
std::string label(const Names& names, Index index);
/// "1 row", "100,000 rows".
std::string counted(Count count, std::string_view noun);
/// A cost, to 5 digits or to a whole number: "0.25", "1,250,000".
std::string amount(Wide cost);
/// The least of 1, 2 and 5 times a power of ten that is at least a positive number.
Wide round_above(Wide value);
/// Its estimate. What is not known to be 0 does not become 0.
Wide estimate(const Enclosure& entry);

/// A picture or a table, under its heading and its caption.
std::string figure(std::string_view id, std::string_view heading, std::string_view body,
                   std::string_view caption);
/// The cells are markup. The first row names the columns.
std::string table(const std::vector<Names>& rows);

/// Keeps the items of the largest size, and among equals the earliest.
template <class Item>
class Largest {
 public:
  explicit Largest(std::size_t most) : most_(most) {}

  void offer(Wide size, const Item& item) {
    if (kept_.size() == most_ && size <= kept_.back().first) return;
    kept_.emplace(std::ranges::find_if(kept_, [size](const auto& other) { return other.first < size; }), size,
                  item);
    if (kept_.size() > most_) kept_.pop_back();
  }
  /// By falling size.
  const std::vector<std::pair<Wide, Item>>& kept() const { return kept_; }

 private:
  std::size_t most_;
  std::vector<std::pair<Wide, Item>> kept_;
};

inline const Names& row_names(const Problem& problem) {
  return problem.labels().rows.empty() ? problem.labels().columns : problem.labels().rows;
}
inline const Names& column_names(const Problem& problem) {
  return problem.labels().columns.empty() ? problem.labels().rows : problem.labels().columns;
}
/// Whether the answer is about a given matrix, and not about one that was sought.
bool is_of_one_matrix(const Answer& answer);
/// Whether an allocation can be held against equal coverage. It cannot if no coverage is known to be enough.
bool has_equal_coverage(const Answer& answer);
inline std::string quantity(const Answer& answer) {
  return answer.question.continuous ? "leading eigenvalue" : "spectral radius";
}

// Each part is empty if the answer has nothing for it. `found` is the answer's matrix, in column order.

std::string summary(const Answer& answer);
std::string heat_map(const Answer& answer, const Matrix& found);
std::string vectors(const Answer& answer);
std::string choices(const Answer& answer, const Matrix& found);
std::string convergence(const Answer& answer);
// These two are only for an allocation.
std::string coverage(const Answer& answer);
std::string frontier(const Answer& answer);
inline constexpr std::size_t most_groups_in_a_column = 30;

}  // namespace perron::front::html
