#include "analysis/mortality/selection.hpp"

#include <cmath>

#include <gsl/gsl_cdf.h>

#include "analysis/fitting/fit_values.hpp"
#include "biphase/analysis/evolve.hpp"
#include "support/notices.hpp"
#include "theory/allometry.hpp"
#include "theory/ecology/optimum.hpp"
#include "theory/evolution/lineage.hpp"

namespace biphase {
namespace {

std::optional<Notice> reason_to_withhold(const GroupResult& group, const ModelFit& fit, double Z) {
  if (has_code(fit.warnings, "not_optimal"))
    return Notice{"not_optimal", "it fails the optimality check"};
  if (Z < fit.at("M").estimate.value())
    return Notice{"z_below_adapted", "Z is below its adapted M"};
  for (const char* code : {"no_maturity", "no_immature", "no_mature", "maturation_outside_data",
                           "optimality_unchecked", "on_bound", "runaway_mortality"}) {
    if (has_code(group.warnings, code) || has_code(fit.warnings, code))
      return Notice{code, "its adapted M is not reliable"};
  }
  if (std::exp(-Z) < kSurvivalRange.lower)
    return Notice{"out_of_range", "Z is beyond the supported range"};
  return {};
}

// `present` is the goal that the life now lived is the best answer to.
Shift shift_under(double Z, const Goal& present) {
  const Conditions& adapted = present.allometry.value();
  const Environment before(allometric_physiology(adapted),
                           {.natural = -std::log(adapted.survival)});
  const Environment now(before.body(), {.natural = Z});
  const Path best = best_life(now, {.fixed_share = present.fixed_share, .allometry = adapted}).path;
  return shift_between(before, best_life(before, present).path, now, best);
}

// A century under the first mortality, with its range over them all.
Change change_under(const std::vector<double>& mortalities, const Conditions& adapted) {
  const EvolveOptions assumed;
  const Environment home(allometric_physiology(adapted), {.natural = -std::log(adapted.survival)});
  const Path optimum = best_life(home, {.allometry = adapted}).path;
  std::optional<Change> all;
  for (const double trait_cv : plausible_values(assumed.trait_cv, 0.5)) {
    Lineage lineage(home, optimum, trait_cv);
    for (const double Z : mortalities) {
      Course course(lineage.landscape_in({home.body(), {.natural = Z}}), lineage.start());
      for (const double heritability : plausible_values(assumed.heritability, 1)) {
        const Change change = change_between(
            lineage.stock_of(course.at(0)),
            lineage.stock_of(course.at(heritability * assumed.years)), assumed.years);
        if (!all) all = change;
        widen(*all, change);
      }
    }
  }
  return all.value();
}

Goal goal_of(const ModelFit& fit) {
  const auto value = [&](const char* name) { return value_in(fit, name); };
  Goal goal{.fixed_share = fit.model == "fgo",
            .allometry = Conditions{value("s"), value("beta"), value("h"), value("v0")}};
  if (!fit.posterior) goal.last_juvenile_age = static_cast<int>(value("T"));
  return goal;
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
    if (!selection.withheld) selection.shift = shift_under(Z, goal_of(fit));
  }
  return selections;
}

// The life that is seen stays what it is whatever the error of M, so that error is carried by the
// ratio: the optimum is found at the estimate of M times each end of the ratio's interval.
CurrentAgainstAdapted current_against_adapted(const Estimate& Z, const AdaptedMortality& adapted) {
  const double M = adapted.M.estimate.value();
  const double ratio = Z.estimate.value() / M;
  const double sd = std::hypot(adapted.prediction_log_sd, log_sd_of(Z));
  CurrentAgainstAdapted result{lognormal_estimate(ratio, sd, "prediction"),
                               gsl_cdf_ugaussian_P(std::log(ratio) / sd)};
  const auto shift_at = [&](double times) -> std::optional<Shift> {
    if (!kSurvivalRange.contains(std::exp(-times * M)) || !kSurvivalRange.contains(std::exp(-M)))
      return {};
    return shift_under(times * M, {.allometry = adapted.optimum});
  };
  result.shift = shift_at(ratio);
  if (const auto shift = shift_at(*result.ratio.lower)) result.at_lower_ratio = shift->after;
  if (const auto shift = shift_at(*result.ratio.upper)) result.at_upper_ratio = shift->after;
  // For the speed it is the excess of Z that counts, and an error in M cannot raise that above Z.
  const auto mortality_at = [&](double times) {
    return std::max(M + ratio * M * (1 - 1 / times), std::min(times, 1.0) * M);
  };
  // Z can be so far above M that no animal lives to spawn.
  if (result.shift && (1 + ratio) * M * result.shift->before.first_spawning_age < 300) {
    result.change = change_under(
        {ratio * M, mortality_at(*result.ratio.lower), mortality_at(*result.ratio.upper)},
        adapted.optimum);
  }
  return result;
}

}  // namespace biphase
