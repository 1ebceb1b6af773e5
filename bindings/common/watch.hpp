#pragma once

#include <atomic>
#include <exception>
#include <functional>

namespace perron::bindings {

/// An interpreter notices an interrupt only when it is asked, on its own thread. This asks while a solver
/// runs, and turns whatever the interpreter throws into a cancellation.
class Watch {
 public:
  /// `ask` throws if the user has interrupted. It is null where nothing can.
  explicit Watch(void (*ask)()) : ask_(ask) {}

  /// Sets `cancel` and `poll` of any options.
  template <class Limits>
  void attach(Limits& limits) {
    limits.cancel = &cancel_;
    if (ask_ != nullptr) limits.poll = [this] { poll(); };
  }

  /// Runs the user's code. Returns its answer, or false once anything has been thrown.
  bool guarded(const std::function<bool()>& task);
  /// What was thrown, if anything. The solver ends as after any cancellation, and the caller then rethrows
  /// this.
  const std::exception_ptr& interruption() const { return interruption_; }

 private:
  void poll();

  void (*ask_)();
  double next_asking_ = 0;
  std::atomic<bool> cancel_ = false;
  std::exception_ptr interruption_;
};

}  // namespace perron::bindings
