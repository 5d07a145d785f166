#include "support/interruption.hpp"

#include <atomic>

namespace biphase {
namespace {

std::atomic<bool> interruption_flag = false;

}  // namespace

void set_interrupted(bool interrupted) { interruption_flag = interrupted; }

void stop_if_interrupted() {
  if (interruption_flag.load(std::memory_order_relaxed)) throw Interrupted{};
}

}  // namespace biphase
