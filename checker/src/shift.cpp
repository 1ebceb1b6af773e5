#include "perron/checker/shift.hpp"

#include <algorithm>
#include <cmath>

#include "perron/checker/running_sum.hpp"
#include "perron/model/ieee.hpp"
#include "rejection.hpp"

namespace perron::checker {
namespace {

constexpr const char* too_small = "continuous: the shift is too small";

/// Adds the shift to column column_of(r) of each row r. Unless `may_be_negative`, that column is the row's
/// set, and a negative sum is rejected.
template <class ColumnOf>
Matrix shifted_rows(const Matrix& matrix, const Rational& shift, const ColumnOf& column_of,
                    bool may_be_negative) {
  const Numbers& given = matrix.entries();
  NumbersBuilder entries;
  entries.reserve(matrix.stored_entries() + (matrix.is_sparse() ? matrix.rows() : 0));
  std::vector<Count> starts{0};
  std::vector<Index> columns;
  for (Count index = 0; index < matrix.rows(); ++index) {
    const Row row = matrix.row(index);
    const Index diagonal = column_of(index);
    const auto copy = [&](Index first, Index end) {
      entries.append(given, matrix.start(index) + first, end - first);
      if (matrix.is_sparse()) columns.insert(columns.end(), row.columns + first, row.columns + end);
    };
    Index at = matrix.is_sparse() ? 0 : diagonal;
    while (at < row.size && row.column(at) < diagonal) ++at;
    copy(0, at);
    RunningSum sum(shift);
    sum.add_row(matrix, index, diagonal);
    require(may_be_negative || sum.sign() >= 0, too_small, {.set = diagonal});
    entries.push(sum.number());
    if (matrix.is_sparse()) columns.push_back(diagonal);
    for (Index first = at; first < row.size; first = ++at) {
      while (at < row.size && row.column(at) != diagonal) ++at;
      copy(first, at);
    }
    starts.push_back(static_cast<Count>(entries.size()));
  }
  if (!matrix.is_sparse()) return Matrix::dense(matrix.rows(), matrix.columns(), std::move(entries).finish());
  return Matrix::sparse(matrix.columns(), std::move(starts), std::move(columns), std::move(entries).finish());
}

/// The least shift for one convex set, which may be negative.
struct ShiftNeeded {
  Index set;

  Rational at(const Vector& vector) const { return Rational::of(vector[set]); }
  Rational operator()(const Box& box) const {
    const Rational least = std::min(at(box.lower), at(box.upper));
    return -(box.max_sum ? std::min(least, Rational::of(*box.max_sum)) : least);
  }
  Rational operator()(const Polytope& polytope) const {
    return -(polytope.upper ? std::min(at(polytope.lower), at(*polytope.upper)) : at(polytope.lower));
  }
  Rational operator()(const L1Ball& ball) const { return Rational::of(ball.radius) - at(ball.center); }
  Rational operator()(const Ellipsoid& ellipsoid) const { return at(ellipsoid.radii) - at(ellipsoid.center); }
  Rational operator()(const std::shared_ptr<const CustomSet>& /*custom*/) const {
    throw Unsupported("a custom set has no exact shift, and so no certificate");
  }
};

struct ShiftedSet {
  Index set;
  const Rational& shift;

  Number moved(const Number& number) const { return to_number(Rational::of(number) + shift); }
  Vector moved(const Vector& vector) const {
    const Row listed = vector.listed();
    std::vector<Index> columns;
    for (Index at = 0; at < listed.size; ++at) columns.push_back(listed.column(at));
    const auto before = static_cast<Index>(std::ranges::lower_bound(columns, set) - columns.begin());
    const bool is_listed = before < listed.size && columns[before] == set;
    const Index after = is_listed ? before + 1 : before;
    NumbersBuilder entries;
    entries.append(vector.entries(), 0, before);
    entries.push(moved(vector[set]));
    entries.append(vector.entries(), after, listed.size - after);
    if (vector.is_dense()) return Vector::dense(std::move(entries).finish());
    if (!is_listed) columns.insert(columns.begin() + before, set);
    // A negative fill can stand for the diagonal alone.
    return Vector::sparse(std::move(columns), std::move(entries).finish(),
                          vector.fill().value() < 0 ? Number() : vector.fill());
  }

