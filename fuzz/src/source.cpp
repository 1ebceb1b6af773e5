#include "perron/fuzz/source.hpp"

#include <random>

namespace perron::fuzz {

Bytes seeded_bytes(std::uint64_t seed) {
  std::mt19937_64 engine(seed);
  Bytes bytes(1024);
  for (std::size_t first = 0; first < bytes.size(); first += 8) {
    const std::uint64_t word = engine();
    for (std::size_t byte = 0; byte < 8; ++byte) bytes[first + byte] = (word >> (8 * byte)) & 0xff;
  }
  return bytes;
}

std::vector<Bytes> simpler_than(const Bytes& bytes) {
  std::vector<Bytes> candidates;
  const auto size = static_cast<std::ptrdiff_t>(bytes.size());
  for (std::ptrdiff_t cut = size; cut > 0; cut /= 2)
    candidates.emplace_back(bytes.begin(), bytes.end() - cut);
  for (const std::ptrdiff_t width : {16, 4, 1}) {
    for (std::ptrdiff_t first = 0; first + width <= size; first += width) {
      Bytes zeroed = bytes;
      std::fill_n(zeroed.begin() + first, width, 0);
      if (zeroed != bytes) candidates.push_back(std::move(zeroed));
      Bytes& shorter = candidates.emplace_back(bytes);
      shorter.erase(shorter.begin() + first, shorter.begin() + first + width);
    }
  }
  for (std::ptrdiff_t position = 0; position < size; ++position) {
    for (const int smaller : {1, bytes[position] / 2, bytes[position] - 1}) {
      if (0 < smaller && smaller < bytes[position]) candidates.emplace_back(bytes)[position] = smaller;
    }
  }
  return candidates;
}

Bytes shrink(Bytes bytes, const std::function<bool(const Bytes&)>& fails, int attempts) {
  // After a success the search goes on from the same place in the list, since what came before mostly fails
  // again.
  for (bool progress = true; progress;) {
    progress = false;
    std::vector<Bytes> candidates = simpler_than(bytes);
    for (std::size_t next = 0; next < candidates.size() && attempts > 0; --attempts) {
      if (fails(candidates[next])) {
        bytes = candidates[next];
        candidates = simpler_than(bytes);
        progress = true;
      } else {
        ++next;
      }
    }
  }
  return bytes;
}

int Source::below(int count) {
  if (count <= 1) return 0;
  const int byte_count = count <= 256 ? 1 : (count <= 65'536 ? 2 : 4);
  return static_cast<int>(decided(next(byte_count) % count));
}

int Source::around_zero(int size) {
  const int ticket = below(2 * size + 1);
  return ticket % 2 == 0 ? ticket / 2 : -(ticket + 1) / 2;
}

std::uint64_t Source::bits(int count) {
  const std::uint64_t word = next((count + 7) / 8);
  return decided(count == 64 ? word : word & ((std::uint64_t{1} << count) - 1));
}

std::span<const std::uint8_t> Source::rest() {
  const auto left = bytes_.subspan(bytes_used());
  for (const std::uint8_t byte : left) decided(byte);
  position_ = bytes_.size();
  return left;
}

std::uint64_t Source::next(int byte_count) {
  std::uint64_t word = 0;
  for (int byte = 0; byte < byte_count; ++byte, ++position_) {
    if (position_ < bytes_.size()) word |= std::uint64_t{bytes_[position_]} << (8 * byte);
  }
  return word;
}

std::uint64_t Source::decided(std::uint64_t decision) {
  fingerprint_ = (fingerprint_ + decision + 1) * 0x9e3779b97f4a7c15;
  fingerprint_ ^= fingerprint_ >> 29;
  return decision;
}

}  // namespace perron::fuzz
