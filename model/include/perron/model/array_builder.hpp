#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <type_traits>

#include "perron/model/array.hpp"

namespace perron::inline model {

/// Collects an Array of unknown size. It grows by realloc, which moves a large block without copying it, so
/// that the array is never in memory twice, as a std::vector is when it grows.
template <class T>
class ArrayBuilder {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  ArrayBuilder() = default;
  ArrayBuilder(const ArrayBuilder& other) { append({other.items_, other.size_}); }
  ArrayBuilder(ArrayBuilder&& other) noexcept { swap(other); }
  ArrayBuilder& operator=(ArrayBuilder other) noexcept {
    swap(other);
    return *this;
  }
  ~ArrayBuilder() { std::free(items_); }

  std::size_t size() const { return size_; }
  T* data() { return items_; }
  const T* data() const { return items_; }
  T& operator[](std::size_t position) { return items_[position]; }
  const T& operator[](std::size_t position) const { return items_[position]; }

  void reserve(std::size_t count) {
    if (count <= capacity_) return;
    void* items = count <= PTRDIFF_MAX / sizeof(T) ? std::realloc(items_, count * sizeof(T)) : nullptr;
    if (items == nullptr) throw std::bad_alloc();
    items_ = static_cast<T*>(items);
    capacity_ = count;
  }

  /// Adds `count` items for the caller to write, and returns the first.
  T* extend(std::size_t count) {
    if (count > capacity_ - size_) reserve(std::max(size_ + count, size_ + size_ / 4 + 4));
    size_ += count;
    return items_ + (size_ - count);
  }
  void push(T item) { *extend(1) = item; }
  void append(std::span<const T> items) { std::copy(items.begin(), items.end(), extend(items.size())); }
  void resize(std::size_t count, T fill = {}) {
    if (const std::size_t old = size_; count > old) std::fill_n(extend(count - old), count - old, fill);
    size_ = count;
  }

  Array<T> finish() && {
    if (size_ == 0) return {};
    void* fitted = size_ < capacity_ ? std::realloc(items_, size_ * sizeof(T)) : nullptr;
    T* items = fitted != nullptr ? static_cast<T*>(fitted) : items_;
    const std::span<const T> view(items, size_);
    items_ = nullptr;
    size_ = capacity_ = 0;
    return Array<T>::view(view, std::shared_ptr<T>(items, [](T* block) { std::free(block); }));
  }

 private:
  void swap(ArrayBuilder& other) noexcept {
    std::swap(items_, other.items_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
  }

  T* items_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace perron::inline model
