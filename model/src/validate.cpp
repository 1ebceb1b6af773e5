#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <string>

#include "perron/model/family.hpp"
#include "perron/model/ieee.hpp"

namespace perron::inline model {
namespace {

enum class Signs { non_negative, any };

// The tests read bits, so they hold under any floating-point mode and suit the checker.
void check_number(double value, Signs signs, const char* what, const Place& place) {
  constexpr std::uint64_t sign_bit = std::uint64_t{1} << 63;
  constexpr std::uint64_t infinity = std::uint64_t{0x7ff} << 52;
  const auto bits = std::bit_cast<std::uint64_t>(value);
  if ((bits & ~sign_bit) > infinity) throw InputError(std::string(what) + " is NaN", place);
  if ((bits & ~sign_bit) == infinity) throw InputError(std::string(what) + " is infinite", place);
  if (signs == Signs::non_negative && bits > sign_bit) {
    std::array<char, 32> text{};
    std::to_chars(text.begin(), text.end(), value);
    throw InputError(std::string(what) + " is negative (" + text.data() + ")", place);
  }
}

/// The column `diagonal`, if there is one, may have any sign.
void check_row(const Row& row, Index columns, Signs signs, const char* what, Place place,
               Index diagonal = -1) {
  for (Index entry = 0; entry < row.size; ++entry) {
    const Index column = row.column(entry);
    place.column = column;
    if (column < 0 || column >= columns) throw InputError("the column is outside the matrix", place);
    check_number(row.values[entry], column == diagonal ? Signs::any : signs, what, place);
  }
}

/// If true, check_row() passes every row as non-negative. It has no branches, so the compiler vectorises it.
bool is_plainly_valid(const Matrix& matrix) {
  if (matrix.rows() == 0) return true;
  // The upper half of a double is below this exactly if it is finite and its sign bit is clear.
  constexpr std::uint32_t infinity = 0x7ff00000;
  const auto columns = static_cast<std::uint32_t>(matrix.columns());
  std::uint32_t faults = 0;
  const auto scan = [&](const Row& first, Count size) {
    for (Count at = 0; at < size; ++at)
      faults |= static_cast<std::uint32_t>(
          static_cast<std::uint32_t>(std::bit_cast<std::uint64_t>(first.values[at]) >> 32) >= infinity);
    if (first.columns == nullptr) return;
    for (Count at = 0; at < size; ++at)
      faults |= static_cast<std::uint32_t>(static_cast<std::uint32_t>(first.columns[at]) >= columns);
  };
  if (matrix.is_sparse()) scan(matrix.row(0), matrix.stored_entries());
  for (Count row = 0; !matrix.is_sparse() && row < matrix.rows(); ++row)
    scan(matrix.row(row), matrix.columns());
  return faults == 0;
}

/// The same for one row, whose column `diagonal` may have any sign.
bool is_plainly_metzler(const Row& row, Index columns, Index diagonal) {
  std::uint32_t faults = 0;
  for (Index at = 0; at < row.size; ++at) {
    const Index column = row.column(at);
    const auto high = static_cast<std::uint32_t>(std::bit_cast<std::uint64_t>(row.values[at]) >> 32);
    faults |=
        static_cast<std::uint32_t>((column == diagonal ? high & 0x7fffffff : high) >= 0x7ff00000) |
        static_cast<std::uint32_t>(static_cast<std::uint32_t>(column) >= static_cast<std::uint32_t>(columns));
  }
  return faults == 0;
}

struct ConvexCheck {
  Index dimension;
  Index set;
  Index diagonal;  ///< The set's own index in continuous time, and else -1.

  void check(const Number& number, const char* field, bool is_signed = false) const {
    check_number(number.value(), is_signed ? Signs::any : Signs::non_negative, field, {.set = set});
  }
  void check(const Vector& vector, const char* field) const {
    const Row listed = vector.listed();
    const bool fills_diagonal_alone =
        diagonal >= 0 && listed.size == dimension - 1 &&
        !std::binary_search(listed.columns, listed.columns + listed.size, diagonal);
    check(vector.fill(), field, fills_diagonal_alone);
    check_row(listed, dimension, Signs::non_negative, field, {.set = set}, diagonal);
  }
  void operator()(const Box& box) const {
    check(box.lower, "lower");
    check(box.upper, "upper");
    if (box.min_sum) check(*box.min_sum, "min_sum", diagonal >= 0);
    if (box.max_sum) check(*box.max_sum, "max_sum", diagonal >= 0);
  }
  void operator()(const Polytope& polytope) const {
    for (Count row = 0; row < polytope.a.rows(); ++row) {
      check_row(polytope.a.row(row), dimension, Signs::any, "a", {.set = set, .row = row});
      check_number(polytope.b.values()[row], Signs::any, "b", {.set = set, .row = row});
    }
    check(polytope.lower, "lower");
    if (polytope.upper) check(*polytope.upper, "upper");
  }
  void operator()(const L1Ball& ball) const {
    check(ball.center, "center");
    check(ball.radius, "radius");
  }
  void operator()(const Ellipsoid& ellipsoid) const {
    check(ellipsoid.center, "center");
    ConvexCheck{dimension, set, -1}.check(ellipsoid.radii, "radii");
  }
  void operator()(const std::shared_ptr<const CustomSet>& /*custom*/) const {}
};

void check_set(const Family& family, Index set, Index diagonal) {
  const IeeeMode mode;
  if (const ConvexSet* convex = family.convex(set))
    std::visit(ConvexCheck{family.dimension(), set, diagonal}, *convex);
  for (Index row = 0; row < family.set_size(set); ++row) {
    check_row(family.row(set, row), family.dimension(), Signs::non_negative, "the entry",
              {.set = set, .row = row}, diagonal);
  }
}

}  // namespace

void validate(const Family& family, Index set) { check_set(family, set, -1); }

void validate(const Family& family) {
  if (family.is_finite() && is_plainly_valid(family.stack())) return;
  for (Index set = 0; set < family.dimension(); ++set) validate(family, set);
}

void validate(const Matrix& matrix) {
  const IeeeMode mode;
  if (is_plainly_valid(matrix)) return;
  for (Count row = 0; row < matrix.rows(); ++row) {
    check_row(matrix.row(row), matrix.columns(), Signs::non_negative, "the entry", {.row = row});
  }
}

void validate_metzler(const Family& family) {
  for (Index set = 0; set < family.dimension(); ++set) {
    bool is_plain = family.set_size(set) > 0;
    for (Index row = 0; is_plain && row < family.set_size(set); ++row)
      is_plain = is_plainly_metzler(family.row(set, row), family.dimension(), set);
    if (!is_plain) check_set(family, set, set);
  }
}

void validate_metzler(const Matrix& square) {
  const IeeeMode mode;
  for (Index row = 0; row < square.rows(); ++row) {
    if (!is_plainly_metzler(square.row(row), square.columns(), row))
      check_row(square.row(row), square.columns(), Signs::non_negative, "the entry", {.row = row}, row);
  }
}

}  // namespace perron::inline model
