#include "edges/node_names.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "large_array.hpp"
#include "perron/io/limits.hpp"
#include "scan_number.hpp"

namespace perron::io {
namespace {

constexpr std::uint64_t packed_mark = std::uint64_t{1} << 62;
constexpr std::uint64_t long_mark = std::uint64_t{1} << 63;
constexpr std::size_t most_packed = 7;

/// R writes 100000 as 1e+05, and NumPy 1 as 1.0. But a leading zero marks a code, and so may "1e5" or "1.10".
std::optional<Count> whole_value(std::string_view name) {
  if (name.empty() || !is_digit(name[0]) || (name[0] == '0' && name.size() > 1 && name[1] != '.'))
    return std::nullopt;
  if (const std::optional<Count> value = whole_number(name)) return value;
  Number number;
  if (name.find_first_of(".+") == std::string_view::npos ||
      scan_number(name.begin(), name.end(), '.', number) != name.end())
    return std::nullopt;
  const double value = number.value();
  if (number.is_rounded() || value != std::floor(value) || value >= 0x1p53) return std::nullopt;
  return static_cast<Count>(value);
}

}  // namespace

NameKey NameKey::of(std::string_view name) {
  if (const std::optional<Count> value = whole_value(name)) return {static_cast<std::uint64_t>(*value)};
  if (name.size() > most_packed) return {std::hash<std::string_view>()(name) | long_mark, name};
  std::uint64_t code = packed_mark | std::uint64_t{name.size()} << 56;
  for (std::size_t at = 0; at < name.size(); ++at)
    code |= std::uint64_t{static_cast<unsigned char>(name[at])} << 8 * at;
  return {code};
}

void NodeNames::fetch(std::span<const NameKey> keys) const {
  // Processors may drop a prefetch whose page is not at hand, but overlap loads that no branch waits for.
  std::uint64_t sum = 0;
  for (const NameKey& key : keys) sum += slots_[home_of(key.code)].code;
  for (const NameKey& key : keys) {
    if (key.text.size() > sizeof(Slot::bytes) && texts_.size() > 0)
      sum += texts_[slots_[home_of(key.code)].place];
  }
  [[maybe_unused]] const volatile std::uint64_t kept = sum;
}

void NodeNames::add_all(std::span<const NameKey> keys, Index* nodes) {
  constexpr std::size_t batch_size = 256;
  for (std::size_t first = 0; first < keys.size(); first += batch_size) {
    const std::span<const NameKey> batch = keys.subspan(first, std::min(batch_size, keys.size() - first));
    if (hashed_ > 0) fetch(batch);
    for (const NameKey& key : batch) *nodes++ = add(key);
  }
}

Index NodeNames::insert(const NameKey& key) {
  const std::size_t place = texts_.size();
  if (size() == max_dimension || place > std::numeric_limits<std::uint32_t>::max())
    throw InputError("there are more nodes than the limit of " + std::to_string(max_dimension));
  if (key.code < small_) {
    if (by_number_.size() == 0) reserve_large(by_number_, small_);
    if (key.code >= by_number_.size()) by_number_.resize(key.code + 1, -1);
    by_number_[key.code] = size();
  } else {
    if (2 * hashed_++ >= slots_.size()) grow();
    Slot& slot = slots_[slot_of(key)] = {key.code, size(), static_cast<std::uint32_t>(place)};
    if (key.text.size() <= slot.bytes.size()) slot.length = key.text.copy(slot.bytes.data(), key.text.size());
  }
  codes_.push(key.is_long() ? long_mark | place : key.code);
  if (key.is_long()) {
    texts_.resize(place + 1 + (key.text.size() + 7) / 8);
    texts_[place] = key.text.size();
    std::memcpy(&texts_[place + 1], key.text.data(), key.text.size());
  }
  return size() - 1;
}

void NodeNames::grow() {
  std::vector<Slot> old;
  old.reserve(2 * slots_.size());
  model::prefer_huge_pages(old.data(), old.capacity() * sizeof(Slot));
  old.resize(2 * slots_.size());
  old.swap(slots_);
  --shift_;
  for (const Slot& slot : old) {
    if (slot.node < 0) continue;
    std::size_t at = home_of(slot.code);
    while (slots_[at].node >= 0) at = (at + 1) & (slots_.size() - 1);
    slots_[at] = slot;
  }
}

std::string NodeNames::name(Index node) const {
  const NameKey key{codes_[node]};
  if (key.is_number()) return std::to_string(key.code);
  if (key.is_long()) return std::string(text_at(key.code & ~long_mark));
  std::string text(key.code >> 56 & most_packed, '\0');
  for (std::size_t at = 0; at < text.size(); ++at) text[at] = static_cast<char>(key.code >> 8 * at);
  return text;
}

Order NodeNames::finish() {
  const ArrayBuilder<Index> by_number = std::move(by_number_);
  slots_ = std::vector<Slot>();
  const std::span<std::uint64_t> codes(codes_.data(), codes_.size());
  if (std::ranges::is_sorted(codes) || !NameKey{std::ranges::max(codes)}.is_number()) return {};
  std::vector<std::pair<std::uint64_t, Index>> large;
  for (Index node = 0; node < size(); ++node) {
    if (codes[node] >= small_) large.emplace_back(codes[node], node);
  }
  std::ranges::sort(large);
  Order places(codes.size());
  Index next = 0;
  const auto put = [&](std::uint64_t number, Index node) {
    codes[next] = number;
    places[node] = next++;
  };
  for (std::uint64_t number = 0; number < by_number.size(); ++number) {
    if (by_number[number] >= 0) put(number, by_number[number]);
  }
  for (const auto& [number, node] : large) put(number, node);
  return places;
}

}  // namespace perron::io
