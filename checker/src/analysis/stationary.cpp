// The key `stationary`.
#include "analysis/parts.hpp"
#include "analysis/sums.hpp"
#include "parallel.hpp"
#include "rejection.hpp"

namespace perron::checker {
namespace {

/// A law costs no more than the rows and the columns of its states, since there may be d laws.
class LawTests {
 public:
  /// Row j of `leaving` has the rates from j, and that of `entering` has those to j.
  LawTests(const Matrix& leaving, const Matrix& entering, int threads)
      : leaving_(leaving), entering_(entering), threads_(threads), position_(leaving.columns(), outside) {}

  void test(const Law& law, const std::string& key) {
    const auto size = static_cast<Index>(law.states.size());
    if (law.pivot >= size) throw Rejection(key + ": the pivot is not below the number of states");
    if (law.states.back() >= leaving_.columns())
      throw Rejection(key + ": a state is not below the dimension");
    test_enclosure(law.law, size, law.pivot, key + ".law", law.states);

    for (Index at = 0; at < size; ++at) position_[law.states[at]] = at;
    const Count rates = test_closed(law.states, key);
    const Factors x(law.law.floor.begin(), law.law.floor.end());
    const Factors y(law.law.ceiling.begin(), law.law.ceiling.end());
    for_each_index(size, rates, threads_, [&](Index at) {
      const Index state = law.states[at];
      if (at == law.pivot) return;
      if (sign_of_net_inflow(state, y) >= 0)
        throw Rejection(key + ": inflow of y < outflow of y fails", {.set = state});
      if (sign_of_net_inflow(state, x) < 0)
        throw Rejection(key + ": outflow of x <= inflow of x fails", {.set = state});
    });
    for (const Index state : law.states) position_[state] = outside;
  }

 private:
  static constexpr Index outside = -1;

  /// Returns the number of entries that it read.
  Count test_closed(const std::vector<Index>& states, const std::string& key) const {
    Count entries = 0;
    for (const Index state : states) {
      const Row row = leaving_.row(state);
      entries += row.size;
      for (Index at = 0; at < row.size; ++at) {
        if (position_[row.column(at)] == outside && !is_zero(row.values[at]))
          throw Rejection(key + ": a rate leads out of the states, to " + std::to_string(row.column(at)),
                          {.set = state});
      }
    }
    return entries;
  }

  int sign_of_net_inflow(Index state, const Factors& weights) const {
    return sign_of([&](auto& sum) {
      sum.add(one_, entering_, state, [&](Index from) {
        return from != state && position_[from] != outside ? &weights[position_[from]] : nullptr;
      });
      sum.add(minus_one_, leaving_, state,
              [&](Index to) { return to != state ? &weights[position_[state]] : nullptr; });
    });
  }

  const Matrix& leaving_;
  const Matrix& entering_;
  int threads_;
  std::vector<Index> position_;  // Of each index among the states of the law at hand.
  std::vector<Rational> numbers_{1, -1};
  Factor one_{numbers_[0]};
  Factor minus_one_{numbers_[1]};
};

}  // namespace

void test_stationary(const Matrix& matrix, const Stationary& stationary, int threads) {
  const Matrix turned = matrix.transposed();
  LawTests tests(stationary.by_columns ? turned : matrix, stationary.by_columns ? matrix : turned, threads);
  for (std::size_t at = 0; at < stationary.laws.size(); ++at)
    tests.test(stationary.laws[at], "stationary.laws[" + std::to_string(at) + "]");
}

}  // namespace perron::checker
