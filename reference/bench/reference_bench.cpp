// The exact solver's time against the dimension.
#include <benchmark/benchmark.h>

#include <random>

#include "perron/model/generate.hpp"
#include "perron/reference/applications.hpp"
#include "perron/reference/brute_force.hpp"
#include "perron/reference/witness.hpp"

namespace perron::reference {
namespace {

/// Each entry is, with that chance, a whole number from `least` to `most`.
Family integer_family(Index dimension, Index set_size, double density, int least, int most, int seed = 1) {
  std::mt19937 engine(seed);
  std::vector<double> entries(static_cast<std::size_t>(dimension) * set_size * dimension);
  for (double& entry : entries) {
    if (static_cast<double>(engine()) >= density * 0x1p32) continue;
    entry = least + static_cast<int>(engine() % (most - least + 1));
  }
  return Family::stacked(Matrix::dense(Count{dimension} * set_size, dimension, std::move(entries)), set_size);
}

Index dimension_of(const benchmark::State& state) { return static_cast<Index>(state.range(0)); }

Family two_digit_family(const benchmark::State& state) {
  return integer_family(dimension_of(state), 10, 0.2, 10, 99);
}

void time_solve(benchmark::State& state, const Family& family, Options options) {
  options.work_limit = std::numeric_limits<double>::infinity();
  for ([[maybe_unused]] auto run : state) {
    const Result result = solve(family, options);
    if (result.status != Status::optimal) state.SkipWithError("the solver stopped");
    state.counters["steps"] = static_cast<double>(result.iterations);
  }
}

void from_first_rows(benchmark::State& state, Sense sense) {
  time_solve(state, two_digit_family(state), {.sense = sense, .start = Start::first});
}

/// What `--exact` costs when the fast solver's choice is right.
void from_the_optimum(benchmark::State& state) {
  const Family family = two_digit_family(state);
  time_solve(state, family, {.start_choice = solve(family).choice});
}

void proof(benchmark::State& state) {
  const Family family = two_digit_family(state);
  const Result result = solve(family);
  for ([[maybe_unused]] auto run : state) benchmark::DoNotOptimize(witness(family, result));
}

void positive_doubles(benchmark::State& state) {
  time_solve(state, random_positive_family(dimension_of(state), 10), {});
}

void polytopes(benchmark::State& state) {
  time_solve(state, random_polytope_family(dimension_of(state), 5), {});
}

void graph(benchmark::State& state) {
  const Index vertices = dimension_of(state);
  time_solve(state, degree_family(random_degrees(vertices, 1, vertices / 2)), {});
}

void closest_stable(benchmark::State& state) {
  const Matrix matrix = integer_family(dimension_of(state), 1, 0.5, 10, 99).stack();
  for ([[maybe_unused]] auto run : state) {
    state.counters["steps"] = static_cast<double>(stabilize(matrix, {.target = 100}).iterations);
  }
}

/// The size that a fuzzer tries: three rows a set.
void tiny(benchmark::State& state, bool by_brute_force) {
  std::vector<Family> families;
  for (int seed = 0; seed < 256; ++seed)
    families.push_back(integer_family(dimension_of(state), 3, 0.5, 1, 9, seed));
  std::size_t next = 0;
  for ([[maybe_unused]] auto run : state) {
    const Family& family = families[next++ % families.size()];
    benchmark::DoNotOptimize(by_brute_force ? brute_force(family, Sense::max).rho : solve(family).rho);
  }
}

void dimensions(benchmark::internal::Benchmark* each) {
  for (const int dimension : {10, 25, 50, 100, 200}) each->Arg(dimension);
  each->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(from_first_rows, max, Sense::max)->Apply(dimensions);
BENCHMARK_CAPTURE(from_first_rows, min, Sense::min)->Apply(dimensions);
BENCHMARK(from_the_optimum)->Apply(dimensions);
BENCHMARK(proof)->Apply(dimensions);
BENCHMARK(positive_doubles)->Arg(10)->Arg(25)->Arg(50)->Unit(benchmark::kMillisecond);
BENCHMARK(polytopes)->Arg(5)->Arg(10)->Arg(20)->Unit(benchmark::kMillisecond);
BENCHMARK(graph)->Arg(25)->Arg(50)->Arg(100)->Unit(benchmark::kMillisecond);
BENCHMARK(closest_stable)->Arg(10)->Arg(25)->Arg(50)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(tiny, solve, false)->DenseRange(2, 6)->Unit(benchmark::kMicrosecond);
BENCHMARK_CAPTURE(tiny, brute_force, true)->DenseRange(2, 4)->Unit(benchmark::kMicrosecond);

}  // namespace
}  // namespace perron::reference
