#include "workers.h"

#include <cfenv>
#include <system_error>
#include <utility>

namespace bj {

Workers::Workers(int threads) {
  // Windows starts a thread with its default precision and rounding, which would change the results.
  std::fenv_t owners{};
  std::fegetenv(&owners);
  helpers_.reserve(std::max(threads, 1));
  try {
    while (length(helpers_) + 1 < threads) {
      helpers_.emplace_back([this, owners] {
        std::fesetenv(&owners);
        serve();
      });
    }
  } catch (const std::system_error&) {
    // The system has no thread to spare, so those already running take all the tasks.
  }
}

Workers::~Workers() {
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    stopping_ = true;
  }
  started_.notify_all();
  for (std::thread& helper : helpers_) helper.join();
}

std::shared_ptr<Workers::Task> Workers::start(std::function<void(Monitor&)> work) {
  auto task = std::make_shared<Task>(Task{std::move(work)});
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    waiting_.push_back(task);
  }
  started_.notify_one();
  return task;
}

void Workers::finish(const Task& task, Monitor& monitor) {
  std::exception_ptr interruption;
  const Monitor::Poll poll = [&](const Monitor::Progress&) {
    try {
      monitor.check();
    } catch (...) {
      interruption = std::current_exception();
      throw;
    }
  };
  std::unique_lock<std::mutex> lock(mutex_);
  while (!task.done) {
    if (waiting_.empty()) {
      finished_.wait_for(lock, Monitor::kPollInterval);
    } else {
      run_next(lock, poll);
    }
    if (interruption) std::rethrow_exception(interruption);
    lock.unlock();
    monitor.check();
    lock.lock();
  }
  if (task.failure) std::rethrow_exception(task.failure);
}

void Workers::serve() {
  const Monitor::Poll poll = [this](const Monitor::Progress&) {
    if (stopping_) throw Stopped();
  };
  std::unique_lock<std::mutex> lock(mutex_);
  for (;;) {
    started_.wait(lock, [this] { return stopping_ || !waiting_.empty(); });
    if (stopping_) return;
    run_next(lock, poll);
    finished_.notify_one();
  }
}

// The lock is held before and after.
void Workers::run_next(std::unique_lock<std::mutex>& lock, const Monitor::Poll& poll) {
  const std::shared_ptr<Task> task = std::move(waiting_.front());
  waiting_.pop_front();
  lock.unlock();
  try {
    Monitor monitor(poll);
    std::exchange(task->work, nullptr)(monitor);
  } catch (...) {
    task->failure = std::current_exception();
  }
  lock.lock();
  task->done = true;
}

}  // namespace bj
