#include "allocation/cuts.hpp"

#include <algorithm>
#include <limits>

#include "rejection.hpp"

namespace perron::checker {

DotVector::DotVector(const std::vector<Rational>& entries) : entries_(&entries) {
  constexpr std::int64_t most_bits = 2200;  // Enough for any doubles.
  mpz_class denominator = 1;
  std::optional<std::int64_t> least;
  for (const Rational& entry : entries) {
    if (entry.sign() == 0) continue;
    least = std::min(entry.exponent(), least.value_or(entry.exponent()));
    if (entry.small_odd_part() == 0) denominator = lcm(denominator, entry.odd_part().get_den());
    if (mpz_sizeinbase(denominator.get_mpz_t(), 2) > most_bits) return;
  }
  const std::int64_t exponent = least.value_or(0);
  multiples_.resize(entries.size());
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (entries[i].sign() == 0) continue;
    if (entries[i].exponent() - exponent > most_bits) return;
    const mpq_class odd = entries[i].odd_part();
    multiples_[i] = (odd.get_num() * (denominator / odd.get_den())) << (entries[i].exponent() - exponent);
  }
  unit_ = Rational::of(mpq_class(1, denominator), exponent);
}

Rational DotVector::dot(const DotVector& other) const {
  const std::size_t size = std::min(entries_->size(), other.entries_->size());
  if (!unit_ || !other.unit_) {
    Rational sum;
    for (std::size_t i = 0; i < size; ++i) sum += (*entries_)[i] * (*other.entries_)[i];
    return sum;
  }
  mpq_class sum;
  for (std::size_t i = 0; i < size; ++i)
    mpz_addmul(sum.get_num_mpz_t(), multiples_[i].get_mpz_t(), other.multiples_[i].get_mpz_t());
  return Rational::of(std::move(sum)) * (*unit_ * *other.unit_);
}

Cuts::Cuts(const Matrix& matrix, const Allocation& allocation)
    : matrix_(matrix),
      allocation_(allocation),
      dimension_(matrix.columns()),
      prepared_(allocation.cuts.size()) {
  if (allocation.symmetric) test_symmetric(*allocation.symmetric);
}

void Cuts::test_symmetric(const SymmetricPart& part) {
  require_length("symmetric.matrix", part.matrix.size(), dimension_);
  require_length("symmetric.factor", part.factor.size(), dimension_);
  require_length("symmetric.diagonal", part.diagonal.size(), dimension_);
  std::vector<Profile> rows;
  for (Index i = 0; i < dimension_; ++i) {
    require(std::ssize(part.matrix[i]) == i + 1 && std::ssize(part.factor[i]) == i + 1,
            "shape: a row of \"symmetric\" does not end on the diagonal", {.set = i});
    require(part.diagonal[i].sign() >= 0, "symmetric: D[set] is negative", {.set = i});
    factor_.emplace_back(part.factor[i]);
    rows.push_back({sorted_row({&matrix_, i})});
  }
  std::vector<Rational> margin = part.diagonal;
  for (Index i = 0; i < dimension_; ++i) {
    for (Index j = 0; j <= i; ++j) {
      const Rational& entry = part.matrix[i][j];
      require(entry.sign() >= 0, "symmetric: the entry is negative", {.set = i, .column = j});
      require(entry * entry <= rows[i][j] * rows[j][i],
              "symmetric: s * s <= a[set][column] * a[column][set] fails", {.set = i, .column = j});
      const Rational error = entry - factor_[i].dot(factor_[j]);
      if (i == j) {
        margin[i] += error;
        continue;
      }
      const Rational loss = error.sign() > 0 ? -error : error;
      margin[i] += loss;
      margin[j] += loss;
    }
  }
  for (Index i = 0; i < dimension_; ++i)
    require(margin[i].sign() >= 0, "symmetric: the diagonal of D + E does not dominate the row", {.set = i});
}

const PreparedCut& Cuts::operator[](Index index) {
  require(index < std::ssize(prepared_), "there is no such cut");
  std::optional<PreparedCut>& prepared = prepared_[index];
  if (prepared) return *prepared;
  const Cut& cut = allocation_.cuts[index];
  if (cut.kind == Cut::Kind::floor) return prepared.emplace(prepare_floor(cut));
  return prepared.emplace(cut.kind == Cut::Kind::vectors ? prepare_vectors(cut) : prepare_flow(cut));
}

