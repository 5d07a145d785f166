#include "analysis/scenarios/fishery_warnings.hpp"

#include <algorithm>

#include "support/notices.hpp"
#include "theory/ecology/life_table.hpp"

namespace biphase {
namespace {

// Why a life that ends at this length yields nothing.
Notice why_uncaught(const char* subject, double length_inf, const SolveOptions& options) {
  double first_legal =
      std::max({options.size_limit.value_or(0), options.selectivity_l50.value_or(0),
                options.selectivity_peak.value_or(0) - 2 * options.selectivity_sd.value_or(0)});
  if (options.protect_from && *options.protect_from <= first_legal)
    first_legal = std::max(first_legal, options.protect_to.value());
  const bool has_slot = options.max_size || options.protect_from || options.selectivity_peak;
  if (options.biology.gear) {
    return notice_of(
        "nothing_caught",
        "{} yields next to nothing, since it keeps clear of what --gear and the limits take.",
        subject);
  }
  if (length_inf > first_legal * (1 + 1e-9) && !has_slot) {
    return notice_of("nothing_caught",
                     "{} yields next to nothing, since so few animals live to be caught.", subject);
  }
  if (length_inf > first_legal * (1 + 1e-9)) {
    return notice_of("slot_jumped",
                     "{} yields nothing, since it grows through the lengths that are taken "
                     "within a year, and fishing acts on the length at a year's start. Real "
                     "animals scatter in length, so some would be caught: give that scatter as "
                     "--cv, such as 0.1.",
                     subject);
  }
  if (length_inf < first_legal * (is_stepwise(options.biology) ? 0.9 : 1 - 1e-6)) {
    return notice_of("nothing_caught",
                     "{} yields nothing, since it ends at a length of {:.4g} and the "
                     "fishery starts at {:.4g}. Check that both are in the units of {}.",
                     subject, length_inf, first_legal,
                     options.biology.production ? "L"
                     : options.from             ? "the fit"
                                                : "--h");
  }
  return notice_of("stops_at_limit",
                   "{} stops just where the fishery starts, and yields nothing. Real "
                   "animals scatter in length, so some would be caught: give that scatter as "
                   "--cv, such as 0.1.",
                   subject);
}

}  // namespace

void warn_about_harvest(const char* subject, const Harvest& harvest, double length_inf,
                        const SolveOptions& options, std::vector<Notice>& warnings) {
  if (!(options.fishing > 0)) return;
  const auto warn = [&](const Notice& notice) {
    if (!has_code(warnings, notice.code)) warnings.push_back(notice);
  };
  if (harvest.caught < kNothingCaught) warn(why_uncaught(subject, length_inf, options));
  if (options.release_mortality > 0 && !options.selectivity_l50 && !options.selectivity_peak) {
    warn({"released_at_any_size",
          "With no gear given, animals of every size are caught and released, from age 0. Say "
          "which the gear takes, with --selectivity-l50 and --selectivity-l95."});
  }
  if (harvest.recruits == 0) {
    warn(notice_of("stock_collapses",
                   "{} cannot replace itself at this steepness: its spawning potential ratio is "
                   "{:.1f}%. Its total yield is 0.",
                   subject, 100 * harvest.spr));
  }
}

}  // namespace biphase
