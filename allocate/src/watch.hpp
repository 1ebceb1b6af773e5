// The limits of one call, and a count of its work that is the same on every machine.
#pragma once

#include <algorithm>
#include <chrono>

#include "perron/allocation/allocation.hpp"
#include "perron/fast/options.hpp"

namespace perron::allocation {

class Watch {
 public:
  explicit Watch(const Options& options) : options_(options) {}

  const Options& options() const { return options_; }
  /// The tolerance, as far as doubles can aim at it.
  double tolerance() const { return std::max(options_.tolerance, 1e-11); }
  double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

  /// In multiplications of a dense kernel.
  void spend(double work) { work_ += work; }
  void stop(StopReason reason) {
    if (reason_ == StopReason::none) reason_ = reason;
  }
  StopReason reason() const { return reason_; }
  bool stopped() {
    if (options_.poll) options_.poll();
    if (options_.cancel != nullptr && *options_.cancel) stop(StopReason::cancelled);
    if (options_.time_limit && seconds() >= *options_.time_limit) stop(StopReason::time_limit);
    if (!options_.time_limit && !options_.max_iterations && work_ > most_work)
      stop(StopReason::iteration_limit);
    return reason_ != StopReason::none;
  }

  /// For an eigenvector. One that the certificate needs is not `limited`.
  fast::Options solver_options(bool limited) const {
    fast::Options solver;
    solver.tolerance = 1e-14;
    solver.threads = options_.threads;
    solver.poll = options_.poll;
    if (limited) solver.cancel = options_.cancel;
    if (limited && options_.time_limit) solver.time_limit = std::max(0.0, *options_.time_limit - seconds());
    return solver;
  }

 private:
  static constexpr double most_work = 2e11;  // About a minute.

  const Options& options_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double work_ = 0;
  StopReason reason_ = StopReason::none;
};

}  // namespace perron::allocation
