#pragma once

#include <functional>

#include "perron/model/vocabulary.hpp"

namespace perron::checker {

/// Calls body(first, last) on ranges that cover the indices below `size`, on at most `threads` threads (0 for
/// all cores). `work` is about the number of entries that all calls read; small work stays on this thread.
/// The exception of the first range that has one is rethrown.
void in_ranges(Index size, Count work, int threads, const std::function<void(Index, Index)>& body);

}  // namespace perron::checker
