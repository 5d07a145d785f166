#include "analysis/selection.hpp"

#include <cmath>

#include "analysis/fit_values.hpp"
#include "support/notices.hpp"
#include "theory/allometry.hpp"
#include "theory/optimum.hpp"

namespace biphase {
namespace {

std::optional<Notice> reason_to_withhold(const GroupResult& group, const ModelFit& fit, double Z) {
  if (has_code(fit.warnings, "not_optimal"))
    return Notice{"not_optimal", "it fails the optimality check"};
  if (Z < fit.at("M").estimate.value())
    return Notice{"z_below_adapted", "Z is below its adapted M"};
  for (const char* code : {"no_maturity", "no_immature", "no_mature", "maturation_outside_data",
                           "optimality_unchecked", "on_bound"}) {
    if (has_code(group.warnings, code) || has_code(fit.warnings, code))
      return Notice{code, "its adapted M is not reliable"};
  }
  if (std::exp(-Z) < kSurvivalRange.lower)
    return Notice{"out_of_range", "Z is beyond the supported range"};
  return {};
}

Shift shift_under(double Z, const ModelFit& fit) {
  const auto value = [&](const char* name) { return value_in(fit, name); };
  const Conditions adapted{value("s"), value("beta"), value("h"), value("v0")};
  const World before(allometric_physiology(adapted), {.natural = value("M")});
  const World now(before.body(), {.natural = Z});
  Goal goal{.fixed_share = fit.model == "fgo", .allometry = adapted};
  const Path best = best_life(now, goal).path;
  if (!fit.posterior) goal.last_juvenile_age = static_cast<int>(value("T"));
  const Path present = best_life(before, goal).path;
  return shift_between(before, present, now, best);
}

}  // namespace

std::vector<Selection> selection_under_current(const GroupResult& group) {
  std::vector<Selection> selections;
  if (group.current.empty()) return selections;
  const double Z = group.current.front().Z.estimate.value();
  for (const ModelFit& fit : group.fits) {
    if (fit.error) continue;
    Selection& selection =
        selections.emplace_back(Selection{fit.model, reason_to_withhold(group, fit, Z)});
    if (!selection.withheld) selection.shift = shift_under(Z, fit);
  }
  return selections;
}

}  // namespace biphase
