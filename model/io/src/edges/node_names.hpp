#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "labels/matching.hpp"

namespace perron::io {

/// A name, in a form that is quick to look up.
struct NameKey {
  /// A whole number stands for itself, however it is spelled, and a short name is packed. A long one is
  /// hashed.
  std::uint64_t code = 0;
  std::string_view text;  ///< Of a long name.

  static NameKey of(std::string_view name);
  bool is_number() const { return code >> 62 == 0; }
  bool is_long() const { return code >> 63 != 0; }
  friend auto operator<=>(const NameKey&, const NameKey&) = default;
};

/// Numbers names from 0, in the order of their first appearance. Large lists spend their time here, waiting
/// for memory, so keys are made apart, on any thread, and their places are fetched ahead.
class NodeNames {
 public:
  /// Numbers below `small` are looked up in a plain table, which is denser and so quicker.
  explicit NodeNames(std::size_t small = 0) : small_(small) {}

  Index size() const { return static_cast<Index>(codes_.size()); }
  /// -1 if the name is new.
  Index find(const NameKey& key) const {
    if (key.code >= small_) return slots_[slot_of(key)].node;
    return key.code < by_number_.size() ? by_number_[key.code] : -1;
  }
  Index add(const NameKey& key) {
    const Index node = find(key);
    return node >= 0 ? node : insert(key);
  }
  void add_all(std::span<const NameKey> keys, Index* nodes);

  /// As it was written; a whole number in plain digits.
  std::string name(Index node) const;
  /// Ends adding and finding. If all names are numbers, the nodes are renumbered so that those rise, and the
  /// result has each old node's new number. Otherwise it is empty.
  Order finish();

 private:
  struct alignas(32) Slot {
    std::uint64_t code = 0;
    Index node = -1;
    std::uint32_t place = 0;  ///< Of a long name in `texts_`, in words.
    /// Its length and its bytes, if they fit, which spares a second wait for memory. Else the length is 0.
    std::uint8_t length = 0;
    std::array<char, 15> bytes{};
  };
  bool has_text(const Slot& slot, std::string_view text) const {
    return (slot.length > 0 ? std::string_view(slot.bytes.data(), slot.length) : text_at(slot.place)) == text;
  }

  std::size_t home_of(std::uint64_t code) const { return (code ^ code >> 29) * 0x9e3779b97f4a7c15 >> shift_; }
  std::string_view text_at(std::uint64_t place) const {
    return {reinterpret_cast<const char*>(&texts_[place + 1]), texts_[place]};
  }
  std::size_t slot_of(const NameKey& key) const {
    for (std::size_t at = home_of(key.code);; at = (at + 1) & (slots_.size() - 1)) {
      const Slot& slot = slots_[at];
      if (slot.node < 0 || (slot.code == key.code && (!key.is_long() || has_text(slot, key.text)))) return at;
    }
  }
  Index insert(const NameKey& key);
  void grow();
  /// Brings into the cache what finding these will read.
  void fetch(std::span<const NameKey> keys) const;

  std::size_t small_;
  ArrayBuilder<Index> by_number_;
  std::size_t hashed_ = 0;
  std::vector<Slot> slots_ = std::vector<Slot>(16);
  int shift_ = 60;
  ArrayBuilder<std::uint64_t> codes_;  ///< By node. That of a long name holds its place.
  ArrayBuilder<std::uint64_t> texts_;  ///< Each long name's length, and then its bytes.
};

}  // namespace perron::io
