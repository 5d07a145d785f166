#pragma once

#include <array>

#include "analysis/scenarios/evolve.hpp"
#include "biphase/analysis/sweep.hpp"
#include "support/range.hpp"

namespace biphase {

/// One rate of fishing, with one value of a limit or of the gear.
struct FishingRule {
  double fishing = 0;
  double size = 0;
  Harvest harvest{kNaN, kNaN};

  /// The total, where there is a steepness.
  [[nodiscard]] double yield() const { return harvest.total_yield.value_or(harvest.yield); }
};

struct BestRules {
  std::optional<FishingRule> greatest{};  ///< The greatest yield,
  std::optional<FishingRule> safe{};      ///< and the greatest that keeps the target of spawning.
};

/// Every rule of a sweep, for one model at one natural mortality.
struct YieldMap {
  std::string model{};
  std::optional<double> mortality{};                ///< Where it is an end of the fitted interval.
  std::array<std::vector<FishingRule>, 2> rules{};  ///< Unchanged, and then adapted or evolved.
  std::array<BestRules, 2> best{};
};

struct YieldMaps {
  SolveOptions options{};
  std::string size_parameter{};  ///< Empty where the fishery has no length.
  std::vector<YieldMap> maps{};
  std::size_t rates = 0;  ///< How many values each has.
  std::size_t sizes = 0;
  std::optional<EvolveOptions> horizon{};  ///< With one, evolved stocks take the optimum's place.
  FishingRule paced{};                     ///< A best rule, and how fast it changes the stock.
  std::optional<Pace> pace{};
};

inline constexpr std::size_t kFewestForHeatMap = 5;

/// Absent unless only fishing and one length of the fishery vary. Long ranges are thinned. Without
/// `at_horizon`, both must have enough values for a heat map.
[[nodiscard]] std::optional<YieldMaps> map_yield(const SolveOptions& base, std::vector<Axis> axes,
                                                 const EvolveOptions& evolution, bool at_horizon);

/// Keeps at most this many values, with both ends.
void thin(Axis& axis, std::size_t most);

}  // namespace biphase
