#pragma once

#include <cstddef>
#include <functional>
#include <string>

namespace biphase {

/// Calls `work(i)` for each i below `count`, on any number of threads. If calls throw, the
/// exception of the lowest i is the one that arrives, so that errors too are reproducible.
/// Calls may be nested, and then share the same threads.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work);

/// Makes texts on any number of threads and hands them on in order, holding only a few at a time.
void stream_in_order(std::size_t count, const std::function<std::string(std::size_t)>& make,
                     const std::function<void(std::size_t, const std::string&)>& take);

/// Runs `work` with at most `threads` threads; 0 means one for each core.
void with_threads(int threads, const std::function<void()>& work);

}  // namespace biphase
