// Stationary laws against the exact left vectors of generators.
#include <numeric>

#include "checks/checks.hpp"
#include "checks/enclosed.hpp"
#include "checks/exact_analysis.hpp"
#include "perron/perron.hpp"

namespace perron::fuzz {
namespace {

/// Some rates are made far smaller than the others, so that the chain nearly falls apart.
Rows draw_rates(Source& source) {
  Rows rates = draw_rows(source, {.dimension = 8, .extremes = false});
  const Rational faint = power(source.pick({2, 10}), -source.pick({0, 9, 40, 170, 290}));
  for (std::size_t row = 0; row < rates.size(); ++row) {
    for (Rational& rate : rates[row]) rate *= source.one_in(4) ? faint : 1;
    rates[row][row] = 0;
  }
  return rates;
}

/// Each step up is faint, so elimination multiplies faint rates until doubles underflow.
Rows draw_ladder(Source& source) {
  const std::vector<Index> rungs = draw_permutation(source, source.between(2, 8));
  const Rational faint = power(10, -source.pick({20, 140}));
  Rows rates(rungs.size(), Entries(rungs.size()));
  for (std::size_t rung = 1; rung < rungs.size(); ++rung) {
    rates[rungs[rung - 1]][rungs[rung]] = faint * source.between(1, 9);
    rates[rungs[rung]][rungs[rung - 1]] = source.between(1, 9);
  }
  return rates;
}

/// The diagonal makes each row's sum this.
Rows with_sums(Rows rates, const Rational& sum) {
  for (std::size_t row = 0; row < rates.size(); ++row)
    rates[row][row] = sum - std::accumulate(rates[row].begin(), rates[row].end(), Rational(0));
  return rates;
}

void judge_laws(std::span<const StationaryLaw> laws, const Rows& stochastic, const ExactVector& limit) {
  Count states = 0;
  for (const StationaryLaw& law : laws) {
    ExactVector part;
    for (const Index state : law.states) {
      part.push_back(limit[state]);
      for (Index to = 0; to < std::ssize(stochastic); ++to)
        require(stochastic[state][to] == 0 || std::ranges::binary_search(law.states, to),
                "a law's class is closed");
    }
    require(encloses(law, part), "a stationary law is enclosed");
    states += law.size();
  }
  require(states == std::ranges::count_if(limit, [](const auto& entry) { return entry.sign() > 0; }),
          "each recurrent state is in one law");
}

}  // namespace

void check_chains(Trial& trial) {
  Source& source = trial.source;
  Rows rates = source.one_in(8) ? draw_ladder(source) : draw_rates(source);
  const auto size = static_cast<Index>(rates.size());
  Rational fastest = 1;
  for (const Entries& row : rates)
    fastest = std::max(fastest, std::accumulate(row.begin(), row.end(), Rational(0)));
  const Rows stochastic = with_sums(rates, fastest);
  const ExactVector limit = selected_vector(turned_over(stochastic));

  const Matrix stored = draw_storage(source, rates, size);
  trial.show(Family::single(matrix_of(with_sums(rates, 0), size)), "analyze --continuous family.json");
  const fast::Options options = draw_unlimited_options(source, stored);
  const fast::StationaryLaws found = fast::stationary_laws(stored, options);
  ++trial.comparisons;
  judge_laws(found.laws, stochastic, limit);
  require(encloses(found.limit, limit), "the law in the long run is enclosed");
  require(found.limit.is_within(1e-11) || options.shortcuts == fast::Shortcuts::always,
          "elimination gives every digit, however stiff the chain");
  trial.reach("several closed classes", found.laws.size() > 1);
  trial.reach("transient states beside several closed classes",
              found.laws.size() > 1 && found.structure.classes > std::ssize(found.laws));
  trial.reach("a law beyond the doubles", !found.limit.beyond_doubles.empty());
  trial.reach("a law by the trap",
              std::ranges::count(found.work.methods, "gth") == 0 && found.laws[0].size() > 1);

  const bool continuous = source.one_in(2);
  const bool by_columns = source.one_in(2);
  for (Entries& row : rates) {
    for (Rational& rate : row) rate /= continuous ? 1 : fastest;
  }
  const Rows rows = with_sums(rates, continuous ? 0 : 1);
  const Matrix matrix = matrix_of(by_columns ? turned_over(rows) : rows, size);
  const Answer answer = analyze(matrix, {.threads = 1, .continuous = continuous});
  const Analysis& analysis = *answer.analysis;
  require(
      answer.status == Status::optimal && answer.lower == answer.upper && answer.rho == (continuous ? 0 : 1),
      "a chain has its eigenvalue exactly");
  require(encloses(by_columns ? analysis.right : analysis.left, limit) &&
              encloses(by_columns ? analysis.left : analysis.right, ExactVector(size, 1)),
          "a chain's vectors are its limit and a constant");
  judge_laws(analysis.stationary, stochastic, limit);
  if (!source.one_in(3)) return;
  const checker::Certificate certificate = answer.certificate({.threads = 1});
  require(perron::check(matrix, certificate, {.question = {.continuous = continuous}}).accepted &&
              certificate.analysis->stationary &&
              certificate.analysis->stationary->laws.size() == found.laws.size(),
          "a certificate covers every law");
}

}  // namespace perron::fuzz