  ConvexSet operator()(const Box& box) const {
    Box result{moved(box.lower), moved(box.upper)};
    if (box.min_sum) result.min_sum = to_number(std::max(Rational::of(*box.min_sum) + shift, Rational()));
    if (box.max_sum) result.max_sum = moved(*box.max_sum);
    return result;
  }
  ConvexSet operator()(const Polytope& polytope) const {
    NumbersBuilder b;
    for (Count row = 0; row < polytope.a.rows(); ++row) {
      const Rational gain = shift * entry_of(polytope.a, row, set);
      b.push(gain.sign() == 0 ? polytope.b[row] : to_number(Rational::of(polytope.b[row]) + gain));
    }
    return Polytope{polytope.a, std::move(b).finish(), moved(polytope.lower),
                    polytope.upper ? std::optional(moved(*polytope.upper)) : std::nullopt};
  }
  ConvexSet operator()(const L1Ball& ball) const { return L1Ball{moved(ball.center), ball.radius}; }
  ConvexSet operator()(const Ellipsoid& ellipsoid) const {
    return Ellipsoid{moved(ellipsoid.center), ellipsoid.radii};
  }
  ConvexSet operator()(const std::shared_ptr<const CustomSet>& custom) const { return custom; }
};

}  // namespace

Number to_number(const Rational& number) {
  const IeeeMode mode;
  const std::int64_t odd = number.small_odd_part();
  if (number.sign() == 0) return {};
  if (odd != 0 && std::abs(odd) >> 53 == 0 && std::abs(number.exponent()) < 960)
    return std::ldexp(static_cast<double>(odd), static_cast<int>(number.exponent()));
  if (std::abs(number.magnitude()) + number.bits() > 4 * static_cast<std::int64_t>(max_number_length))
    throw InputError("a number would be longer than the limit");
  // A decimal is shorter than a fraction, in memory and in a file.
  const mpq_class fraction = number.to_fraction();
  const auto twos = mpz_scan1(fraction.get_den_mpz_t(), 0);
  mpz_class rest = fraction.get_den() >> twos;
  const auto fives = rest == 1 ? 0 : mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(5).get_mpz_t());
  const auto places = std::max(twos, fives);
  if (rest != 1 || places > max_decimal_exponent) return Number::parse(fraction.get_str());
  mpz_ui_pow_ui(rest.get_mpz_t(), 5, places - fives);
  const mpz_class digits = (rest * fraction.get_num()) << (places - twos);
  return Number::parse(digits.get_str() + "e-" + std::to_string(places));
}

Rational entry_of(const Matrix& matrix, Count row, Index column) {
  RunningSum sum;
  sum.add_row(matrix, row, column);
  return sum.value();
}

Rational least_shift(const Family& family) {
  Rational least;
  RunningSum for_rows;
  for (Index set = 0; set < family.dimension(); ++set) {
    if (const ConvexSet* convex = family.convex(set))
      least = std::max(least, std::visit(ShiftNeeded{set}, *convex));
    for (Index choice = 0; choice < family.set_size(set); ++choice) {
      RunningSum sum = for_rows;
      sum.add_row(family.stack(), family.first_row(set) + choice, set);
      if (sum.sign() >= 0) continue;
      RunningSum entry;
      entry.add_row(family.stack(), family.first_row(set) + choice, set);
      for_rows = -entry;
    }
  }
  return std::max(least, for_rows.value());
}

Family shifted(const Family& family, const Rational& shift) {
  const IeeeMode mode;
  std::vector<Count> starts{0};
  std::vector<Index> set_of_row;
  std::vector<ConvexSet> convex;
  for (Index set = 0; set < family.dimension(); ++set) {
    if (const ConvexSet* given = family.convex(set)) {
      require(std::visit(ShiftNeeded{set}, *given) <= shift, too_small, {.set = set});
      convex.push_back(std::visit(ShiftedSet{set, shift}, *given));
    }
    starts.push_back(starts.back() + family.set_size(set));
    set_of_row.resize(starts.back(), set);
  }
  const auto set_of = [&](Count row) { return set_of_row[row]; };
  return {shifted_rows(family.stack(), shift, set_of, false), std::move(starts), std::move(convex)};
}

Matrix shifted(const Matrix& square, const Rational& shift) {
  const IeeeMode mode;
  const auto diagonal = [](Count row) { return static_cast<Index>(row); };
  return shifted_rows(square, shift, diagonal, true);
}

}  // namespace perron::checker