PreparedCut Cuts::prepare_floor(const Cut& cut) const {
  require_length("floor", cut.floor.size(), dimension_);
  EstimatedVector v(dimension_);
  for (Index i = 0; i < dimension_; ++i) {
    require(cut.floor[i].sign() >= 0, "floor: v[set] is negative", {.set = i});
    v.set(i, cut.floor[i], 0);
  }
  require(std::ranges::any_of(cut.floor, &Rational::sign), "floor: no entry of v is positive");
  PreparedCut prepared{&cut};
  const Estimate beyond = Estimate::of(allocation_.beyond);
  for (Index i = 0; i < dimension_; ++i) {
    prepared.product.push_back(v.product({&matrix_, i}, 0).sum);
    prepared.bound.push_back(beyond * v[i]);
  }
  return prepared;
}

PreparedCut Cuts::prepare_vectors(const Cut& cut) const {
  require(allocation_.symmetric.has_value(), "vectors: the certificate has no \"symmetric\"");
  std::vector<Rational> q(dimension_);
  Rational n;
  for (const std::vector<Rational>& entries : cut.vectors) {
    require_length("vectors", entries.size(), dimension_);
    const DotVector z(entries);
    n += z.dot(z);
    for (Index i = 0; i < dimension_; ++i) {
      const Rational product = factor_[i].dot(z);
      q[i] += product * product;
    }
  }
  return {&cut, std::vector<Sized>(q.begin(), q.end()), Sized(-n)};
}

std::optional<SignedFixed> Cuts::entry_logarithm(Index i, Index j) {
  while (std::ssize(logarithms_) < dimension_) {
    const SparseList<Rational> row = sorted_row({&matrix_, std::ssize(logarithms_)});
    SparseList<SignedFixed>& logarithms = logarithms_.emplace_back();
    logarithms.index = row.index;
    for (const Rational& entry : row.value) logarithms.value.push_back(fixed_logarithm(entry));
  }
  const auto& [columns, values] = logarithms_[i];
  const auto found = std::ranges::lower_bound(columns, j);
  if (found == columns.end() || *found != j) return std::nullopt;
  return values[found - columns.begin()];
}

PreparedCut Cuts::prepare_flow(const Cut& cut) {
  require_length("flow", cut.flow.size(), dimension_);
  std::vector<Rational> p(dimension_);
  std::vector<Rational> inflow(dimension_);
  std::vector<bool> uses_loop(dimension_);
  for (Index i = 0; i < dimension_; ++i) {
    const auto& [columns, values] = cut.flow[i];
    for (std::size_t at = 0; at < columns.size(); ++at) {
      const Place place{.set = i, .column = columns[at]};
      require(columns[at] < dimension_, "flow: the row is too long", place);
      require(values[at].sign() >= 0, "flow: the entry is negative", place);
      p[i] += values[at];
      if (columns[at] == i && values[at].sign() > 0) uses_loop[i] = true;
      inflow[columns[at]] += values[at];
    }
  }
  Rational constant;
  for (Index i = 0; i < dimension_; ++i) {
    require(p[i] == inflow[i], "flow: the row and the column have different sums", {.set = i});
    if (p[i].sign() == 0) continue;
    const SignedFixed of_sum = fixed_logarithm(p[i]);
    const auto& [columns, values] = cut.flow[i];
    for (std::size_t at = 0; at < columns.size(); ++at) {
      if (values[at].sign() == 0) continue;
      const std::optional<SignedFixed> of_entry = entry_logarithm(i, columns[at]);
      require(of_entry.has_value(), "flow: the matrix is 0 here, but the flow is not",
              {.set = i, .column = columns[at]});
      constant += values[at] * rounded_down_logarithm(*of_entry + of_sum - fixed_logarithm(values[at]));
    }
  }
  return {&cut, std::vector<Sized>(p.begin(), p.end()), Sized(constant), std::move(uses_loop)};
}

}  // namespace perron::checker
