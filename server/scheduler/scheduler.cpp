#include "server/scheduler/scheduler.hpp"

#include <sys/resource.h>

#include <array>
#include <asio/executor_work_guard.hpp>
#include <asio/io_context.hpp>
#include <asio/post.hpp>
#include <asio/thread_pool.hpp>
#include <deque>
#include <mutex>
#include <optional>
#include <utility>

#include "analysis/base/id.hpp"

namespace lookahead {
namespace {

/// By lane. More than one, so that one huge document or one client does not hold up the others.
constexpr auto lane_threads = std::to_array<std::size_t>({2, 2, 2, 2, 3, 1});
static_assert(lane_threads.size() == index_of(Lane::Cleanup) + 1);

void yield_to_other_threads() {
#ifdef __linux__
  // Only here is niceness a matter of one thread.
  setpriority(PRIO_PROCESS, 0, 10);
#endif
}

void run_unless_cancelled(const Scheduler::Task& task) {
  try {
    task();
  } catch (const Cancelled&) {
    // Whoever cancelled it has answered for it.
  }
}

}  // namespace

struct Scheduler::State {
  struct LaneState {
    std::optional<asio::thread_pool> pool;  ///< Started by its first task.
    std::deque<Task> waiting;
  };

  Task take(Lane lane) {
    const std::lock_guard lock(mutex);
    std::deque<Task>& waiting = lanes[index_of(lane)].waiting;
    if (waiting.empty()) return nullptr;
    Task task = std::move(waiting.front());
    waiting.pop_front();
    return task;
  }

  Threads threads = Threads::None;
  std::mutex mutex;
  bool is_closing = false;
  asio::io_context loop;
  std::array<LaneState, lane_threads.size()> lanes;
};

Scheduler::Scheduler(Threads threads) : state_(std::make_unique<State>()) {
  state_->threads = threads;
}

Scheduler::~Scheduler() {
  {
    const std::lock_guard lock(state_->mutex);
    state_->is_closing = true;
  }
  // What a task holds may post as it dies, so all tasks go while the state is whole.
  for (const Lane lane : IdRange<Lane>(0, lane_threads.size())) {
    while (state_->take(lane)) continue;
  }
  for (State::LaneState& lane : state_->lanes) lane.pool.reset();
  state_->loop.restart();
  state_->loop.poll();
}

void Scheduler::post(Lane lane, Task task) {
  const std::lock_guard lock(state_->mutex);
  if (state_->is_closing) return;
  State::LaneState& own = state_->lanes[index_of(lane)];
  own.waiting.push_back(std::move(task));
  if (state_->threads == Threads::None) return;
  if (!own.pool) own.pool.emplace(lane_threads[index_of(lane)]);
  asio::post(*own.pool, [state = state_.get(), lane, busy = asio::make_work_guard(state_->loop)] {
    if (lane == Lane::Search) yield_to_other_threads();
    if (const Task next = state->take(lane)) run_unless_cancelled(next);
  });
}

void Scheduler::deliver(Cancellation wanted, Task task) {
  asio::post(state_->loop, [wanted = std::move(wanted), task = std::move(task)] {
    if (!wanted.cancelled()) task();
  });
}

void Scheduler::run_until_idle() {
  state_->loop.restart();
  state_->loop.run();
  if (state_->threads == Threads::Pools) return;
  for (std::size_t lane = 0; lane < lane_threads.size();) {
    lane = run_one(id_at<Lane>(lane)) ? 0 : lane + 1;
  }
}

bool Scheduler::run_one(Lane lane) {
  Task task = state_->take(lane);
  if (!task) return false;
  run_unless_cancelled(std::exchange(task, nullptr));
  state_->loop.restart();
  state_->loop.poll();
  return true;
}

asio::io_context& Scheduler::loop() { return state_->loop; }

struct LatestTask::Slot : std::enable_shared_from_this<Slot> {
  Slot(Scheduler& owner, Lane own_lane) : scheduler(owner), lane(own_lane) {}

  void post() {
    scheduler.post(lane, [self = shared_from_this()] { self->run(); });
  }

  void run() {
    std::unique_lock lock(mutex);
    Task task = std::exchange(waiting, nullptr);
    const Cancellation own_stop = stop;
    lock.unlock();
    if (task) run_unless_cancelled([&] { std::exchange(task, nullptr)(own_stop); });
    lock.lock();
    is_posted = waiting != nullptr;
    if (is_posted) post();
  }

  Scheduler& scheduler;
  Lane lane;
  std::mutex mutex;
  Task waiting;
  Cancellation stop;  ///< Of the newest task.
  bool is_posted = false;
};

LatestTask::LatestTask(Scheduler& scheduler, Lane lane)
    : slot_(std::make_shared<Slot>(scheduler, lane)) {}

void LatestTask::replace(Task task) {
  const std::lock_guard lock(slot_->mutex);
  std::exchange(slot_->stop, Cancellation::make()).cancel();
  slot_->waiting.swap(task);
  if (slot_->waiting && !std::exchange(slot_->is_posted, true)) slot_->post();
}

void LatestTask::cancel() { replace(nullptr); }

}  // namespace lookahead
