#pragma once

#include <functional>
#include <optional>

#include "theory/ecology/environment.hpp"

namespace biphase {

/// A life in some environment.
struct Life {
  Path path{};
  std::optional<double> g_prime{};
  std::optional<double> v_c{};
};

/// Which optimum is wanted, and what may be assumed in finding it.
struct Goal {
  bool fixed_share = false;
  std::optional<int> last_juvenile_age{};  ///< FixedValues FGO to this T.
  /// The conditions of an allometric body, which lets the exact solvers be used where they apply.
  std::optional<Conditions> allometry{};
  bool force_bellman = false;
};

/// VGO or FGO, by the quickest method that is right for this environment.
[[nodiscard]] Life best_life(const Environment& environment, const Goal& goal);

/// From the life `old` in one environment to the life `best` in another.
[[nodiscard]] Shift shift_between(const Environment& before, const Path& old,
                                  const Environment& after, const Path& best);

/// The same environment with another rate of fishing.
[[nodiscard]] Environment fished_at(const Environment& environment, double rate);

/// The same environment with a discount rate.
[[nodiscard]] Environment discounted(const Environment& environment, double r);

/// The r that solves the Euler-Lotka equation, where `log_R0` gives ln R0 in a discounted
/// environment. With the optimum of each such environment, it is the largest r that any strategy
/// has.
[[nodiscard]] double intrinsic_rate(const Environment& environment,
                                    const std::function<double(const Environment&)>& log_R0);

/// The whole life of a strategy that `listed_to(max_age)` gives.
[[nodiscard]] Life life_of(const std::function<Strategy(int)>& listed_to, double h);

}  // namespace biphase
