#include "monitor.h"

#include <algorithm>
#include <cfenv>
#include <exception>
#include <future>
#include <system_error>
#include <utility>
#include <vector>

namespace bj {
namespace {

// Starting and joining a thread costs about as much as this many multiply-adds.
constexpr double kThreadCost = 4e6;

}  // namespace

Monitor::Monitor(Poll poll, int threads) : poll_(std::move(poll)), threads_(std::max(1, threads)) {}

void Monitor::check() {
  if (cancelled_) throw Cancelled();
  if (!poll_ || std::this_thread::get_id() != owner_) return;
  const Clock::time_point now = Clock::now();
  if (now - polled_ < kPollInterval) return;
  polled_ = now;
  try {
    poll_({std::chrono::duration<double>(now - started_).count(), done_, total_});
  } catch (...) {
    interruption_ = std::current_exception();
    throw;
  }
}

void Monitor::for_each(Index count, double cost, const std::function<void(Index, int)>& task) {
  if (looping_.exchange(true)) {
    for (Index item = 0; item < count; ++item) task(item, 0);
    return;
  }
  total_ += count;
  const double repaid = std::min({real(threads_), real(count), cost * real(count) / kThreadCost});
  share(count, std::max(1, static_cast<int>(repaid)), task);
}

void Monitor::share(Index count, int workers, const std::function<void(Index, int)>& task) {
  std::atomic<Index> next{0};
  std::exception_ptr failure;
  const auto work = [&](int worker) {
    for (Index item = next++; item < count; item = next++) {
      check();
      task(item, worker);
      ++done_;
    }
  };
  // The first failure is kept, and cancels the other threads at their next check.
  const auto guard = [&](const std::function<void()>& step) {
    try {
      step();
    } catch (...) {
      if (!cancelled_.exchange(true)) failure = std::current_exception();
    }
  };
  // Windows starts a thread with its default precision and rounding, which would change the results.
  std::fenv_t callers{};
  if (workers > 1) std::fegetenv(&callers);
  const auto help = [&](int worker) {
    std::fesetenv(&callers);
    guard([&] { work(worker); });
  };
  std::vector<std::future<void>> helpers;
  try {
    for (int worker = 1; worker < workers; ++worker) {
      helpers.push_back(std::async(std::launch::async, help, worker));
    }
  } catch (const std::system_error&) {
    // The system has no thread to spare, so those already running take all the items.
  }
  guard([&] { work(0); });
  for (const std::future<void>& helper : helpers) {
    while (helper.wait_for(kPollInterval) != std::future_status::ready) guard([&] { check(); });
  }
  looping_ = false;
  cancelled_ = false;
  // A caller may go on after a task has failed, but not after an interrupt that came at the same time.
  if (interruption_) std::rethrow_exception(std::exchange(interruption_, nullptr));
  if (failure) std::rethrow_exception(failure);
}

}  // namespace bj
