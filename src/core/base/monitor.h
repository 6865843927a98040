// How long work is interrupted, reports progress and is shared between threads.
#pragma once

#include <atomic>
#include <chrono>
#include <exception>
#include <functional>
#include <thread>

#include "types.h"

namespace bj {

class Monitor {
 public:
  struct Progress {
    double seconds;
    Index done, total;
  };
  // Runs only on the thread that made the monitor, and stops the work by throwing.
  using Poll = std::function<void(const Progress&)>;

  static constexpr std::chrono::milliseconds kPollInterval{50};

  explicit Monitor(Poll poll = nullptr, int threads = 1);

  // Cheap enough to call every few microseconds, from any thread.
  void check();

  // How many steps of `cost` multiply-adds may run between two checks.
  static Index steps_per_check(Index cost) { return 1 + 4000000 / (cost + 8); }

  // Runs task(item, worker) for items 0..count - 1, where worker < threads(). Threads live only for this
  // call, which keeps forked processes safe, and are used only if `cost` multiply-adds an item repay them.
  // A nested call runs on its caller's thread as worker 0.
  void for_each(Index count, double cost, const std::function<void(Index, int)>& task);

  int threads() const { return threads_; }

 private:
  using Clock = std::chrono::steady_clock;
  struct Cancelled {};

  void share(Index count, int workers, const std::function<void(Index, int)>& task);

  Poll poll_;
  int threads_;
  std::exception_ptr interruption_;  // what the poll threw
  std::thread::id owner_ = std::this_thread::get_id();
  Clock::time_point started_ = Clock::now();
  Clock::time_point polled_ = started_;
  std::atomic<bool> cancelled_{false};
  std::atomic<bool> looping_{false};
  std::atomic<Index> done_{0};
  std::atomic<Index> total_{0};
};

// Checks a monitor from a loop whose steps are too short to read the clock each time.
class Pacer {
 public:
  Pacer(Monitor& monitor, Index cost) : monitor_(monitor), period_(Monitor::steps_per_check(cost)) {}

  void step() {
    if (++steps_ < period_) return;
    steps_ = 0;
    monitor_.check();
  }

 private:
  Monitor& monitor_;
  Index period_;
  Index steps_ = 0;
};

}  // namespace bj
