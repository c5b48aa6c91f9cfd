#pragma once

#include <functional>
#include <memory>

#include "analysis/base/budget.hpp"

namespace asio {
class io_context;
}

namespace lookahead {

/// Each lane has threads of its own, so work never queues behind that of another lane.
enum class Lane {
  Quick,     ///< Requests that only look things up, such as hover.
  Analysis,  ///< From an edit to its diagnostics.
  Slow,      ///< Requests that try things out, such as code actions.
  Command,   ///< What the user asked for and will wait for.
  Search,    ///< Explanations. They yield the processor to everything else.
  Cleanup,   ///< Freeing what is no longer needed.
};

enum class Threads {
  Pools,
  None,  ///< Work runs only when asked, on the caller's thread, in an order that tests can rely on.
};

/// One message loop, which alone touches the state of sessions, and the lanes that work for it.
class Scheduler {
 public:
  /// Must not throw, except for `Cancelled`.
  using Task = std::function<void()>;

  explicit Scheduler(Threads threads);
  Scheduler(const Scheduler&) = delete;
  Scheduler& operator=(const Scheduler&) = delete;
  /// Waits for running tasks, and drops the others.
  ~Scheduler();

  /// From any thread.
  void post(Lane lane, Task task);
  /// Runs `task` on the loop, unless `wanted` has been cancelled by then. So an object that cancels
  /// its tokens when it dies on the loop may be used by the task.
  void deliver(Cancellation wanted, Task task);

  /// Makes the caller the loop until no task, input or timer is left.
  void run_until_idle();
  /// With no threads: runs the oldest task of a lane, and what it delivers. False if there is none.
  bool run_one(Lane lane);

  asio::io_context& loop();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Work of which only the newest request matters. A new one cancels the one that runs and replaces
/// the one that waits, so a burst is coalesced with no delay, and no two ever run together.
class LatestTask {
 public:
  using Task = std::function<void(const Cancellation& stop)>;

  LatestTask(Scheduler& scheduler, Lane lane);
  LatestTask(const LatestTask&) = delete;
  LatestTask& operator=(const LatestTask&) = delete;
  ~LatestTask() { cancel(); }

  void replace(Task task);
  void cancel();

 private:
  struct Slot;
  std::shared_ptr<Slot> slot_;
};

}  // namespace lookahead
