#include "symmetric.hpp"

#include <cmath>

#include "barrier.hpp"
#include "perron/model/ieee.hpp"
#include "radius.hpp"

namespace perron::allocation {
namespace {

/// Whether the populations that a spanning forest gives make each pair of entries agree that closely.
bool has_populations(const Links& links, double mismatch) {
  std::vector<std::optional<double>> logarithm(links.rows());
  std::vector<Index> queue;
  for (Index root = 0; root < links.rows(); ++root) {
    if (logarithm[root]) continue;
    logarithm[root] = 0;
    queue = {root};
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const Index i = queue[next];
      for (Count at = links.start[i]; at < links.start[i + 1]; ++at) {
        const Index j = links.column[at];
        const Count back = links.find(j, i);
        if (back < 0) return false;
        const double wanted = *logarithm[i] + std::log(links.value[at]) - std::log(links.value[back]);
        if (!logarithm[j]) queue.push_back(j);
        if (!logarithm[j]) logarithm[j] = wanted;
        if (std::abs(*logarithm[j] - wanted) > mismatch) return false;
      }
    }
  }
  return true;
}

/// How much of `spare` can be taken off the diagonal of a definite matrix. That is a problem for Path, with
/// the inverse as its matrix.
Vector removable(const Square& definite, const Vector& spare, const Vector& weight, Watch& watch) {
  const auto size = static_cast<Index>(spare.size());
  const Eigen::LLT<Square> factors(definite);
  Square inverse(size, size);
  for (Index j = 0; j < size; ++j) inverse.col(j) = factors.solve(Vector(Vector::Unit(size, j)));
  const Vector gain = weight.cwiseProduct(spare);
  Path path(inverse, Path::Scale::linear, Vector::Zero(size), spare, gain, watch);
  Vector removed = Vector::Zero(size);
  if (!path.start(Vector::Constant(size, 0.25), gain.sum())) return removed;
  for (; path.centre(); path.advance()) {
    removed = path.xi();
    if (path.gap() < 1e-3 * weight.dot(spare - removed) + 1e-10 * gain.sum()) break;
  }
  return removed;
}

}  // namespace

Links geometric_means(const Links& links) {
  Links means = links;
  for (Index i = 0; i < links.rows(); ++i) {
    for (Count at = links.start[i]; at < links.start[i + 1]; ++at) {
      const Count back = links.find(links.column[at], i);
      // An entry that is not a normal double may have been rounded far up.
      const bool counts = back >= 0 && ieee::is_normal(links.value[at]) && ieee::is_normal(links.value[back]);
      means.value[at] =
          counts ? std::sqrt(links.value[at]) * std::sqrt(links.value[back]) * (1 - 8 * epsilon) : 0;
    }
  }
  return means;
}

Reciprocity reciprocity_of(const Instance& instance, double radius, Watch& watch) {
  if (has_populations(instance.links, std::min(watch.tolerance(), 1e-3))) return Reciprocity::reciprocal;
  const Matrix means = scaled_rows(geometric_means(instance.links), Vector::Ones(instance.size));
  return eigenpair_of(means, watch, false).rho > 0.97 * radius ? Reciprocity::nearly : Reciprocity::none;
}

std::optional<Symmetric> make_definite(const Instance& instance, const Vector& weight, Watch& watch) {
  Symmetric part;
  part.matrix = geometric_means(instance.links).dense();
  Square definite = part.matrix;
  definite.diagonal().setZero();
  const Vector spare = 2 * definite.rowwise().sum();
  // A row of zeros is given a diagonal entry for as long as factors are needed.
  const Vector empty = ((part.matrix.diagonal() + spare).array() == 0).cast<double>();
  definite.diagonal() = part.matrix.diagonal() + spare + empty;
  part.diagonal = spare - removable(definite, spare, weight, watch);
  part.diagonal += instance.rounding() * (spare + part.matrix.diagonal());
  definite.diagonal() = part.matrix.diagonal() + part.diagonal + empty;
  const Eigen::LLT<Square> factors(definite);
  part.factor = factors.matrixL();
  if (factors.info() != Eigen::Success || !ieee::is_finite(part.factor.sum())) return std::nullopt;
  part.factor.diagonal() -= empty;
  definite.diagonal() -= empty;

  // Cholesky's method errs in entry (i, j) by less than (d + 1)ε times the lengths of rows i and j of G.
  const Vector length = definite.diagonal().cwiseSqrt();
  part.diagonal += instance.rounding() * length.sum() * length;
  part.definite = std::move(definite);
  return part;
}

}  // namespace perron::allocation
