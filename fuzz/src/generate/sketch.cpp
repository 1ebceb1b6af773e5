#include "perron/fuzz/sketch.hpp"

#include <limits>
#include <numeric>

namespace perron::fuzz {

Rows Sketch::member(const std::vector<Index>& choice) const {
  Rows rows;
  for (Index set = 0; set < dimension(); ++set) rows.push_back(sets[set].at(choice.at(set)));
  return rows;
}

bool Sketch::fits_doubles() const {
  const Rational largest(std::numeric_limits<double>::max());
  for (const Rows& set : sets) {
    for (const Entries& row : set) {
      if (std::ranges::any_of(row, [&](const Rational& entry) { return entry > largest; })) return false;
    }
  }
  return true;
}

Sketch permuted(const Sketch& sketch, const std::vector<Index>& new_index) {
  Sketch result{std::vector<Rows>(sketch.sets.size())};
  for (Index set = 0; set < sketch.dimension(); ++set) {
    for (const Entries& row : sketch.sets[set]) {
      Entries& moved = result.sets[new_index[set]].emplace_back(row.size());
      for (Index column = 0; column < sketch.dimension(); ++column) moved[new_index[column]] = row[column];
    }
  }
  return result;
}

Sketch similar(const Sketch& sketch, const Entries& diagonal) {
  Sketch result = sketch;
  for (Index set = 0; set < sketch.dimension(); ++set) {
    for (Entries& row : result.sets[set]) {
      for (Index column = 0; column < sketch.dimension(); ++column) {
        if (row[column] != 0) row[column] *= diagonal[column] / diagonal[set];
      }
    }
  }
  return result;
}

Sketch lifted(Source& source, const Sketch& sketch, const std::vector<Index>& copies) {
  std::vector<Index> first(copies.size() + 1);
  std::partial_sum(copies.begin(), copies.end(), first.begin() + 1);
  const int shares = source.pick({1, 2, 4, 32});
  // A large family needs more decisions than a source holds, so one seed makes them all.
  std::uint64_t state = source.bits(16);
  const auto any_below = [&state](Index count) {
    state = state * 6364136223846793005 + 1442695040888963407;
    return static_cast<Index>((state >> 33) % count);
  };
  Sketch result;
  for (Index set = 0; set < sketch.dimension(); ++set) {
    for (Index copy = 0; copy < copies[set]; ++copy) {
      Rows& rows = result.sets.emplace_back();
      for (const Entries& row : sketch.sets[set]) {
        Entries& spread = rows.emplace_back(first.back());
        for (Index column = 0; column < sketch.dimension(); ++column) {
          if (row[column] == 0) continue;
          const Rational share = row[column] / shares;
          for (int count = 0; count < shares; ++count)
            spread[first[column] + any_below(copies[column])] += share;
        }
      }
    }
  }
  return result;
}

Sketch scaled(Sketch sketch, const Rational& factor) {
  for (Rows& set : sketch.sets) {
    for (Entries& row : set) {
      for (Rational& entry : row) entry *= factor;
    }
  }
  return sketch;
}

Sketch shifted(Sketch sketch, const Rational& amount) {
  for (Index set = 0; set < sketch.dimension(); ++set) {
    for (Entries& row : sketch.sets[set]) row[set] += amount;
  }
  return sketch;
}

}  // namespace perron::fuzz
