// Puts a solver of one's own under Perron's generators and exact oracle. Link it with perron::fuzz.
//
// The solver here is the textbook one: the greedy method, with a fixed number of power steps for the
// eigenvector. It is right on most positive families, and the harness soon finds a tiny family where it is
// not.
#include <iostream>

#include "perron/fuzz/checks.hpp"

namespace {

using namespace perron;

double product(const Row& row, const std::vector<double>& vector) {
  double sum = 0;
  for (Index entry = 0; entry < row.size; ++entry) sum += row.values[entry] * vector[row.column(entry)];
  return sum;
}

/// The power method on A + I. Returns the spectral radius of A.
double iterate(const Family& family, const std::vector<Index>& choice, std::vector<double>& vector) {
  double growth = 1;
  for (int step = 0; step < 1000; ++step) {
    std::vector<double> next = vector;
    for (Index set = 0; set < family.dimension(); ++set)
      next[set] += product(family.row(set, choice[set]), vector);
    growth = std::ranges::max(next);
    for (Index set = 0; set < family.dimension(); ++set) vector[set] = next[set] / growth;
  }
  return growth - 1;
}

oracle::ClaimedResult textbook_greedy(const Family& family, Sense sense) {
  oracle::ClaimedResult result{.tolerance = 1e-6, .choice = std::vector<Index>(family.dimension())};
  const double sign = sense == Sense::max ? 1 : -1;
  for (std::vector<Index> before; before != result.choice;) {
    before = result.choice;
    std::vector<double> vector(family.dimension(), 1);
    result.rho = iterate(family, result.choice, vector);
    for (Index set = 0; set < family.dimension(); ++set) {
      const auto score = [&](Index row) { return sign * product(family.row(set, row), vector); };
      for (Index row = 0; row < family.set_size(set); ++row) {
        if (score(row) > score(result.choice[set]) + 1e-9) result.choice[set] = row;
      }
    }
  }
  return result;
}

void check(fuzz::Trial& trial) { fuzz::check_solver(trial, textbook_greedy, /*extremes=*/false); }

bool fails(const fuzz::Bytes& bytes) {
  fuzz::Trial trial(bytes);
  return fuzz::finding_of(check, trial).has_value();
}

}  // namespace

int main() {
  for (std::uint64_t seed = 0; seed < 10'000; ++seed) {
    if (!fails(fuzz::seeded_bytes(seed))) continue;
    const fuzz::Bytes smallest = fuzz::shrink(fuzz::seeded_bytes(seed), fails, 2000);
    fuzz::Trial trial(smallest);
    fuzz::Exhibit last;
    trial.on_exhibit = [&](const fuzz::Exhibit& exhibit) { last = exhibit; };
    std::cout << "finding: " << fuzz::finding_of(check, trial)->what() << "\n"
              << last.files.at("family.json") << "perron " << last.arguments << "\n";
    return 1;
  }
  std::cout << "no findings\n";
}
