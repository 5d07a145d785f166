#include "support/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>
#include <vector>

#ifdef __linux__
#include <pthread.h>
#include <sched.h>
#endif

#include "support/level.hpp"
#include "support/range.hpp"

namespace biphase {
namespace {

std::size_t usable_cores() {
#ifdef __linux__
  // A cluster's scheduler may have given this process only some of the cores.
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0)
    return static_cast<std::size_t>(CPU_COUNT(&cores));
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

// Linux can leave a new thread queued behind its maker for some milliseconds, which is the whole
// of a short job. This moves it to another core, and then frees it again.
void start_on_another_core([[maybe_unused]] std::thread& thread) {
#if defined(__linux__) && defined(__GLIBC__)
  cpu_set_t all;
  const int own = sched_getcpu();
  if (own < 0 || sched_getaffinity(0, sizeof all, &all) != 0) return;
  cpu_set_t others = all;
  CPU_CLR(static_cast<std::size_t>(own), &others);
  if (pthread_setaffinity_np(thread.native_handle(), sizeof others, &others) == 0)
    (void)pthread_setaffinity_np(thread.native_handle(), sizeof all, &all);
#endif
}

// One call of parallel_for. Its indices are handed out in rising order.
struct Loop {
  const std::function<void(std::size_t)>& work;
  std::size_t count;
  const Loop* outer;
  std::atomic<std::size_t> next = 0;
  std::size_t guests = 0;  // The threads at work on it, besides its caller.
  std::size_t first_failure = count;
  std::exception_ptr error{};
  Level level = current_level();

  [[nodiscard]] bool is_inside(const Loop* other) const {
    return outer == other || (outer != nullptr && outer->is_inside(other));
  }
};

class Team;
thread_local Team* current_team = nullptr;
thread_local const Loop* current_loop = nullptr;

// The threads that an outermost call shares with every loop nested in it. They start when there is
// work for them and end with that call, so a host such as R may fork, or unload the library.
class Team {
 public:
  explicit Team(std::size_t size)
      : size_(size),
        team_before_(std::exchange(current_team, this)),
        loop_before_(std::exchange(current_loop, nullptr)) {}

  ~Team() {
    {
      const std::lock_guard lock(guard_);
      finished_ = true;
      announce();
    }
    for (std::thread& thread : threads_) thread.join();
    current_team = team_before_;
    current_loop = loop_before_;
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  void run(Loop& loop) {
    std::unique_lock lock(guard_);
    open_.push_back(&loop);
    start_threads(loop.count - 1);
    announce();
    work_on(loop, lock);
    std::erase(open_, &loop);
    // Work from outside the loop might need a lock that this thread holds, so it is left alone.
    while (loop.guests > 0) help_or_wait(&loop, lock);
  }

 private:
  void start_threads(std::size_t wanted) {
    try {
      for (; wanted > 0 && threads_.size() + 1 < size_; --wanted) {
        threads_.emplace_back([this] {
          current_team = this;
          std::unique_lock lock(guard_);
          while (!finished_) help_or_wait(nullptr, lock);
        });
        start_on_another_core(threads_.back());
      }
    } catch (const std::exception&) {
      // Where the system refuses a thread, the others do its share.
    }
  }

  void announce() {
    ++changes_;
    changed_.notify_all();
  }

  void work_on(Loop& loop, std::unique_lock<std::mutex>& lock) {
    lock.unlock();
    const LevelScope level(loop.level);
    const Loop* const before = std::exchange(current_loop, &loop);
    for (std::size_t i = loop.next++; i < loop.count; i = loop.next++) {
      try {
        loop.work(i);
      } catch (...) {
        loop.next = loop.count;  // Every lower index has already been handed out.
        const std::lock_guard failing(guard_);
        if (i < loop.first_failure) loop.error = std::current_exception();
        loop.first_failure = std::min(loop.first_failure, i);
      }
    }
    current_loop = before;
    lock.lock();
  }

  void help_or_wait(const Loop* within, std::unique_lock<std::mutex>& lock) {
    const auto found = std::find_if(open_.begin(), open_.end(), [within](const Loop* loop) {
      return loop->next < loop->count && loop->is_inside(within);
    });
    if (found == open_.end()) return wait_for_change(lock);
    Loop& loop = **found;
    ++loop.guests;
    work_on(loop, lock);
    if (--loop.guests == 0) announce();
  }

  void wait_for_change(std::unique_lock<std::mutex>& lock) {
    const std::size_t seen = changes_;
    lock.unlock();
    // The next loop often comes sooner than a sleeping thread could wake.
    const auto until = std::chrono::steady_clock::now() + std::chrono::microseconds(200);
    while (changes_ == seen && std::chrono::steady_clock::now() < until) std::this_thread::yield();
    lock.lock();
    changed_.wait(lock, [&] { return changes_ != seen; });
  }

  std::size_t size_;
  Team* team_before_;
  const Loop* loop_before_;
  std::mutex guard_;
  std::condition_variable changed_;
  std::atomic<std::size_t> changes_ = 0;
  std::vector<Loop*> open_;
  std::vector<std::thread> threads_;
  bool finished_ = false;
};

}  // namespace

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
  if (current_team == nullptr) return with_threads(0, [&] { parallel_for(count, work); });
  if (count <= 1 || current_team->size() == 1) {
    for (std::size_t i = 0; i < count; ++i) work(i);
    return;
  }
  Loop loop{.work = work, .count = count, .outer = current_loop};
  current_team->run(loop);
  if (loop.error) std::rethrow_exception(loop.error);
}

void stream_in_order(std::size_t count, const std::function<std::string(std::size_t)>& make,
                     const std::function<void(std::size_t, const std::string&)>& take) {
  std::vector<std::optional<std::string>> ready(8 * usable_cores());
  std::mutex guard;
  std::condition_variable moved;
  std::size_t taken = 0;
  bool failed = false;
  const auto make_and_hand_on = [&](std::size_t i) {
    std::unique_lock lock(guard);
    const auto has_room = [&] { return i < taken + ready.size(); };
    moved.wait(lock, [&] { return failed || has_room(); });
    if (!has_room()) return;
    lock.unlock();
    std::string text = make(i);
    lock.lock();
    ready[i % ready.size()] = std::move(text);
    // Whoever makes the text that is due also hands on those that wait behind it.
    for (; i == taken && ready[i % ready.size()]; ++i) {
      text = *std::exchange(ready[i % ready.size()], std::nullopt);
      lock.unlock();
      take(i, text);
      lock.lock();
      ++taken;
      moved.notify_all();
    }
  };
  parallel_for(count, [&](std::size_t i) {
    try {
      make_and_hand_on(i);
    } catch (...) {
      const std::lock_guard lock(guard);
      failed = true;
      moved.notify_all();
      throw;
    }
  });
}

void with_threads(int threads, const std::function<void()>& work) {
  require_within("threads", threads, {0, kInfinity});
  if (threads == 0 && current_team != nullptr) return work();
  const std::size_t cores = usable_cores();
  Team team(threads == 0 ? cores : std::min(static_cast<std::size_t>(threads), cores));
  work();
}

}  // namespace biphase
