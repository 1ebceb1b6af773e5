#pragma once

#include <functional>

#include "perron/model/vocabulary.hpp"

namespace perron::checker {

/// Calls body(first, last) on ranges that cover the indices below `size`, on at most `threads` threads (0 for
/// all cores). `work` is about the number of entries that all calls read; small work stays on this thread.
/// The exception of the first range that has one is rethrown.
void in_ranges(Index size, Count work, int threads, const std::function<void(Index, Index)>& body);

/// The same with body(index), so the exception is that of the first index that has one.
template <class Body>
void for_each_index(Index size, Count work, int threads, const Body& body) {
  in_ranges(size, work, threads, [&body](Index first, Index last) {
    for (Index index = first; index < last; ++index) body(index);
  });
}

}  // namespace perron::checker
