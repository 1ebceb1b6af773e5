#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>

namespace perron::bindings {

/// An interpreter notices an interrupt, and runs its user's code, only on its own thread. So long work goes
/// on another, while this keeps the caller's thread at the interpreter's service.
class Watch {
 public:
  /// `poll` throws if the user has interrupted. If it is empty, nothing can, and work stays on this thread.
  explicit Watch(std::function<void()> poll = nullptr) : poll_(std::move(poll)) {}

  /// It turns true when `poll` or a task has thrown.
  const std::atomic<bool>& cancel() const { return cancel_; }
  /// What they threw, if anything. The work ends as after any cancellation, and the caller then rethrows
  /// this.
  const std::exception_ptr& interruption() const { return interruption_; }

  /// Waits for the work, and passes on what it throws unless there was an interruption.
  void run(const std::function<void()>& work);
  /// Runs a task on the caller's thread, from there or from the work. Returns its answer, or false after an
  /// interruption.
  bool on_caller(const std::function<bool()>& task);

 private:
  bool guarded(const std::function<bool()>& task);

  std::function<void()> poll_;
  std::atomic<bool> cancel_ = false;
  std::exception_ptr interruption_;

  std::mutex mutex_;
  std::condition_variable changed_;
  bool is_away_ = false;  // The work is running on its own thread.
  const std::function<bool()>* task_ = nullptr;
  bool task_answer_ = false;
};

}  // namespace perron::bindings
