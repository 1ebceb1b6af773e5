#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <list>
#include <mutex>
#include <thread>
#include <vector>

#include "perron/model/vocabulary.hpp"

namespace perron::fast {

/// The threads of one call. They end with it, so a process may fork at any time between calls. OpenMP's
/// would outlive it, and the child of a fork would wait for them for ever.
class Workers {
 public:
  /// As Options::threads and Options::poll.
  explicit Workers(int threads, std::function<void()> poll = nullptr)
      : asked_(threads), poll_(std::move(poll)) {}
  ~Workers();
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;

  /// How many threads a loop of so much work gets, the caller's included. It is 1 inside another loop, and
  /// until the loops so far would have repaid starting the others.
  int enlist(Count work);

  /// After enlist() has returned more than 1: calls task(item), which must not throw, for each item below
  /// `items`. Each thread begins with the same share of them each time, which it so finds in its cache,
  /// and then helps the others.
  template <class Task>
  void run(Count items, const Task& task) {
    run(items, &task, [](const void* closure, Count item) { (*static_cast<const Task*>(closure))(item); });
  }

  /// Polls the host, if this is the caller's thread.
  void poll() const {
    if (poll_ && std::this_thread::get_id() == caller_) poll_();
  }

  /// Starting and joining a thread takes as long as reading about half this many entries.
  static constexpr Count work_to_start = 400'000;

 private:
  enum class State : std::uint8_t { idle, offered, running, dismissed };
  struct alignas(64) Share {
    std::atomic<Count> next = 0;
    Count end = 0;
  };
  struct alignas(64) Worker {
    std::atomic<State> state = State::idle;
    std::thread thread;
  };

  void start();
  void run(Count items, const void* closure, void (*call)(const void*, Count));
  void take_items(Count number);
  void serve(Worker& worker, Count number);
  void tell_all(State state);
  template <class Condition>
  void wait_until(const Condition& holds);
  void wake_sleepers();

  int asked_;
  std::function<void()> poll_;
  std::thread::id caller_ = std::this_thread::get_id();
  bool has_started_ = false;
  Count work_so_far_ = 0;
  bool is_running_ = false;
  std::list<Worker> others_;

  const void* closure_ = nullptr;
  void (*call_)(const void*, Count) = nullptr;
  std::vector<Share> shares_;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::atomic<int> sleepers_ = 0;
};

}  // namespace perron::fast
