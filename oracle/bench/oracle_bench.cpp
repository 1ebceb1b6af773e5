// Solves, certifies and checks the largest cases. The time shown is that of reading the certificate's JSON
// and checking it. `memory` is the peak resident memory meanwhile, the family's included, over the family's
// size.
#include <benchmark/benchmark.h>
#include <malloc.h>

#include <chrono>
#include <fstream>
#include <functional>
#include <sstream>

#include "perron/model/generate.hpp"
#include "perron/oracle/certify.hpp"
#include "perron/oracle/json.hpp"

namespace perron {
namespace {

using checker::Certificate;

/// A line of /proc/self/status, in bytes.
double resident(const std::string& key) {
  std::ifstream status("/proc/self/status");
  double kilobytes = 0;
  for (std::string word; status >> word;) {
    if (word == key + ":") status >> kilobytes;
  }
  return kilobytes * 1024;
}

/// Gives freed memory back, and starts the record of the peak afresh.
double settled_memory() {
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << 5;
  return resident("VmRSS");
}

template <class Work>
auto timed(benchmark::State& state, const char* counter, const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  auto result = work();
  state.counters[counter] = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return result;
}

/// `stack` holds the input's entries, if it is made of rows.
template <class Input>
void time_check(benchmark::State& state, const Input& input, const std::function<Certificate()>& certify,
                const Matrix& stack = {}) {
  std::istringstream file(oracle::to_json(timed(state, "certify_s", certify)));
  const double before = settled_memory();
  for ([[maybe_unused]] auto round : state) {
    const Certificate certificate = oracle::read_certificate(file);
    const checker::Verdict verdict = check(input, certificate);
    if (!verdict.accepted) return state.SkipWithError(verdict.reason.c_str());
    const checker::Claim& claim = certificate.claim;
    const checker::Rational width = claim.upper == 0 ? 0 : (claim.upper - claim.lower) / claim.upper;
    state.SetLabel(std::string(name(verdict.proves)) + ", width " + width.to_decimal(2, true));
  }
  if (stack.rows() == 0) return;
  const auto entries = static_cast<double>(stack.stored_entries());
  const double size = stack.is_sparse() ? 12 * entries + 8 * static_cast<double>(stack.rows()) : 8 * entries;
  state.counters["entries"] = benchmark::Counter(entries, benchmark::Counter::kIsRate);
  state.counters["memory"] = 1 + (resident("VmHWM") - before) / size;
}

Sense sense_of(const benchmark::State& state) { return state.range(0) == 0 ? Sense::min : Sense::max; }

void radius(benchmark::State& state, Family (*make)()) {
  const Family family = make();
  const Sense sense = sense_of(state);
  const auto result = timed(state, "solve_s", [&] { return fast::solve(family, {.sense = sense}); });
  time_check(
      state, family, [&] { return oracle::certify(family, sense, result); }, family.stack());
}

void graph(benchmark::State& state) {
  const DegreeSequence graphs = random_degrees(5000, 75, 100);
  const Sense sense = sense_of(state);
  const auto result = timed(state, "solve_s", [&] { return fast::extremal_graph(graphs, {.sense = sense}); });
  time_check(state, graphs, [&] { return oracle::certify(graphs, sense, result); });
}

void stabilize(benchmark::State& state, bool positive) {
  const Matrix matrix = positive ? random_positive_matrix(500) : random_sparse_matrix(500);
  const auto result = timed(state, "solve_s", [&] { return fast::stabilize(matrix); });
  time_check(state, Family::single(matrix),
             [&] { return oracle::certify_stabilize(matrix, 1, Norm::infinity, result); });
}

void once(benchmark::internal::Benchmark* run) {
  run->Iterations(1)->UseRealTime()->Unit(benchmark::kMillisecond);
}
void in_both_senses(benchmark::internal::Benchmark* run) { once(run->ArgName("max")->Arg(0)->Arg(1)); }

BENCHMARK_CAPTURE(radius, sparse, [] { return random_sparse_family(2000, 250); })->Apply(in_both_senses);
BENCHMARK_CAPTURE(radius, thin, [] { return random_thin_family(100'000, 10, 5); })->Apply(in_both_senses);
BENCHMARK_CAPTURE(radius, polytopes, [] { return random_polytope_family(150, 50); })->Apply(in_both_senses);
BENCHMARK(graph)->Apply(in_both_senses);
BENCHMARK_CAPTURE(stabilize, positive, true)->Apply(once);
BENCHMARK_CAPTURE(stabilize, sparse, false)->Apply(once);

}  // namespace
}  // namespace perron
