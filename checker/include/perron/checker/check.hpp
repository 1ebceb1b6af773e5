// The checker: it judges a certificate against the input, in exact arithmetic, with no solver code.
#pragma once

#include <string>

#include "perron/checker/certificate.hpp"
#include "perron/model/applications.hpp"
#include "perron/model/family.hpp"

namespace perron::checker {

struct Verdict {
  bool accepted = false;
  Strength proves = Strength::bounds;  ///< If accepted.
  std::string statement;               ///< If accepted: a sentence that says what is proved.
  std::string reason;                  ///< If rejected: the place, then the inequality that failed.
  Place place;                         ///< If rejected: the set, row and column, as far as there are any.
};

/// A certificate about a distance, or an analysis without births, takes the family of its one matrix,
/// Family::single(matrix). One with a shift takes the family as it is, in continuous time.
///
/// Throws InputError for a bad entry of the family, and for a certificate that breaks a rule of form or a
/// limit. Throws Unsupported for a CustomSet, and for numbers whose written values were dropped.
///
/// A large family is read by at most `threads` threads, 0 for all cores. The verdict does not depend on that.
Verdict check(const Family& family, const Certificate& certificate, int threads = 0);

/// For an analysis with R0. The chosen matrix is the sum of the two. Throws as above, and if their sizes
/// differ.
Verdict check(const Matrix& transitions, const Matrix& births, const Certificate& certificate,
              int threads = 0);

/// For a certificate about graphs. It is rejected unless its `loops` is that of `graphs`.
Verdict check(const DegreeSequence& graphs, const Certificate& certificate);

/// Whether a matrix is exactly the one that a certificate chooses from the family. It says nothing of the
/// claim, so call check() first. For a distance it is the matrix found, in either norm. Throws as check()
/// does.
Verdict check_chosen(const Family& family, const Certificate& certificate, const Matrix& matrix);

}  // namespace perron::checker
