#pragma once

#include <string>
#include <utility>

namespace biphase {

// The level of the intervals that this work is to give: see with_level.

inline constexpr double kUsualLevel = 0.95;

struct Level {
  double share = kUsualLevel;
  double lower_tail = 0.025;
  double upper_tail = 0.975;
  double z = 1.959963984540054;              ///< Of a standard normal.
  double profile_rise = 1.9207294103470620;  ///< How far an NLL may rise: half of z squared.
};

/// Each thread has its own, which parallel_for hands on.
[[nodiscard]] Level& current_level();

/// Sets this thread's level for as long as it lasts.
class LevelScope {
 public:
  explicit LevelScope(const Level& level) : before_(std::exchange(current_level(), level)) {}
  LevelScope(const LevelScope&) = delete;
  LevelScope& operator=(const LevelScope&) = delete;
  ~LevelScope() { current_level() = before_; }

 private:
  Level before_;
};

/// As in "95%".
[[nodiscard]] std::string level_text(double level = current_level().share);

}  // namespace biphase
