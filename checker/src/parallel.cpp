#include "parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

#include "perron/model/ieee.hpp"

namespace perron::checker {

void in_ranges(Index size, Count work, int threads, const std::function<void(Index, Index)>& body) {
  constexpr Count range_work = 1 << 16;  // It takes several times as long as starting a thread.
  const Count ranges = std::min<Count>(size, work / range_work);
  if (ranges < 2) return body(0, size);

  std::atomic<Count> next = 0;
  std::vector<std::exception_ptr> failures(ranges);
  const auto take_ranges = [&] {
    const IeeeMode mode;
    for (Count range = next++; range < ranges; range = next++) {
      try {
        body(static_cast<Index>(size * range / ranges), static_cast<Index>(size * (range + 1) / ranges));
      } catch (...) {
        failures[range] = std::current_exception();
        next = ranges;  // All earlier ranges have been taken.
      }
    }
  };
  const Count wanted = threads > 0 ? Count{threads} : Count{std::thread::hardware_concurrency()};
  std::vector<std::jthread> others;
  try {
    while (std::ssize(others) + 1 < std::min(wanted, ranges)) others.emplace_back(take_ranges);
  } catch (const std::system_error&) {
    // Fewer threads give the same result.
  }
  take_ranges();
  others.clear();
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace perron::checker
