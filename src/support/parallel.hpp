#pragma once

#include <cstddef>
#include <functional>

namespace biphase {

/// Calls `work(i)` for each i below `count`, on any number of threads. If calls throw, the
/// exception of the lowest i is the one that arrives, so that errors too are reproducible.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work);

/// Runs `work` with at most `threads` threads; 0 means one for each core.
void with_threads(int threads, const std::function<void()>& work);

}  // namespace biphase
