#pragma once

#include <functional>

namespace biphase {

/// Any net production, in weight per unit of time.
struct Production {
  std::function<double(double weight)> rate{};
  std::function<double(double weight)> slope{};  ///< d rate/d weight; by differences if left empty.
};

/// Survival through a year that an animal starts at this age and length. A row holds from its age
/// until the next age listed. Between the lengths of one age, survival is interpolated linearly.
struct SurvivalRow {
  int age = 0;
  double length = 0;
  double survival = 0;
};

struct Milestones {
  int last_juvenile_age = 0;
  int first_spawning_age = 0;
  double length_maturity = 0;  ///< At first spawning.
  double length_inf = 0;
};

/// How the best life changes when mortality does, and what it costs not to change.
struct Shift {
  Milestones before{};
  Milestones after{};
  double fitness_before = 0;     ///< Of the old strategy under the old mortality.
  double fitness_unchanged = 0;  ///< Of the old strategy under the new mortality.
  double fitness_lost = 0;       ///< By the old strategy, as a share of what the new optimum has.
};

}  // namespace biphase
