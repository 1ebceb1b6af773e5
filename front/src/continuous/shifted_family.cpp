#include "continuous/shifted_family.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "continuous.hpp"
#include "perron/checker/running_sum.hpp"
#include "perron/checker/shift.hpp"
#include "perron/fast/best_row.hpp"
#include "perron/model/ieee.hpp"

namespace perron::front {
namespace {

using checker::Rational;

/// The error of a number that is too large or too long would quote it, shift and all.
[[noreturn]] void refuse_span() {
  throw InputError("the differences between the diagonal's entries are beyond the limits of a number");
}

const CustomSet* custom_set(const Family& family, Index set) {
  const auto* custom = std::get_if<std::shared_ptr<const CustomSet>>(family.convex(set));
  return custom != nullptr ? custom->get() : nullptr;
}

/// The same family on another stack. `convex_set` gives each set that is not finite.
template <class ConvexSetOf>
Family rebuilt(const Family& family, Matrix stack, const ConvexSetOf& convex_set) {
  std::vector<Count> starts;
  std::vector<ConvexSet> convex;
  for (Index set = 0; set < family.dimension(); ++set) {
    starts.push_back(family.first_row(set));
    if (family.convex(set) != nullptr) convex.push_back(convex_set(set));
  }
  starts.push_back(stack.rows());
  return {std::move(stack), std::move(starts), std::move(convex)};
}

/// The checker knows no custom set, so an empty row stands in for each.
Family without_custom_sets(const Family& family) {
  return rebuilt(family, family.stack(), [&](Index set) {
    return custom_set(family, set) != nullptr ? ConvexSet(Box()) : *family.convex(set);
  });
}

/// Calls `use` with each stored diagonal entry of the finite sets, as a double, and then `end_row`.
template <class Use, class EndRow>
void for_each_diagonal(const Family& family, const Use& use, const EndRow& end_row) {
  const bool sparse = family.stack().is_sparse();
  for (Index set = 0; set < family.dimension(); ++set) {
    for (Index choice = 0; choice < family.set_size(set); ++choice) {
      const Row row = family.row(set, choice);
      if (!sparse) use(row.values[set]);
      for (Index at = 0; sparse && at < row.size; ++at) {
        if (row.columns[at] == set) use(row.values[at]);
      }
      end_row();
    }
  }
}

/// It may fall short by rounding errors, for which short_shift() leaves room.
Rational rough_least_shift(const Family& finite) {
  double most = 0;
  double lack = 0;
  for_each_diagonal(
      finite, [&](double entry) { lack -= std::min(entry, 0.0); },
      [&] { most = std::max(most, std::exchange(lack, 0)); });
  if (ieee::is_infinite(most)) refuse_span();
  // Below the normal range, a double's error is no small share of it.
  return Rational::of(Number(most > 0 ? std::max(most, std::numeric_limits<double>::min()) : 0));
}

struct NearbyDouble {
  double value = 0;  ///< As near as a Number's double is.
  bool is_exact = true;
};

NearbyDouble nearby_double(const checker::RunningSum& sum) {
  const checker::RunningSum::Short* parts = sum.as_short();
  // Up to 5^22 the power is exact, which leaves two roundings.
  if (parts == nullptr || std::abs(parts->fives) > 22 || std::abs(parts->twos) > 700) {
    const Number number = sum.number();
    return {number.value(), !number.is_rounded()};
  }
  double power = 1;
  for (int count = std::abs(parts->fives); count > 0; --count) power *= 5;
  const auto whole = static_cast<double>(parts->whole);
  return {std::ldexp(parts->fives < 0 ? whole / power : whole * power, parts->twos),
          parts->fives == 0 && static_cast<checker::RunningSum::Whole>(whole) == parts->whole};
}

Matrix shifted_doubles(const Family& finite, double shift) {
  const Matrix& stack = finite.stack();
  const bool sparse = stack.is_sparse();
  std::vector<Count> starts{0};
  std::vector<Index> columns;
  NumbersBuilder values(false);
  values.reserve(stack.stored_entries() + (sparse ? stack.rows() : 0));
  if (sparse) columns.reserve(stack.stored_entries() + stack.rows());
  const checker::RunningSum start(Rational::of(Number(shift)));
  bool is_exact = !stack.entries().is_rounded();
  for (Index set = 0; set < finite.dimension(); ++set) {
    for (Index choice = 0; choice < finite.set_size(set); ++choice) {
      checker::RunningSum sum = start;
      sum.add_row(stack, finite.first_row(set) + choice, set);
      const NearbyDouble diagonal = nearby_double(sum);
      is_exact = is_exact && diagonal.is_exact;
      const Row row = finite.row(set, choice);
      if (!sparse) {
        const std::span<double> copy = values.extend(row.size);
        std::copy_n(row.values, row.size, copy.begin());
        copy[set] = diagonal.value;
        continue;
      }
      const auto push = [&](Index column, double value) {
        columns.push_back(column);
        values.push(value);
      };
      Index at = 0;
      for (; at < row.size && row.columns[at] < set; ++at) push(row.columns[at], row.values[at]);
      push(set, diagonal.value);
      for (; at < row.size; ++at) {
        if (row.columns[at] != set) push(row.columns[at], row.values[at]);
      }
      starts.push_back(std::ssize(columns));
    }
  }
  if (!is_exact) {
    // A builder that has seen one rounded number marks all as such.
    values.push(Number::decimal(0.1, 1, -1));
    values.resize(values.size() - 1);
  }
  if (!sparse) return Matrix::dense(stack.rows(), stack.columns(), std::move(values).finish());
  return Matrix::sparse(stack.columns(), std::move(starts), std::move(columns), std::move(values).finish());
}

}  // namespace

Rational short_shift(const Rational& needed) {
  if (needed.sign() <= 0) return {};
  const std::int64_t unit = needed.magnitude() - 4;
  const mpz_class units((needed * Rational(1, -unit)).to_fraction());
  return {units.get_si() + 2, unit};
}

ShiftedFamily::ShiftedFamily(Family given, const Rational& room) : given_(std::move(given)) {
  Rational needed =
      given_.is_finite() ? rough_least_shift(given_) : checker::least_shift(without_custom_sets(given_));
  std::vector<Index> custom;
  std::vector<double> zeros;
  for (Index set = 0; set < given_.dimension() && !given_.is_finite(); ++set) {
    if (custom_set(given_, set) == nullptr) continue;
    custom.push_back(set);
    zeros.resize(given_.dimension());
    needed = std::max(needed, -Rational::of(Number(least_diagonal(*custom_set(given_, set), set, zeros))));
  }
  shift_ = Bounds{.upper = short_shift(needed + room)}.upper_double();
  if (ieee::is_infinite(shift_)) refuse_span();
  for (const Index set : custom) {
    custom_[set] = std::make_shared<const ShiftedCustomSet>(
        std::get<std::shared_ptr<const CustomSet>>(*given_.convex(set)), set, shift_);
  }
}

Family ShiftedFamily::exactly() const try {
  if (shift_ == 0 && given_.is_finite()) return given_;
  const Rational shift = Rational::of(Number(shift_));
  if (custom_.empty()) return checker::shifted(given_, shift);
  const Family known = checker::shifted(without_custom_sets(given_), shift);
  return rebuilt(known, known.stack(), [&](Index set) {
    return custom_.contains(set) ? ConvexSet(custom_.at(set)) : *known.convex(set);
  });
} catch (const InputError&) {
  refuse_span();
}

Family ShiftedFamily::in_doubles() const try {
  if (shift_ == 0 || !given_.is_finite()) return exactly();
  return rebuilt(given_, shifted_doubles(given_, shift_), [](Index) { return Box(); });
} catch (const InputError&) {
  refuse_span();
}

Number ShiftedFamily::shifted(const Number& eigenvalue) const try {
  return checker::to_number(Rational::of(eigenvalue) + Rational::of(Number(shift_)));
} catch (const InputError&) {
  refuse_span();
}

Matrix ShiftedFamily::given_matrix(const Matrix& found) const {
  Matrix matrix = checker::shifted(found, -Rational::of(Number(shift_)));
  if (custom_.empty()) return matrix;
  std::vector<Count> starts{0};
  std::vector<Index> columns;
  NumbersBuilder entries;
  for (Index set = 0; set < matrix.columns(); ++set) {
    const Row row = matrix.row(set);
    for (Index at = 0; at < row.size; ++at) {
      const bool was_rounded = row.column(at) == set && custom_.contains(set);
      columns.push_back(row.column(at));
      entries.push(was_rounded ? Number(custom_.at(set)->given_diagonal(found.row(set)))
                               : matrix.entries()[matrix.start(set) + at]);
    }
    starts.push_back(std::ssize(columns));
  }
  return Matrix::sparse(matrix.columns(), std::move(starts), std::move(columns), std::move(entries).finish());
}

checker::Certificate ShiftedFamily::given_certificate(checker::Certificate certificate, int threads) const {
  const Rational shift = Rational::of(Number(shift_));
  certificate.shift = shift;
  (certificate.problem ? certificate.problem->target : certificate.claim.lower) -= shift;
  (certificate.problem ? certificate.problem->beyond : certificate.claim.upper) -= shift;
  const checker::Verdict verdict = checker::check(given_, certificate, threads);
  if (!verdict.accepted) throw Error("internal error: a certificate was rejected: " + verdict.reason);
  return certificate;
}

bool ShiftedFamily::is_narrow_beside_diagonal(const Rational& width, double tolerance) const {
  const Rational share = Rational::of(Number(tolerance));
  const auto suffices = [&](const Rational& entry) { return width <= share * std::max(entry, -entry); };
  double largest = 0;
  double sum = 0;
  for_each_diagonal(
      given_, [&](double entry) { sum += entry; },
      [&] { largest = std::max(largest, std::abs(std::exchange(sum, 0))); });
  if (ieee::is_finite(largest) && suffices(Rational::of(Number(largest * (1 - max_relative_rounding)))))
    return true;
  // A convex set's bounds may be loose, so only its best rows show how far its members go. They cost a pass
  // each, which is spared where no negative entry could suffice.
  const Rational shift = Rational::of(Number(shift_));
  if (given_.is_finite() || !suffices(shift)) return false;
  const Family family = exactly();
  std::vector<double> unit(given_.dimension());
  for (Index set = 0; set < given_.dimension(); ++set) {
    if (given_.convex(set) == nullptr) continue;
    unit[set] = 1;
    for (const Sense sense : {Sense::min, Sense::max}) {
      if (suffices(Rational::of(fast::best_row(family, set, unit, sense).row[set]) - shift)) return true;
    }
    unit[set] = 0;
  }
  return false;
}

}  // namespace perron::front
