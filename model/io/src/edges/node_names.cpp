#include "edges/node_names.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "perron/io/limits.hpp"
#include "perron/model/huge_pages.hpp"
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

void NodeNames::add_all(std::span<const NameKey> keys, Index* nodes) {
  constexpr std::size_t ahead = 12;
  for (std::size_t at = 0; at < keys.size(); ++at) {
    if (at + 2 * ahead < keys.size()) {
      __builtin_prefetch(&slots_[home_of(keys[at + 2 * ahead].code)]);
      if (const NameKey& next = keys[at + ahead]; next.is_long())
        __builtin_prefetch(texts_.data() + slots_[home_of(next.code)].place);
    }
    nodes[at] = add(keys[at]);
  }
}

Index NodeNames::insert(const NameKey& key) {
  const std::size_t place = texts_.size();
  if (size() == max_dimension || place > std::numeric_limits<std::uint32_t>::max())
    throw InputError("there are more nodes than the limit of " + std::to_string(max_dimension));
  if (2 * codes_.size() >= slots_.size()) grow();
  slots_[slot_of(key)] = {key.code, size(), static_cast<std::uint32_t>(place)};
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

Order NodeNames::natural_order() const {
  Order order = unchanged_order(codes_.size());
  const std::span<const std::uint64_t> codes(codes_.data(), codes_.size());
  if (codes.empty() || !NameKey{std::ranges::max(codes)}.is_number()) return order;
  if (const std::uint64_t largest = std::ranges::max(codes); largest / 4 <= codes.size()) {
    Order by_number(largest + 1, -1);
    for (Index node = 0; node < size(); ++node) by_number[codes[node]] = node;
    std::ranges::remove_copy(by_number, order.begin(), -1);
    return order;
  }
  std::vector<std::pair<std::uint64_t, Index>> pairs;
  for (Index node = 0; node < size(); ++node) pairs.emplace_back(codes[node], node);
  std::ranges::sort(pairs);
  std::ranges::transform(pairs, order.begin(), [](const auto& pair) { return pair.second; });
  return order;
}

}  // namespace perron::io
