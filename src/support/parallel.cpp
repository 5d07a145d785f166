#include "support/parallel.hpp"

#include <algorithm>
#include <exception>
#include <mutex>

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include "support/range.hpp"

namespace biphase {

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
  if (count == 1) return work(0);
  std::mutex guard;
  std::exception_ptr error;
  std::size_t first_failure = count;
  tbb::parallel_for(std::size_t{0}, count, [&](std::size_t i) {
    try {
      work(i);
    } catch (...) {
      const std::lock_guard lock(guard);
      if (i < first_failure) error = std::current_exception();
      first_failure = std::min(first_failure, i);
    }
  });
  if (error) std::rethrow_exception(error);
}

void with_threads(int threads, const std::function<void()>& work) {
  require_within("threads", threads, {0, kInfinity});
  if (threads == 0) return work();
  tbb::task_arena(std::min(threads, tbb::info::default_concurrency())).execute(work);
}

}  // namespace biphase
