#include "support/parallel.hpp"

#include <chrono>
#include <mutex>
#include <set>
#include <thread>

#include "harness/checks.hpp"

using namespace biphase;

namespace {

void dawdle(std::size_t microseconds) {
  std::this_thread::sleep_for(std::chrono::microseconds(microseconds));
}

}  // namespace

TEST_CASE("nested loops do each piece once, on no more threads than allowed", "[support]") {
  for (const int limit : {0, 1, 2, 1000}) {
    std::mutex guard;
    std::set<std::thread::id> threads;
    std::vector<int> visits(125);
    const auto visit = [&](std::size_t piece) {
      dawdle(50);
      const std::lock_guard lock(guard);
      threads.insert(std::this_thread::get_id());
      ++visits[piece];
    };
    with_threads(limit, [&] {
      parallel_for(5, [&](std::size_t i) {
        parallel_for(5, [&](std::size_t j) {
          parallel_for(5, [&](std::size_t k) { visit(25 * i + 5 * j + k); });
        });
      });
    });
    CHECK(visits == std::vector<int>(125, 1));
    CHECK(threads.size() <= std::thread::hardware_concurrency());
    if (limit > 0) CHECK(std::ssize(threads) <= limit);
  }
}

TEST_CASE("a loop may run under a lock that the loop around it takes too", "[support]") {
  std::mutex shared;
  int finished = 0;
  parallel_for(40, [&](std::size_t /*outer*/) {
    const std::lock_guard lock(shared);
    parallel_for(4, [](std::size_t i) { dawdle(100 * i); });
    ++finished;
  });
  CHECK(finished == 40);
}

TEST_CASE("the error of the lowest index arrives, though it is thrown last", "[support]") {
  const auto fail = [](std::size_t i) {
    if (i == 3) dawdle(20000);
    if (i >= 3) throw InputError(std::to_string(i), "");
  };
  CHECK(error_of([&] { parallel_for(50, fail); }).code == "3");
}

TEST_CASE("a stream keeps its order, and stops at an error on either side", "[support]") {
  constexpr std::size_t kTexts = 2000;
  for (const std::string failing : {"none", "make", "take"}) {
    const auto pass = [&](const char* side, std::size_t i) {
      if (i % 500 == 0) dawdle(5000);
      if (side == failing && i == 1000) throw InputError(side, "");
    };
    const auto make = [&](std::size_t i) {
      pass("make", i);
      return std::to_string(i);
    };
    std::size_t in_order = 0;
    const auto take = [&](std::size_t i, const std::string& text) {
      pass("take", i);
      if (i == in_order && text == std::to_string(i)) ++in_order;
    };
    CHECK(error_of([&] { stream_in_order(kTexts, make, take); }).code == failing);
    CHECK(in_order == (failing == "none" ? kTexts : 1000));
  }
}
