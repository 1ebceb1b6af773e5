#pragma once

#include "perron/model/number.hpp"

namespace perron::io {

/// Asks for huge pages, where the system has them, for a large block from malloc: page faults can cost more
/// than parsing.
void prefer_huge_pages(void* block);

inline void reserve_large(NumbersBuilder& numbers, std::size_t count) {
  numbers.reserve(count);
  prefer_huge_pages(numbers.extend(0).data() - numbers.size());
}

template <class T>
void reserve_large(ArrayBuilder<T>& items, std::size_t count) {
  items.reserve(count);
  prefer_huge_pages(items.data());
}

}  // namespace perron::io
