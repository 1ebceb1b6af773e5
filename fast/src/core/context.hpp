// What every part of one call shares: its limits, its threads and its tally.
#pragma once

#include <algorithm>
#include <chrono>
#include <memory>
#include <optional>
#include <type_traits>
#include <vector>

#include "core/tally.hpp"
#include "core/workers.hpp"
#include "perron/fast/options.hpp"
#include "perron/model/ieee.hpp"

namespace perron::fast {

/// Ends a step that has no result to show halfway. It never leaves the library.
struct Interrupted {};

class Context {
 public:
  /// Starts the clock. Throws InputError for an option that is out of range.
  explicit Context(const Options& options);

  /// time_limit or cancelled once the call must return; none until then.
  StopReason interruption() const;
  bool interrupted() const { return interruption() != StopReason::none; }
  /// A copy for a step without which there is no answer. The copies of one call are interrupted half a second
  /// after one of them has first noticed that the call is.
  Context with_grace() const;
  double elapsed() const;

  /// Whether to take a path that pays only where `worthwhile` holds.
  bool takes_shortcut(bool worthwhile) const {
    return shortcuts_ == Shortcuts::always || (shortcuts_ == Shortcuts::automatic && worthwhile);
  }
  Shortcuts shortcuts() const { return shortcuts_; }
  /// As Options::eigen_method.
  std::string_view eigen_method() const { return eigen_method_; }
  /// Copies of the context share it.
  Tally& tally() const { return shared_->tally; }

  /// Calls body(first, end) on ranges that cover 0 to count, on several threads if `work`, in entries read,
  /// is enough. The ranges depend on the thread count, so no sum may be carried from item to item. If bodies
  /// throw, the exception of the earliest range is passed on.
  template <class Body>
  void parallel_for(Count count, Count work, const Body& body) const {
    const bool is_shared = count >= 2 && takes_shortcut(work >= parallel_work);
    const int threads =
        is_shared ? shared_->workers.enlist(shortcuts_ == Shortcuts::always ? Workers::work_to_start : work)
                  : 1;
    if (threads == 1) return body(Count{0}, count);
    run_ranges(count, threads * ranges_a_thread, &body, [](const void* closure, Count first, Count end) {
      (*static_cast<const Body*>(closure))(first, end);
    });
  }

  /// Calls body(first, count) for each block of `block_size` items.
  template <class Body>
  void for_each_block(Index size, Index block_size, Count work, const Body& body) const {
    parallel_for((Count{size} + block_size - 1) / block_size, work, [&](Count first, Count end) {
      for (Count start = first * block_size; start < end * block_size; start += block_size)
        body(static_cast<Index>(start), static_cast<Index>(std::min<Count>(block_size, size - start)));
    });
  }

  /// The same for a body that returns nothing, or a result with a method merge(). The results are merged in
  /// the order of the blocks, so their sums have the same bits on any number of threads.
  template <class Body>
  auto reduce(Index size, Index block_size, Count work, const Body& body) const {
    using Part = decltype(body(size, size));
    if constexpr (std::is_void_v<Part>) {
      for_each_block(size, block_size, work, body);
    } else {
      if (size <= block_size) return body(0, size);
      std::vector<Part> parts((size - 1) / block_size + 1);
      for_each_block(size, block_size, work,
                     [&](Index first, Index count) { parts[first / block_size] = body(first, count); });
      for (std::size_t at = 1; at < parts.size(); ++at) parts.front().merge(parts[at]);
      return Part(parts.front());
    }
  }

 private:
  /// Waking the threads takes as long as reading about a tenth of this many entries.
  static constexpr Count parallel_work = 60'000;
  /// Several even out items of different sizes, and cores of different speeds.
  static constexpr Count ranges_a_thread = 16;

  struct Shared {
    explicit Shared(const Options& options) : workers(options.threads, options.poll) {}

    Tally tally;
    Workers workers;
    std::atomic<double> grace_begun = -1;
  };

  void run_ranges(Count count, Count most_ranges, const void* closure,
                  void (*call)(const void*, Count, Count)) const;

  std::chrono::steady_clock::time_point start_;
  std::optional<double> time_limit_;
  const std::atomic<bool>* cancel_;
  bool has_grace_ = false;
  Shortcuts shortcuts_;
  std::string eigen_method_;
  std::shared_ptr<Shared> shared_;
};

/// Lets a long step end by Interrupted. One made without a context never does.
class Limits {
 public:
  Limits() = default;
  explicit Limits(const Context& context) : context_(&context) {}

  bool interrupted() const { return context_ != nullptr && context_->interrupted(); }
  void check() const {
    if (interrupted()) throw Interrupted();
  }
  /// For an inner loop: counts its work, in entries read, and looks at the clock only after much of it. So a
  /// small problem gets its whole answer under any limit.
  void spend(Count work) {
    if ((spent_ += work) < work_between_checks) return;
    spent_ = 0;
    check();
  }

 private:
  static constexpr Count work_between_checks = 1 << 18;

  const Context* context_ = nullptr;
  Count spent_ = 0;
};

/// Whether upper − lower ≤ tolerance · upper holds exactly. It errs towards no.
bool bounds_meet(double lower, double upper, double tolerance);

}  // namespace perron::fast
