#include "support/level.hpp"

#include <fmt/format.h>

namespace biphase {

Level& current_level() {
  thread_local Level level;
  return level;
}

std::string level_text(double level) { return fmt::format("{:g}%", 100 * level); }

}  // namespace biphase
