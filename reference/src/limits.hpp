// The time limit and the cancel flag, which long computations poll.
#pragma once

#include <chrono>
#include <exception>

#include "perron/model/error.hpp"
#include "perron/reference/options.hpp"

namespace perron::reference {

/// Unwinds a computation. The public functions catch it, and return a stopped result.
struct Interrupted : std::exception {
  explicit Interrupted(StopReason why) : reason(why) {}
  StopReason reason;
};

class Limits {
 public:
  /// No limit.
  Limits() = default;

  /// Starts the clock. Throws InputError for a limit that makes no sense.
  explicit Limits(const Options& options)
      : poll_(options.poll), cancel_(options.cancel), seconds_(options.time_limit) {
    if (seconds_ && !(*seconds_ >= 0)) throw InputError("the time limit must not be negative");
    if (options.max_iterations.value_or(1) < 1) throw InputError("the iteration limit must be at least 1");
    if (!(options.work_limit > 0)) throw InputError("the work limit must be positive");
  }

  void check() const {
    if (poll_) poll_();
    if (cancel_ != nullptr && cancel_->load()) throw Interrupted(StopReason::cancelled);
    if (seconds_ && std::chrono::duration<double>(Clock::now() - start_).count() >= *seconds_) {
      throw Interrupted(StopReason::time_limit);
    }
  }

 private:
  using Clock = std::chrono::steady_clock;

  std::function<void()> poll_;
  const std::atomic<bool>* cancel_ = nullptr;
  std::optional<double> seconds_;
  Clock::time_point start_ = Clock::now();
};

}  // namespace perron::reference
