#include "theory/ecology/optimum.hpp"

#include <algorithm>
#include <cmath>

#include "support/notices.hpp"
#include "support/solvers.hpp"
#include "theory/allometry.hpp"
#include "theory/ecology/bellman.hpp"
#include "theory/ecology/fixed_share_search.hpp"
#include "theory/ecology/general_recursion.hpp"
#include "theory/fgo.hpp"
#include "theory/vgo.hpp"

namespace biphase {
namespace {

Life allometric_life(Conditions conditions, double survival, const Goal& goal) {
  conditions.survival = survival;
  return life_of(
      [&](int max_age) {
        return goal.fixed_share ? fgo_strategy(conditions, max_age, goal.last_juvenile_age)
                                : vgo_strategy(conditions, max_age);
      },
      conditions.h);
}

void require_supported_survival(const Environment& environment, const Path& path) {
  const Hazards& hazards = environment.hazards();
  if (hazards.exponent == 0) return;
  const double length = environment.body().length(path.back());
  if (std::exp(-hazards.natural * std::pow(length / hazards.reference_length, -hazards.exponent)) <=
      kSurvivalRange.upper)
    return;
  refuse("out_of_range",
         "Mortality falls so fast with size that the best life grows on until survival passes {}, "
         "and perhaps for ever. Give a smaller --mortality-exponent, or a higher mortality.",
         kSurvivalRange.upper);
}

}  // namespace

Life life_of(const std::function<Strategy(int)>& listed_to, double h) {
  const auto longest = static_cast<int>(kAgeRange.upper);
  Strategy strategy = listed_to(200);
  for (int max_age = 200; max_age < longest &&
                          strategy.v_inf - strategy.trajectory.back().v > 1e-13 * strategy.v_inf;) {
    max_age = std::min(3 * max_age, longest);
    strategy = listed_to(max_age);
  }
  Life life{.g_prime = strategy.g_prime, .v_c = strategy.v_c};
  for (const Year& year : strategy.trajectory) life.path.push_back(year.v / h);
  return life;
}

Life best_life(const Environment& environment, const Goal& goal) {
  const auto survival = environment.max_g_prime() || goal.force_bellman
                            ? std::nullopt
                            : environment.constant_survival();
  if (survival && goal.allometry) return allometric_life(*goal.allometry, *survival, goal);
  Life life;
  if (goal.fixed_share) {
    life = search_fixed_share(environment, goal);
  } else if (survival && environment.body().diminishing_returns &&
             std::isfinite(environment.body().final_state(*survival))) {
    life.path = solve_by_recursion(environment.body(), *survival);
  } else {
    life = solve_bellman(environment, goal);
  }
  require_supported_survival(environment, life.path);
  return life;
}

Milestones milestones_of(const Environment& environment, const Path& path) {
  const Strategy life = environment.strategy(
      path, std::min(static_cast<int>(path.size()), static_cast<int>(kAgeRange.upper)));
  const Year& spawner = life.trajectory.at(static_cast<std::size_t>(life.first_spawning_age));
  return {life.last_juvenile_age, life.first_spawning_age, spawner.length.value_or(0),
          life.trajectory.back().length.value_or(0)};
}

Shift shift_between(const Environment& before, const Path& old, const Environment& after,
                    const Path& best) {
  return {
      .before = milestones_of(before, old),
      .after = milestones_of(after, best),
      .fitness_before = std::exp(before.log_fitness(old)),
      .fitness_unchanged = std::exp(after.log_fitness(old)),
      .fitness_lost = std::max(0.0, -std::expm1(after.log_fitness(old) - after.log_fitness(best)))};
}

double intrinsic_rate(const Environment& environment, const Path& path, double log_daughters) {
  // A population cannot shrink faster than its oldest animals die.
  const When last(environment.settled_age(), path.when(path.size()).choices);
  const double oldest =
      environment.mortality(last, path.back()) + environment.spawning(last, 1, path.back()).cost;
  const auto log_R0 = [&](double r) {
    return std::clamp(environment.discounted(r).log_fitness(path) + log_daughters, -1e4, 1e4);
  };
  return find_falling_root(log_R0, 0, 0.05, -std::min(oldest * (1 - 1e-9), 500.0), 500);
}

// The optimum of an environment discounted by any life's r has a higher r, unless it is the best.
Life fastest_life(const Environment& environment, const Goal& goal, double log_daughters) {
  // Near the r at which the safest animals die, lives grow without end.
  const Range range{std::min(0.0, 0.002 - environment.least_mortality()), 20};
  const auto r_of = [&](const Life& life) {
    return intrinsic_rate(environment, life.path, log_daughters);
  };
  double r = 0;
  bool is_attained = false;
  for (int round = 0; round < 100; ++round) {
    Life life = best_life(environment.discounted(r), goal);
    const double own = r_of(life);
    if (std::abs(own - r) < (goal.rough ? 1e-5 : 1e-13) || (own < r && is_attained)) return life;
    if (own > range.upper || (own < r && r == range.lower)) {
      refuse("out_of_range",
             "With these constants r is {} {:.3g}, which is outside the supported range. Check "
             "--offspring-survival and --egg-weight.",
             own > 0 ? "above" : "below", own > 0 ? range.upper : range.lower);
    }
    // Long lives are slow to solve, so that end is approached by steps.
    const double room = r - range.lower;
    r = std::max(own, range.lower + (room > 0.01 ? room / 4 : 0));
    is_attained = r == own;
  }
  throw std::runtime_error("The search for the largest r did not converge.");
}

}  // namespace biphase
