#include "watch.hpp"

#include <ctime>

namespace perron::bindings {
namespace {

/// Asking Python may mean waiting 5 ms for its lock.
constexpr double seconds_between_askings = 0.1;

/// The solvers poll very often, and this clock is several times as quick to read as a precise one.
double rough_seconds() {
  timespec now{};
#ifdef CLOCK_MONOTONIC_COARSE
  clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
#else
  clock_gettime(CLOCK_MONOTONIC, &now);
#endif
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

}  // namespace

void Watch::poll() {
  const double now = rough_seconds();
  if (now < next_asking_) return;
  const bool has_begun = next_asking_ != 0;
  next_asking_ = now + seconds_between_askings;
  if (!has_begun) return;
  guarded([this] {
    ask_();
    return true;
  });
}

bool Watch::guarded(const std::function<bool()>& task) {
  if (interruption_) return false;
  try {
    return task();
  } catch (const std::exception&) {
    interruption_ = std::current_exception();
    cancel_ = true;
    return false;
  }
}

}  // namespace perron::bindings
