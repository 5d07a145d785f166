#pragma once

#include <array>

#include "biphase/analysis/sweep.hpp"
#include "support/range.hpp"

namespace biphase {

/// One rate of fishing, with one value of a limit or of the gear.
struct FishingRule {
  double fishing = 0;
  double size = 0;
  Harvest harvest{kNaN, kNaN};
};

struct BestRules {
  std::optional<FishingRule> greatest{};  ///< The greatest yield,
  std::optional<FishingRule> safe{};      ///< and the greatest that keeps the target of spawning.
};

/// Every rule of a sweep, for one model at one natural mortality.
struct YieldMap {
  std::string model{};
  std::optional<double> mortality{};                ///< Where it is an end of the fitted interval.
  std::array<std::vector<FishingRule>, 2> rules{};  ///< Unchanged, and then adapted.
  std::array<BestRules, 2> best{};
};

struct YieldMaps {
  SolveOptions options{};
  std::string size_parameter{};
  std::vector<YieldMap> maps{};
};

/// Absent unless only fishing and one length of the fishery vary. Long ranges are thinned.
[[nodiscard]] std::optional<YieldMaps> map_yield(const SolveOptions& base, std::vector<Axis> axes);

/// Keeps at most this many values, with both ends.
void thin(Axis& axis, std::size_t most);

}  // namespace biphase
