#pragma once

#include <cstddef>
#include <functional>

namespace biphase {

/// Runs `work` on this thread alone, and tells `watcher` what share of it is done.
void watching_progress(const std::function<void(double)>& watcher,
                       const std::function<void()>& work);

/// A `parallel_for` that is most of its command's work. The outermost is the one that is watched.
void main_loop(std::size_t count, const std::function<void(std::size_t)>& work);

}  // namespace biphase
