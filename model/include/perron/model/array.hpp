#pragma once

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace perron::inline model {

/// An immutable array that shares or views its memory, so that copies are cheap.
template <class T>
class Array {
 public:
  Array() = default;
  Array(std::initializer_list<T> items) : Array(std::vector<T>(items)) {}
  Array(std::vector<T> items) {  // NOLINT(google-explicit-constructor)
    auto owner = std::make_shared<const std::vector<T>>(std::move(items));
    items_ = *owner;
    owner_ = std::move(owner);
  }

  /// No copy is made. The memory must stay unchanged while any copy lives; `owner`, if given, is kept that
  /// long.
  static Array view(std::span<const T> items, const std::shared_ptr<const void>& owner = nullptr) {
    Array array;
    array.items_ = items;
    array.owner_ = owner;
    return array;
  }

  Array slice(std::size_t first, std::size_t count) const {
    return view(items_.subspan(first, count), owner_);
  }

  std::size_t size() const { return items_.size(); }
  bool empty() const { return items_.empty(); }
  const T* data() const { return items_.data(); }
  const T* begin() const { return data(); }
  const T* end() const { return data() + size(); }
  const T& operator[](std::size_t position) const { return items_[position]; }

 private:
  std::span<const T> items_;
  std::shared_ptr<const void> owner_;
};

}  // namespace perron::inline model
