#pragma once

#include <cstdint>
#include <initializer_list>
#include <random>
#include <string>

namespace perron::testing {

/// Seeded choices that are the same with every standard library.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  int below(std::size_t count) { return static_cast<int>(engine_() % count); }
  bool one_in(int count) { return below(count) == 0; }
  std::string among(std::initializer_list<const char*> words) { return words.begin()[below(words.size())]; }

 private:
  std::mt19937_64 engine_;
};

}  // namespace perron::testing
