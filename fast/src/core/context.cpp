#include "core/context.hpp"

#include <algorithm>
#include <cmath>
#include <exception>
#include <vector>

#include "core/extended_double.hpp"
#include "perron/model/error.hpp"
#include "perron/model/ieee.hpp"

namespace perron::fast {

Context::Context(const Options& options)
    : start_(std::chrono::steady_clock::now()),
      time_limit_(options.time_limit),
      cancel_(options.cancel),
      shortcuts_(options.shortcuts),
      eigen_method_(options.eigen_method),
      shared_(std::make_shared<Shared>(options)) {
  // A wrong cap is refused before any work.
  allowed_instruction_sets();
  if (options.threads < 0) throw InputError("the number of threads must not be negative");
  if (!(options.tolerance >= 0 && options.tolerance < 1)) {
    throw InputError("the tolerance must be at least 0 and below 1");
  }
  if (time_limit_ && !(*time_limit_ >= 0)) throw InputError("the time limit must not be negative");
  if (options.max_iterations && *options.max_iterations < 1) {
    throw InputError("the iteration limit must be at least 1");
  }
}

double Context::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

StopReason Context::interruption() const {
  shared_->workers.poll();
  const bool cancelled = cancel_ != nullptr && cancel_->load(std::memory_order_relaxed);
  if (!cancelled && !(time_limit_ && elapsed() >= *time_limit_)) return StopReason::none;
  if (has_grace_) {
    constexpr double grace = 0.5;
    double never = -1;
    shared_->grace_begun.compare_exchange_strong(never, elapsed());
    if (elapsed() < shared_->grace_begun + grace) return StopReason::none;
  }
  return cancelled ? StopReason::cancelled : StopReason::time_limit;
}

Context Context::with_grace() const {
  Context context = *this;
  context.has_grace_ = true;
  return context;
}

void Context::run_ranges(Count count, Count most_ranges, const void* closure,
                         void (*call)(const void*, Count, Count)) const {
  const Count ranges = std::min(count, most_ranges);
  std::vector<std::exception_ptr> errors(ranges);
  shared_->workers.run(ranges, [&](Count range) {
    try {
      call(closure, count * range / ranges, count * (range + 1) / ranges);
    } catch (...) {
      errors[range] = std::current_exception();
    }
  });
  for (const std::exception_ptr& error : errors) {
    if (error) std::rethrow_exception(error);
  }
}

bool bounds_meet(double lower, double upper, double tolerance) {
  if (!ieee::is_finite(upper)) return false;
  return ExtendedDouble(std::max(upper - lower, 0.0)) <= ExtendedDouble(upper) * tolerance * (1 - 0x1p-50);
}

}  // namespace perron::fast
