#include "perron/checker/sets.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "estimate.hpp"
#include "parallel.hpp"

namespace perron::checker {
namespace {

Profile profile(const Vector& vector) {
  Profile exact{.fill = Rational::of(vector.fill())};
  const Row listed = vector.listed();
  for (Index entry = 0; entry < listed.size; ++entry) {
    exact.listed.index.push_back(listed.column(entry));
    exact.listed.value.push_back(Rational::of(vector.entries().exact(entry)));
  }
  return exact;
}

struct ToExact {
  static std::optional<Rational> sum(const std::optional<Number>& number) {
    return number ? std::optional(Rational::of(*number)) : std::nullopt;
  }
  ExactSet operator()(const Box& box) const {
    return ExactBox{profile(box.lower), profile(box.upper), sum(box.min_sum), sum(box.max_sum)};
  }
  ExactSet operator()(const Polytope& polytope) const {
    return ExactPolytope{polytope, profile(polytope.lower),
                         polytope.upper ? std::optional(profile(*polytope.upper)) : std::nullopt};
  }
  ExactSet operator()(const L1Ball& ball) const {
    return ExactBall{profile(ball.center), Rational::of(ball.radius)};
  }
  ExactSet operator()(const Ellipsoid& ellipsoid) const {
    return ExactEllipsoid{profile(ellipsoid.center), profile(ellipsoid.radii)};
  }
  ExactSet operator()(const std::shared_ptr<const CustomSet>& /*custom*/) const {
    throw Unsupported("a custom set has no certificate: only its owner knows its rows");
  }
};

}  // namespace

const Rational& Profile::operator[](Index column) const {
  const auto found = std::ranges::lower_bound(listed.index, column);
  return found != listed.index.end() && *found == column ? listed.value[found - listed.index.begin()] : fill;
}

std::vector<Index> merged(const std::vector<Index>& left, const std::vector<Index>& right) {
  std::vector<Index> columns;
  std::ranges::set_union(left, right, std::back_inserter(columns));
  return columns;
}

SparseList<Rational> sorted_row(const AnyRow& row) {
  std::vector<std::pair<Index, Rational>> entries;
  row.for_each([&](Index column, const Rational& value) { entries.emplace_back(column, value); });
  const auto by_column = [](const auto& left, const auto& right) { return left.first < right.first; };
  if (!std::is_sorted(entries.begin(), entries.end(), by_column)) {
    std::sort(entries.begin(), entries.end(), by_column);
  }
  SparseList<Rational> list;
  for (const auto& [column, value] : entries) {
    if (list.index.empty() || list.index.back() != column) {
      list.index.push_back(column);
      list.value.emplace_back();
    }
    list.value.back() += value;
  }
  return list;
}

Matrix sum_of(const Matrix& left, const Matrix& right) {
  if (left.rows() != right.rows() || left.columns() != right.columns())
    throw InputError("the two matrices differ in size");
  NumbersBuilder entries;
  std::vector<Count> starts{0};
  std::vector<Index> columns;
  for (Count index = 0; index < left.rows(); ++index) {
    for (const Matrix* matrix : {&left, &right}) {
      const Row row = matrix->row(index);
      for (Index first = 0, at = 0; at < row.size; first = ++at) {
        for (; at < row.size && !is_zero(row.values[at]); ++at) columns.push_back(row.column(at));
        if (at > first) entries.append(matrix->entries(), matrix->start(index) + first, at - first);
      }
    }
    starts.push_back(std::ssize(columns));
  }
  return Matrix::sparse(left.columns(), std::move(starts), std::move(columns), std::move(entries).finish());
}

ExactSet Sets::convex(Index set) const {
  if (family_ != nullptr) return std::visit(ToExact{}, *family_->convex(set));
  if (center_ != nullptr) return ExactBall{{sorted_row({center_, set})}, radius_};
  ExactBox box{.upper = {.fill = 1}, .min_sum = graphs_->degrees[set], .max_sum = graphs_->degrees[set]};
  if (!graphs_->loops) box.upper.listed = {{set}, {0}};
  return box;
}

void Sets::for_ranges(const std::function<void(Index, Index)>& body) const {
  in_ranges(dimension_, family_ != nullptr ? family_->stack().stored_entries() : 0, threads_, body);
}

}  // namespace perron::checker
