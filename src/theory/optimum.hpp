#pragma once

#include <functional>
#include <optional>

#include "theory/world.hpp"

namespace biphase {

/// A life in some world.
struct Life {
  Path path{};
  std::optional<double> g_prime{};
  std::optional<double> v_c{};
};

/// Which optimum is wanted, and what may be assumed in finding it.
struct Goal {
  bool fixed_share = false;
  std::optional<int> last_juvenile_age{};  ///< Holds FGO to this T.
  /// The conditions of an allometric body, which lets the exact solvers be used where they apply.
  std::optional<Conditions> allometry{};
  bool force_bellman = false;
};

/// VGO or FGO, by the quickest method that is right for this world.
[[nodiscard]] Life best_life(const World& world, const Goal& goal);

/// From the life `old` in one world to the life `best` in another.
[[nodiscard]] Shift shift_between(const World& before, const Path& old, const World& after,
                                  const Path& best);

/// The same world with a discount rate.
[[nodiscard]] World discounted(const World& world, double r);

/// The r that solves the Euler-Lotka equation, where `log_R0` gives ln R0 in a discounted world.
/// With the optimum of each such world, it is the largest r that any strategy has.
[[nodiscard]] double intrinsic_rate(const World& world,
                                    const std::function<double(const World&)>& log_R0);

/// The whole life of a strategy that `listed_to(max_age)` gives.
[[nodiscard]] Life life_of(const std::function<Strategy(int)>& listed_to, double h);

}  // namespace biphase
