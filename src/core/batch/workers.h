// Threads that work through a queue of tasks, while the thread that owns them reads and presents other
// series.
#pragma once

#include <condition_variable>
#include <deque>
#include <exception>
#include <memory>
#include <mutex>

#include "../base/monitor.h"

namespace bj {

// Only the thread that made it may use it. Each task runs on one thread, so its result does not depend on
// their number. The destructor stops the tasks that are under way, and waits for that.
class Workers {
 public:
  struct Task {
    std::function<void(Monitor&)> work;
    bool done = false;
    std::exception_ptr failure{};
  };

  // The owner counts as one of the `threads`.
  explicit Workers(int threads);
  ~Workers();
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;

  std::shared_ptr<Task> start(std::function<void(Monitor&)> work);

  // Returns when the task is done, or throws what it threw. The owner takes on waiting tasks meanwhile, and
  // checks its `monitor`.
  void finish(const Task& task, Monitor& monitor);

 private:
  struct Stopped {};

  void serve();
  void run_next(std::unique_lock<std::mutex>& lock, const Monitor::Poll& poll);

  std::mutex mutex_;
  std::condition_variable started_, finished_;
  std::deque<std::shared_ptr<Task>> waiting_;
  std::atomic<bool> stopping_{false};
  std::vector<std::thread> helpers_;
};

}  // namespace bj
