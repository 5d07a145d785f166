#pragma once

#include <vector>

#include "theory/ecology/life_table.hpp"
#include "theory/stores/induction.hpp"

namespace biphase {

/// One life at one age. Death by the hazard is not drawn, but kept as a weight.
struct Follower {
  double weight = 0;
  double alive = 1;
  bool is_mature = false;
};

/// The means of one age, over those alive.
struct FollowedAge {
  Cohort cohort{};
  double length = 0;
  double weight = 0;
  double gonads = 0;
  double growth = 0;
  Choices choices{};
  std::vector<Follower> lives{};
};

struct Followed {
  std::vector<FollowedAge> ages{};  ///< From 0, until next to none are left.
  double fitness = 0;
  double fitness_se = 0;             ///< From drawing only so many lives.
  double first_spawning_length = 0;  ///< The mean of those that live to spawn.
  double skipping = 0;
  double starved = 0;
  double heaviest = 0;
  std::vector<Range> chosen{};  ///< The least and the most of each choice.
  bool outlive_grid = false;
  Landings taken{};
};

/// Lives that keep to a policy, in a `world` whose hazards may be other than those it was made for.
/// Where there is chance, they are at most `count`, and always the same ones.
[[nodiscard]] Followed follow_policy(const Induction& policy, const StepwiseModel& world,
                                     std::size_t count, int least_years = 0);

/// What animals of some lengths and stores do in the last step of the year that ends at this age.
[[nodiscard]] std::vector<PolicyPoint> map_policy(const Induction& policy, int age, Range lengths);

}  // namespace biphase
