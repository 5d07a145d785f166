#include "analysis/scenarios/fishery_warnings.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "support/notices.hpp"

namespace biphase {
namespace {

// Why a life that ends at this length yields nothing.
Notice why_uncaught(const char* life, double length_inf, const SolveOptions& options) {
  const bool protects_the_small =
      options.protect_from && *options.protect_from <= options.size_limit.value_or(0);
  const double first_legal = protects_the_small
                                 ? std::max(*options.protect_to, options.size_limit.value_or(0))
                                 : options.size_limit.value_or(0);
  if (length_inf > first_legal * (1 + 1e-9)) {
    return {"slot_jumped",
            fmt::format("The {} life yields nothing, since it grows through the legal lengths "
                        "within a year, and fishing acts on the length at a year's start. Real "
                        "animals scatter in length, so some would be caught: give that scatter as "
                        "--cv, such as 0.1.",
                        life)};
  }
  if (length_inf < first_legal * (1 - 1e-6)) {
    return {"nothing_caught",
            fmt::format("The {} life yields nothing, since it ends at a length of {:.4g} and the "
                        "fishery starts at {:.4g}. Check that the limit is in the units of --h.",
                        life, length_inf, first_legal)};
  }
  return {"stops_at_limit",
          fmt::format("The {} life stops just where the fishery starts, and yields nothing. Real "
                      "animals scatter in length, so some would be caught: give that scatter as "
                      "--cv, such as 0.1.",
                      life)};
}

}  // namespace

void warn_about_fishery(const SolvedStrategy& solved, const SolveOptions& options,
                        std::vector<Notice>& warnings) {
  if (!solved.per_recruit || !(options.fishing > 0)) return;
  const auto warn = [&](const Notice& notice) {
    if (!has_code(warnings, notice.code)) warnings.push_back(notice);
  };
  const Harvest& unchanged = solved.per_recruit->unchanged;
  const std::optional<Harvest>& adapted = solved.per_recruit->adapted;
  const double length_inf = solved.length_inf.value_or(0);
  if (unchanged.yield == 0) {
    warn(why_uncaught("unchanged",
                      solved.unfished ? solved.unfished->before.length_inf : length_inf, options));
  } else if (adapted && adapted->yield == 0) {
    warn(why_uncaught("adapted", length_inf, options));
  }
  if (options.release_mortality > 0 && !options.selectivity_l50 && !options.selectivity_peak) {
    warn({"released_at_any_size",
          "With no gear given, animals of every size are caught and released, from age 0. Say "
          "which the gear takes, with --selectivity-l50 and --selectivity-l95."});
  }
  if (unchanged.recruits == 0) {
    warn({"stock_collapses",
          fmt::format("At this steepness the unchanged stock cannot replace itself: its spawning "
                      "potential ratio is {:.1f}%. Its total yield is 0.",
                      100 * unchanged.spr)});
  }
}

}  // namespace biphase
