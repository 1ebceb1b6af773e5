// Every generated input is a function of a byte string, so RapidCheck, libFuzzer and plain seeds share the
// generators. A smaller byte is a simpler decision and a missing byte is 0, so a shorter string is a simpler
// input.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <span>
#include <utility>
#include <vector>

namespace perron::fuzz {

using Bytes = std::vector<std::uint8_t>;

/// Pseudo-random bytes, enough for any generator, and the same on every platform.
Bytes seeded_bytes(std::uint64_t seed);

/// Strings that are shorter or smaller than this one, the boldest first.
std::vector<Bytes> simpler_than(const Bytes& bytes);

/// Simplifies the string for as long as `fails` still holds, with at most `attempts` calls.
Bytes shrink(Bytes bytes, const std::function<bool(const Bytes&)>& fails, int attempts = 20'000);

/// Turns bytes into decisions. The bytes must outlive it.
class Source {
 public:
  explicit Source(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

  /// From 0 to count − 1.
  int below(int count);
  int between(int least, int most) { return least + below(most - least + 1); }
  /// From −size to size, with 0 the simplest.
  int around_zero(int size);
  /// True about once in `count` times.
  bool one_in(int count) { return below(count) == count - 1; }
  std::uint64_t bits(int count);
  /// All bytes that are left.
  std::span<const std::uint8_t> rest();

  template <class T>
  T pick(std::initializer_list<T> items) {
    return items.begin()[below(static_cast<int>(items.size()))];
  }

  /// Picks by the weights that come first in each pair.
  template <class T>
  T weighted(std::initializer_list<std::pair<int, T>> items) {
    int total = 0;
    for (const auto& item : items) total += item.first;
    int ticket = below(total);
    const auto* item = items.begin();
    for (; ticket >= item->first; ++item) ticket -= item->first;
    return item->second;
  }

  template <class T>
  void shuffle(std::vector<T>& items) {
    const int size = static_cast<int>(items.size());
    for (int first = 0; first + 1 < size; ++first) std::swap(items[first], items[between(first, size - 1)]);
  }

  std::size_t bytes_used() const { return std::min(position_, bytes_.size()); }
  /// A hash of the decisions so far. Strings that differ only in what was not used have the same one.
  std::uint64_t fingerprint() const { return fingerprint_; }

 private:
  std::uint64_t next(int byte_count);
  std::uint64_t decided(std::uint64_t decision);

  std::span<const std::uint8_t> bytes_;
  std::size_t position_ = 0;
  std::uint64_t fingerprint_ = 0;
};

}  // namespace perron::fuzz
