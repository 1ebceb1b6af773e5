#include "core/workers.hpp"

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <system_error>
#include <utility>

#ifdef __linux__
#include <sched.h>
#endif

#include "perron/model/ieee.hpp"

namespace perron::fast {
namespace {

/// The gaps between an iteration's loops are shorter than this, and waking from sleep would slow each loop.
constexpr std::chrono::microseconds longest_spin{2000};
constexpr std::chrono::milliseconds longest_sleep{50};
/// After so many looks a waiting thread lets others have its core.
constexpr int busy_looks = 256;

int usable_cores() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return std::max(static_cast<int>(std::thread::hardware_concurrency()), 1);
}

int thread_count(int asked) {
  // Batch systems limit numerical libraries by this variable.
  // NOLINTNEXTLINE(concurrency-mt-unsafe): only a write to the environment could race with it
  const char* const limit = asked == 0 ? std::getenv("OMP_NUM_THREADS") : nullptr;
  const long wanted = limit != nullptr ? std::strtol(limit, nullptr, 10) : asked;
  // More threads than this and than the cores only cost memory.
  constexpr int always_allowed = 16;
  const int cores = usable_cores();
  return wanted > 0 ? static_cast<int>(std::min<long>(wanted, std::max(always_allowed, cores))) : cores;
}

void relax() {
#ifdef __x86_64__
  __builtin_ia32_pause();
#endif
}

}  // namespace

template <class Condition>
void Workers::wait_until(const Condition& holds) {
  for (int look = 0; look < busy_looks; ++look, relax()) {
    if (holds()) return;
  }
  const auto deadline = std::chrono::steady_clock::now() + longest_spin;
  for (; std::chrono::steady_clock::now() < deadline; std::this_thread::yield()) {
    if (holds()) return;
  }
  std::unique_lock lock(mutex_);
  ++sleepers_;
  // Another thread may be deep in a long item, and only the caller's can learn of an interrupt.
  while (!changed_.wait_for(lock, longest_sleep, holds)) {
    lock.unlock();
    poll();
    lock.lock();
  }
  --sleepers_;
}

// A sleeper is counted before its last look, so either it sees the new state or this sees it.
void Workers::wake_sleepers() {
  if (sleepers_ == 0) return;
  const std::scoped_lock lock(mutex_);
  changed_.notify_all();
}

void Workers::tell_all(State state) {
  for (Worker& worker : others_) worker.state = state;
  wake_sleepers();
}

Workers::~Workers() {
  tell_all(State::dismissed);
  for (Worker& worker : others_) {
    if (worker.thread.joinable()) worker.thread.join();
  }
}

void Workers::start() {
  has_started_ = true;
  for (Count number = 1, threads = thread_count(asked_); number < threads; ++number) {
    Worker& worker = others_.emplace_back();
    try {
      worker.thread = std::thread([this, &worker, number] { serve(worker, number); });
    } catch (const std::system_error&) {
      // Fewer threads give the same result.
      others_.pop_back();
      break;
    }
  }
  shares_ = std::vector<Share>(1 + others_.size());
}

int Workers::enlist(Count work) {
  if (is_running_) return 1;
  work_so_far_ += std::min(work, work_to_start);
  if (!has_started_ && work_so_far_ >= work_to_start) start();
  return 1 + static_cast<int>(others_.size());
}

void Workers::take_items(Count number) {
  for (std::size_t turn = 0; turn < shares_.size(); ++turn) {
    Share& share = shares_[(number + turn) % shares_.size()];
    if (share.next >= share.end) continue;
    for (Count item = share.next++; item < share.end; item = share.next++) call_(closure_, item);
  }
}

void Workers::serve(Worker& worker, Count number) {
  const IeeeMode mode;
  while (true) {
    wait_until([&] { return worker.state != State::idle; });
    State state = State::offered;
    if (!worker.state.compare_exchange_strong(state, State::running)) {
      if (state == State::dismissed) return;
      continue;
    }
    take_items(number);
    worker.state = State::idle;
    wake_sleepers();
  }
}

void Workers::run(Count items, const void* closure, void (*call)(const void*, Count)) {
  is_running_ = true;
  closure_ = closure;
  call_ = call;
  for (Count number = 0; number < std::ssize(shares_); ++number) {
    shares_[number].next = items * number / std::ssize(shares_);
    shares_[number].end = items * (number + 1) / std::ssize(shares_);
  }
  tell_all(State::offered);
  take_items(0);
  for (Worker& worker : others_) {
    // A thread that has not yet had a core is not waited for.
    State state = State::offered;
    worker.state.compare_exchange_strong(state, State::idle);
  }
  for (const Worker& worker : others_) wait_until([&] { return worker.state == State::idle; });
  is_running_ = false;
}

}  // namespace perron::fast
