// A product family in rationals, its irreducible parts, and the member that a method starts from.
#pragma once

#include "uncertainty_set.hpp"

namespace perron::reference {

/// One matrix of a family.
struct Member {
  std::vector<Index> choice;
  RationalMatrix matrix;

  friend bool operator==(const Member&, const Member&) = default;
};

class ExactFamily {
 public:
  /// Validates the family, and refuses it if it is past the work limit.
  ExactFamily(const Family& family, double work_limit);
  explicit ExactFamily(std::vector<std::unique_ptr<UncertaintySet>> sets);

  Index dimension() const { return static_cast<Index>(sets_.size()); }
  UncertaintySet& set(Index index) { return *sets_[index]; }
  /// Null for a set that is not finite.
  const FiniteSet* finite(Index index) const { return dynamic_cast<const FiniteSet*>(sets_[index].get()); }

  /// The strongly connected parts of the joint pattern (section 8.2). A part comes after those that it points
  /// to.
  std::vector<std::vector<Index>> parts();

  /// Throws InputError for a start that is not a member.
  Member start(const Options& options);
  Member best_member(FieldSpan vector, Sense sense);

  /// The best row of each set of a part, for a vector that is given on that part and is 0 elsewhere.
  std::vector<BestRow<FieldElement>> best_rows(const std::vector<Index>& part, FieldSpan vector, Sense sense,
                                               const Limits& limits);

 private:
  std::vector<std::unique_ptr<UncertaintySet>> sets_;
  std::vector<FieldElement> spread_;  // Kept between calls, so that a small part costs nothing of size d.
};

/// The product of a row with a vector that is given on a part and is 0 elsewhere.
FieldElement dot_within(const RationalRow& row, const std::vector<Index>& part, FieldSpan vector);

}  // namespace perron::reference
