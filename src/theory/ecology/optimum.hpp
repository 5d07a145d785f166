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
  bool at_edge = false;         ///< Whether it would grow on beyond the sizes that were searched.
  std::optional<Path> rival{};  ///< Another peak that is nearly as good, if one was sought.
};

/// Which optimum is wanted, and what may be assumed in finding it.
struct Goal {
  bool fixed_share = false;
  std::optional<int> last_juvenile_age{};  ///< Holds FGO to this T.
  /// The conditions of an allometric body, which lets the exact solvers be used where they apply.
  std::optional<Conditions> allometry{};
  bool force_bellman = false;
  bool rough = false;  ///< To some four digits, for one of many trials.
  bool seeks_rival = false;
};

/// VGO or FGO, by the quickest method that is right for this environment.
[[nodiscard]] Life best_life(const Environment& environment, const Goal& goal);

[[nodiscard]] Milestones milestones_of(const Environment& environment, const Path& path);

/// From the life `old` in one environment to the life `best` in another.
[[nodiscard]] Shift shift_between(const Environment& before, const Path& old,
                                  const Environment& after, const Path& best);

/// The r that solves the Euler-Lotka equation for a life. `log_daughters` is ln (R0/fitness).
[[nodiscard]] double intrinsic_rate(const Environment& environment, const Path& path,
                                    double log_daughters);

/// The life with the largest such r.
[[nodiscard]] Life fastest_life(const Environment& environment, const Goal& goal,
                                double log_daughters);

/// The whole life of a strategy that `listed_to(max_age)` gives.
[[nodiscard]] Life life_of(const std::function<Strategy(int)>& listed_to, double h);

}  // namespace biphase
