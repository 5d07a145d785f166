#include "support/parallel.hpp"

#include <algorithm>
#include <exception>
#include <mutex>

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_pipeline.h>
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

void stream_in_order(std::size_t count, const std::function<std::string(std::size_t)>& make,
                     const std::function<void(std::size_t, const std::string&)>& take) {
  std::size_t started = 0;
  std::size_t taken = 0;
  const auto next = [&](tbb::flow_control& flow) {
    if (started == count) flow.stop();
    return started++;
  };
  tbb::parallel_pipeline(
      8 * static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()),
      tbb::make_filter<void, std::size_t>(tbb::filter_mode::serial_in_order, next) &
          tbb::make_filter<std::size_t, std::string>(tbb::filter_mode::parallel, make) &
          tbb::make_filter<std::string, void>(
              tbb::filter_mode::serial_in_order,
              [&](const std::string& text) { take(taken++, text); }));
}

void with_threads(int threads, const std::function<void()>& work) {
  require_within("threads", threads, {0, kInfinity});
  if (threads == 0) return work();
  tbb::task_arena(std::min(threads, tbb::info::default_concurrency())).execute(work);
}

}  // namespace biphase
