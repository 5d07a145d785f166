#include "support/progress.hpp"

#include <utility>

#include "support/parallel.hpp"

namespace biphase {
namespace {

using Watcher = const std::function<void(double)>*;
thread_local Watcher current_watcher = nullptr;

void with_watcher(Watcher watcher, const std::function<void()>& work) {
  struct Restorer {
    Watcher before;
    ~Restorer() { current_watcher = before; }
  } const restorer{std::exchange(current_watcher, watcher)};
  work();
}

}  // namespace

void watching_progress(const std::function<void(double)>& watcher,
                       const std::function<void()>& work) {
  with_watcher(&watcher, [&] { with_threads(1, work); });
}

void main_loop(std::size_t count, const std::function<void(std::size_t)>& work) {
  const Watcher watcher = current_watcher;
  if (watcher == nullptr || count == 1) return parallel_for(count, work);
  with_watcher(nullptr, [&] {
    for (std::size_t i = 0; i < count; ++i) {
      work(i);
      (*watcher)(static_cast<double>(i + 1) / static_cast<double>(count));
    }
  });
}

}  // namespace biphase
