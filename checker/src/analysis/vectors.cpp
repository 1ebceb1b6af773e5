// The key `vectors`. A shift adds the same term to both sides of each inequality, so none is made.
#include "analysis/parts.hpp"
#include "analysis/sums.hpp"
#include "parallel.hpp"
#include "rejection.hpp"

namespace perron::checker {
namespace {

/// The sign of Σⱼ aᵢⱼ · weight_of(j) − bound · weight_of(i).
template <class WeightOf>
int sign_of_growth(const Matrix& matrix, Index i, const Factor& one, const Factor& minus_bound,
                   const WeightOf& weight_of) {
  return sign_of([&](auto& sum) {
    sum.add(one, matrix, i, weight_of);
    sum.add(minus_bound, *weight_of(i));
  });
}

class VectorTests {
 public:
  VectorTests(const Certificate& certificate, int threads)
      : pivot_(certificate.analysis->vectors->pivot),
        threads_(threads),
        numbers_{1, -certificate.claim.lower, -certificate.claim.upper} {}

  void test_gap(const Matrix& matrix, const std::vector<Rational>& gap,
                const std::vector<Index>& level) const {
    for (Index i = 0; i < matrix.columns(); ++i)
      require(i == pivot_ || gap[i].sign() > 0, "vectors.gap: g[set] is not positive", {.set = i});
    const Factors g(gap.begin(), gap.end());
    for_each_index(matrix.columns(), matrix.stored_entries(), threads_, [&](Index i) {
      const auto weight_of = [&](Index j) { return j != pivot_ && level[j] == level[i] ? &g[j] : nullptr; };
      require(i == pivot_ || sign_of_growth(matrix, i, one_, minus_lower_, weight_of) < 0,
              "vectors.gap: row . g < L * g[set] fails", {.set = i});
    });
  }

  void test_vector(const Matrix& matrix, const VectorEnclosure& enclosure, const std::string& key) const {
    test_enclosure(enclosure, matrix.columns(), pivot_, key);
    const Factors x(enclosure.floor.begin(), enclosure.floor.end());
    const Factors y(enclosure.ceiling.begin(), enclosure.ceiling.end());
    for_each_index(matrix.columns(), matrix.stored_entries(), threads_, [&](Index i) {
      if (i == pivot_) return;
      if (sign_of_growth(matrix, i, one_, minus_lower_, [&](Index j) { return &y[j]; }) > 0)
        throw Rejection(key + ": (A y)[set] <= L * y[set] fails", {.set = i});
      if (sign_of_growth(matrix, i, one_, minus_upper_, [&](Index j) { return &x[j]; }) < 0)
        throw Rejection(key + ": U * x[set] <= (A x)[set] fails", {.set = i});
    });
  }

 private:
  Index pivot_;
  int threads_;
  std::vector<Rational> numbers_;
  Factor one_{numbers_[0]};
  Factor minus_lower_{numbers_[1]};
  Factor minus_upper_{numbers_[2]};
};

}  // namespace

void test_vectors(const Matrix& matrix, const Certificate& certificate, int threads) {
  const PerronVectors& vectors = *certificate.analysis->vectors;
  require(vectors.pivot < matrix.columns(), "vectors: the pivot is not below the dimension");
  require_length("vectors.gap", vectors.gap.size(), matrix.columns());
  const VectorTests tests(certificate, threads);
  tests.test_gap(matrix, vectors.gap, certificate.ceiling.level);
  tests.test_vector(matrix, vectors.right, "vectors.right");
  tests.test_vector(matrix.transposed(), vectors.left, "vectors.left");
}

}  // namespace perron::checker
