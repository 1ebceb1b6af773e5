// Regenerates the paper's Tables 2 to 8 as Markdown: mean iterations over ten seeds, from the first rows.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <chrono>
#include <functional>
#include <stdexcept>

#include "perron/fast/applications.hpp"
#include "perron/model/generate.hpp"

namespace perron::bench {
namespace {

constexpr int seeds = 10;
constexpr std::array senses{Sense::max, Sense::min};

struct Cell {
  double iterations = 0;
  double milliseconds = 0;

  template <class Solve>
  void add(const Solve& solve) {
    const auto start = std::chrono::steady_clock::now();
    const auto result = solve();
    milliseconds +=
        std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count() / seeds;
    if (result.status != Status::optimal) throw std::runtime_error("a run stopped before its bounds met");
    iterations += static_cast<double>(result.iterations) / seeds;
  }
  std::string text() const { return fmt::format("{:.1f}, {:.3g} ms", iterations, milliseconds); }
  std::string beside(double published) const {
    return fmt::format("{:.1f} ({:.1f}), {:.3g} ms", iterations, published, milliseconds);
  }
};

std::vector<Cell> measure(const std::function<Family(int)>& make, const std::vector<fast::Options>& runs) {
  std::vector<Cell> cells(runs.size());
  for (int seed = 0; seed < seeds; ++seed) {
    const Family family = make(seed);
    for (std::size_t run = 0; run < runs.size(); ++run)
      cells[run].add([&] { return fast::solve(family, runs[run]); });
  }
  return cells;
}

std::vector<fast::Options> from_first_rows(std::size_t sense_count = 2) {
  std::vector<fast::Options> runs(sense_count, {.start = Start::first, .precise_iterations = true});
  for (std::size_t at = 0; at < sense_count; ++at) runs[at].sense = senses.at(at);
  return runs;
}

void print_row(const std::vector<std::string>& cells) {
  fmt::print("| {} |\n", fmt::join(cells, " | "));
  std::fflush(stdout);
}

void print_head(const std::string& title, const std::vector<std::string>& columns) {
  fmt::print("\n{}\n\n", title);
  print_row(columns);
  print_row(std::vector<std::string>(columns.size(), "---"));
}

/// The published counts are by sense, then dimension, then set size.
void print_grid(const std::string& title, const std::array<Index, 4>& dimensions,
                const std::array<Index, 3>& sizes, const std::function<Family(Index, Index, int)>& make,
                const std::vector<std::array<double, 12>>& published) {
  std::vector<std::string> columns{"d"};
  for (std::size_t sense = 0; sense < published.size(); ++sense) {
    for (const Index size : sizes) columns.push_back(fmt::format("{}, N = {}", name(senses.at(sense)), size));
  }
  print_head(title, columns);
  std::size_t place = 0;
  for (const Index dimension : dimensions) {
    std::vector<std::string> row(columns.size(), std::to_string(dimension));
    for (std::size_t at = 0; at < sizes.size(); ++at, ++place) {
      const std::vector<Cell> cells = measure([&](int seed) { return make(dimension, sizes.at(at), seed); },
                                              from_first_rows(published.size()));
      for (std::size_t sense = 0; sense < cells.size(); ++sense) {
        row[1 + sense * sizes.size() + at] = cells[sense].beside(published[sense].at(place));
      }
    }
    print_row(row);
  }
}

void print_grids() {
  const std::array dimensions{25, 100, 500, 2000};
  const std::array sizes{50, 100, 250};
  print_grid("Tables 2 and 3: positive families", dimensions, sizes, random_positive_family,
             {{3.2, 3, 3.2, 3, 3.3, 3, 3.1, 3.1, 3.2, 3, 3, 3.1},
              {3.2, 3.3, 3.2, 3, 3.1, 3.2, 3.1, 3.1, 3, 3, 3.2, 3.1}});
  print_grid(
      "Tables 4 and 5: sparse families", dimensions, sizes,
      [](Index dimension, Index size, int seed) { return random_sparse_family(dimension, size, {}, seed); },
      {{5.5, 6.2, 6.3, 4.2, 4.5, 4.6, 4.1, 4.3, 4.3, 4.1, 4.3, 4.1},
       {6.8, 7.7, 6.9, 5.3, 4.9, 5.1, 4.2, 4.1, 4.6, 4.2, 4.1, 4.3}});
}

void print_densities() {
  struct Published {
    Density density;
    double max;
    double min;
  };
  print_head("Table 6: densities, at d = 600 and N = 200", {"density", "max", "min"});
  for (const Published& line : {Published{{0.09, 0.15}, 4.4, 4.5}, Published{{0.16, 0.21}, 4.3, 4},
                                Published{{0.22, 0.51}, 4.1, 4.4}, Published{{0.52, 0.76}, 3.9, 3.8}}) {
    const std::vector<Cell> cells = measure(
        [&](int seed) { return random_sparse_family(600, 200, line.density, seed); }, from_first_rows());
    print_row({fmt::format("{} to {}", line.density.min, line.density.max), cells[0].beside(line.max),
               cells[1].beside(line.min)});
  }
}

void print_graphs() {
  print_head("Table 8: graphs with degrees from 75 to 100", {"d", "max"});
  for (const Index vertices : {500, 1500, 3000, 5000}) {
    Cell cell;
    for (int seed = 0; seed < seeds; ++seed) {
      const DegreeSequence graphs = random_degrees(vertices, 75, 100, seed);
      cell.add([&] { return fast::extremal_graph(graphs, {.start = Start::first}); });
    }
    print_row({std::to_string(vertices), cell.beside(3)});
  }
}

void print_stabilize() {
  print_head("The closest stable matrix: eigenvectors in the whole search", {"d", "positive", "sparse"});
  for (const Index dimension : {50, 100, 250, 500}) {
    std::array<Cell, 2> cells;
    for (int seed = 0; seed < seeds; ++seed) {
      const Matrix positive = random_positive_matrix(dimension, seed);
      const Matrix sparse = random_sparse_matrix(dimension, {}, seed);
      cells[0].add([&] { return fast::stabilize(positive); });
      cells[1].add([&] { return fast::stabilize(sparse); });
    }
    print_row({std::to_string(dimension), cells[0].text(), cells[1].text()});
  }
}

void print_methods() {
  std::vector<std::string> columns{"d"};
  std::vector<fast::Options> runs;
  for (const Sense sense : senses) {
    for (const Method method : {Method::greedy, Method::simplex_pivot, Method::simplex}) {
      runs.push_back({.sense = sense, .method = method, .start = Start::first, .precise_iterations = true});
      columns.push_back(fmt::format("{}, {}", name(sense), name(method)));
    }
  }
  print_head("The three methods, on sparse families with N = 50", columns);
  for (const Index dimension : {25, 100, 250}) {
    std::vector<std::string> row{std::to_string(dimension)};
    for (const Cell& cell :
         measure([&](int seed) { return random_sparse_family(dimension, 50, {}, seed); }, runs)) {
      row.push_back(cell.text());
    }
    print_row(row);
  }
}

}  // namespace
}  // namespace perron::bench

int main() try {
  using namespace perron::bench;  // NOLINT(google-build-using-namespace)
  print_grids();
  print_densities();
  print_grid("Table 7: polytopes", {10, 25, 75, 150}, {5, 10, 50}, perron::random_polytope_family,
             {{3.6, 3.6, 3, 4, 4.2, 3.8, 4.6, 4.2, 4.4, 4.8, 4.6, 4.6}});
  print_graphs();
  print_stabilize();
  print_methods();
  return 0;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
