#include "watch.hpp"

#include <chrono>
#include <thread>

namespace perron::bindings {

void Watch::run(const std::function<void()>& work) {
  if (!poll_) return work();
  using namespace std::chrono_literals;
  std::exception_ptr failure;
  is_away_ = true;
  std::thread worker([&] {
    try {
      work();
    } catch (...) {
      failure = std::current_exception();
    }
    const std::scoped_lock lock(mutex_);
    is_away_ = false;
    changed_.notify_all();
  });
  const std::function<bool()> poll = [this] {
    poll_();
    return true;
  };
  std::unique_lock lock(mutex_);
  while (is_away_) {
    changed_.wait_for(lock, 50ms, [this] { return !is_away_ || task_ != nullptr; });
    if (!is_away_) break;
    const std::function<bool()>* task = task_;
    lock.unlock();
    const bool answer = guarded(poll) && task != nullptr && guarded(*task);
    lock.lock();
    if (task == nullptr) continue;
    task_answer_ = answer;
    task_ = nullptr;
    changed_.notify_all();
  }
  lock.unlock();
  worker.join();
  if (failure && !interruption_) std::rethrow_exception(failure);
}

bool Watch::on_caller(const std::function<bool()>& task) {
  std::unique_lock lock(mutex_);
  if (!is_away_) {
    lock.unlock();
    return guarded(task);
  }
  task_ = &task;
  changed_.notify_all();
  changed_.wait(lock, [this] { return task_ == nullptr; });
  return task_answer_;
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
